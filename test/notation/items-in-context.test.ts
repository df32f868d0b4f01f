import { cases } from "../support/cases.js";
import { PAIRS } from "../support/grammars.js";

// Synthetic answers in the manner of posted homework, with working and remarks around the result.

const WRAPPED = "A -> ( A ) | a";

cases(
  "lr-items on wrapped",
  WRAPPED,
  { kind: "lr-items", method: "lr0" },
  {
    correct: [
      '```mermaid\nflowchart LR\n  n0["I0: A\'->.A <br/> A->.(A) <br/> A->.a"] -->|A| n1["I1: A\'->A."]\n  n0 -->|"("| n2["I2: A->(.A) <br/> A->.(A) <br/> A->.a"]\n  n0 -->|a| n3["I3: A->a."]\n  n2 -->|A| n4["I4: A->(A.)"]\n  n2 -->|"("| n2\n  n2 -->|a| n3\n  n4 -->|")"| n5["I5: A->(A)."]\n```',
      '```dot\ndigraph G {\n  rankdir=LR;\n  node [shape=box];\n  0 [label="I0\\nA\' -> .A\\nA -> .(A)\\nA -> .a"];\n  1 [label="I1\\nA\' -> A."];\n  2 [label="I2\\lA -> (.A)\\lA -> .(A)\\lA -> .a\\l"];\n  3 [label="I3\\nA -> a."];\n  4 [label="I4\\nA -> (A.)"];\n  5 [label="I5\\nA -> (A)."];\n  0 -> 1 [label="A"];\n  0 -> 2 [label="("];\n  0 -> 3 [label="a"];\n  2 -> 4 [label="A"];\n  2 -> 2 [label="("];\n  2 -> 3 [label="a"];\n  4 -> 5 [label=")"];\n}\n```',
      `I0: A' -> .A, A -> .(A), A -> .a
I1: A' -> A.
I2: A -> (.A), A -> .(A), A -> .a
I3: A -> a.
I4: A -> (A.)
I5: A -> (A).

I3 contains only A -> a. so there is no conflict.
In I2, A -> (.A) is the kernel item.
Reduce items: A -> a. and A -> (A).

| State | ( | a | ) | $ | A |
|--|--|--|--|--|--|
| 0 | s2 | s3 | | | 1 |
| 1 | | | | acc | |
| 2 | s2 | s3 | | | 4 |
| 3 | r2 | r2 | r2 | r2 | |
| 4 | | | s5 | | |
| 5 | r1 | r1 | r1 | r1 | |`,
      `| 状态 | 项目集 | 后继符号 | 后继状态 |
|--|--|--|--|
| S0 | A'→·A | A | S1 |
| | A→·(A) | ( | S2 |
| | A→·a | a | S3 |
| S1 | A'→A· | # | 接受 |
| S2 | A→(·A) | A | S4 |
| | A→·(A) | ( | S2 |
| | A→·a | a | S3 |
| S3 | A→a· | #A→a | |
| S4 | A→(A·) | ) | S5 |
| S5 | A→(A)· | #A→(A) | |`,
      `Start with the closure of A' → .A

State 0 (initial):
A' → .A
A → .(A)
A → .a

From state 0 on A we get state 1:
A' → A.

From state 0 on ( we get state 2:
A → (.A)
A → .(A)
A → .a

On reading a from I0 we reach I3:
A → a.

State 4 (from state 2 on A):
A → (A.)

State 5 (from 4 via ')'):
A → (A).`,
      `I0: A' -> .A, A -> .(A), A -> .a
I1: A' -> A.
I2: A -> (.A), A -> .(A), A -> .a
I3: A -> a.
I4: A -> (A.)
I5: A -> (A).

FOLLOW(A) = { ), $ }

| Stack | Input | Action |
|--|--|--|
| 0 | a$ | s3 |
| 0 a 3 | $ | reduce A -> a |
| 0 A 1 | $ | acc |`,
    ],
    "needs-review": [
      "```\n+-------------+      +-----------+\n| I0          |  A   | I1        |\n| A' -> .A    |----->| A' -> A.  |\n| A -> .(A)   |      +-----------+\n| A -> .a     |\n+-------------+\n```\nI2: A -> (.A), A -> .(A), A -> .a\nI3: A -> a.\nI4: A -> (A.)\nI5: A -> (A).",
    ],
  },
);

cases(
  "lr-items on pairs",
  PAIRS,
  { kind: "lr-items", method: "clr" },
  {
    correct: [
      `| Goto | Kernel | State | Closure |
|--|--|--|--|
| | {[S' -> .S, $]} | 0 | {[S' -> .S, $]; [S -> .C C, $]; [C -> .c C, c/d]; [C -> .d, c/d]} |
| goto(0, S) | {[S' -> S., $]} | 1 | {[S' -> S., $]} |
| goto(0, C) | {[S -> C.C, $]} | 2 | {[S -> C.C, $]; [C -> .c C, $]; [C -> .d, $]} |
| goto(0, c) | {[C -> c.C, c/d]} | 3 | {[C -> c.C, c/d]; [C -> .c C, c/d]; [C -> .d, c/d]} |
| goto(0, d) | {[C -> d., c/d]} | 4 | {[C -> d., c/d]} |
| goto(2, C) | {[S -> C C., $]} | 5 | {[S -> C C., $]} |
| goto(2, c) | {[C -> c.C, $]} | 6 | {[C -> c.C, $]; [C -> .c C, $]; [C -> .d, $]} |
| goto(2, d) | {[C -> d., $]} | 7 | {[C -> d., $]} |
| goto(3, C) | {[C -> c C., c/d]} | 8 | {[C -> c C., c/d]} |
| goto(3, c) | {[C -> c.C, c/d]} | 3 | |
| goto(6, C) | {[C -> c C., $]} | 9 | {[C -> c C., $]} |`,
    ],
  },
);

cases(
  "lr-items as a nested list",
  WRAPPED,
  { kind: "lr-items", method: "lr0" },
  {
    correct: [
      `1. I0
   1. A' -> .A
   2. A -> .(A)
   3. A -> .a
2. I1
   1. A' -> A.
3. I2
   1. A -> (.A)
   2. A -> .(A)
   3. A -> .a
4. I3
   1. A -> a.
5. I4
   1. A -> (A.)
6. I5
   1. A -> (A).`,
    ],
  },
);
