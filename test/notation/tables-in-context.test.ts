import { cases } from "../support/cases.js";
import { LL1_EXPRESSIONS, PAIRS } from "../support/grammars.js";

// Synthetic answers in the manner of posted homework, with working and remarks around the result.

const OPTIONAL = "S -> A B\nA -> a A | ε\nB -> b B | c";
const WRAPPED = "A -> ( A ) | a";
const RANKED = { rules: "E -> E + E | E * E | id", precedence: [{ left: ["+"] }, { left: ["*"] }] };
const BALANCED = "S -> ( S ) S | ε";
const CONDITIONS = "S -> i E t S | i E t S e S | a\nE -> b";

cases(
  "ll1-table on optional",
  OPTIONAL,
  { kind: "ll1-table" },
  {
    correct: [
      `FIRST:

| | a | b | c | ε |
|--|--|--|--|--|
| S | √ | √ | √ | |
| A | √ | | | √ |
| B | | √ | √ | |

Table:

| M | a | b | c | $ |
|--|--|--|--|--|
| S | S → AB | S → AB | S → AB | |
| A | A → aA | A → ε | A → ε | |
| B | | B → bB | B → c | |`,
      `First try:

| M | a | b | c | $ |
|--|--|--|--|--|
| S | S → AB | | | |
| A | A → aA | | | A → ε |
| B | | B → bB | B → c | |

Corrected:

| M | a | b | c | $ |
|--|--|--|--|--|
| S | S → AB | S → AB | S → AB | |
| A | A → aA | A → ε | A → ε | |
| B | | B → bB | B → c | |`,
      `For S → AB, FIRST(AB) = {a,b,c}, so M[S,a] = M[S,b] = M[S,c] = S → AB
M[A,a] = A → aA
M[A,b] = M[A,c] = A → ε
M[B,b] = B → bB
M[B,c] = B → c`,
      "M[S,a] = S → AB\nM[A,a] = A → aA\nand so on.\n```\n      a        b        c       $\nS     S->AB    S->AB    S->AB\nA     A->aA    A->ε     A->ε\nB              B->bB    B->c\n```",
      `| | a | b | c | $ |
|--|--|--|--|--|
| S | AB | AB | AB | |
| A | aA | ε | ε | |
| B | | bB | c | |
| a | pop | | | |
| b | | pop | | |
| c | | | pop | |
| $ | | | | accept |`,
    ],
    "1 wrong": [
      `Step 1:

| M | a | b | c | $ |
|--|--|--|--|--|
| S | S → AB | S → AB | S → AB | |
| A | A → aA | A → ε | A → ε | |
| B | | | | |

Final:

| M | a | b | c | $ |
|--|--|--|--|--|
| S | S → AB | S → AB | S → AB | |
| A | A → aA | A → ε | | |
| B | | B → bB | B → c | |`,
    ],
  },
);

cases(
  "lr-table on wrapped",
  WRAPPED,
  { kind: "lr-table", method: "lr0" },
  {
    correct: [
      `| State | Action | Rule | ( | a | ) | A |
|--|--|--|--|--|--|--|
| 0 | shift | | 3 | 2 | | 1 |
| 1 | reduce | A' → A | | | | |
| 2 | reduce | A → a | | | | |
| 3 | shift | | 3 | 2 | | 4 |
| 4 | shift | | | | 5 | |
| 5 | reduce | A → (A) | | | | |`,
      `| State | ( | a | ) | A | Action |
|--|--|--|--|--|--|
| 0 | 3 | 2 | | 1 | shift |
| 1 | | | | | accept |
| 2 | | | | | reduce A → a |
| 3 | 3 | 2 | | 4 | shift |
| 4 | | | 5 | | shift |
| 5 | | | | | r1 |`,
      `<table>
<tr><th rowspan=2>State</th><th colspan=4>ACTION</th><th>GOTO</th></tr>
<tr><th>(</th><th>a</th><th>)</th><th>$</th><th>A</th></tr>
<tr><td>0</td><td>s3</td><td>s2</td><td></td><td></td><td>1</td></tr>
<tr><td>1</td><td></td><td></td><td></td><td>acc</td><td></td></tr>
<tr><td>2</td><td colspan=4>r2</td><td></td></tr>
<tr><td>3</td><td>s3</td><td>s2</td><td></td><td></td><td>4</td></tr>
<tr><td>4</td><td></td><td></td><td>s5</td><td></td><td></td></tr>
<tr><td>5</td><td colspan=4>r1</td><td></td></tr>
</table>`,
    ],
  },
);

cases(
  "lr-table on pairs",
  PAIRS,
  { kind: "lr-table", method: "lalr" },
  {
    correct: [
      `Canonical LR(1) table:

| State | c | d | $ | S | C |
|--|--|--|--|--|--|
| 0 | s3 | s4 | | 1 | 2 |
| 1 | | | acc | | |
| 2 | s6 | s7 | | | 5 |
| 3 | s3 | s4 | | | 8 |
| 4 | r3 | r3 | | | |
| 5 | | | r1 | | |
| 6 | s6 | s7 | | | 9 |
| 7 | | | r3 | | |
| 8 | r2 | r2 | | | |
| 9 | | | r2 | | |

Merging 3 and 6, 4 and 7, 8 and 9:

| State | c | d | $ | S | C |
|--|--|--|--|--|--|
| 0 | s36 | s47 | | 1 | 2 |
| 1 | | | acc | | |
| 2 | s36 | s47 | | | 5 |
| 36 | s36 | s47 | | | 89 |
| 47 | r3 | r3 | r3 | | |
| 5 | | | r1 | | |
| 89 | r2 | r2 | r2 | | |`,
      `Transitions:

| | c | d | S | C |
|--|--|--|--|--|
| I0 | I3 | I4 | I1 | I2 |
| I2 | I3 | I4 | | I5 |
| I3 | I3 | I4 | | I6 |

| 状态 | ACTION | | | GOTO | |
|--|--|--|--|--|--|
| | c | d | # | S | C |
| 0 | S3 | S4 | | 1 | 2 |
| 1 | | | acc | | |
| 2 | S3 | S4 | | | 5 |
| 3 | S3 | S4 | | | 6 |
| 4 | r3 | r3 | r3 | | |
| 5 | | | r1 | | |
| 6 | r2 | r2 | r2 | | |`,
      `| State | c | d | $ | S | C |
|--|--|--|--|--|--|
| 0 | s3 | s4 | | 1 | 2 |
| 1 | | | acc | | |
| 2 | s3 | s4 | | | 5 |
| 3 | s3 | s4 | | | 6 |
| 4 | r3 | r3 | r3 | | |
| 5 | | | r1 | | |
| 6 | r2 | r2 | r2 | | |

| Step | Stack | Symbols | Input | Action | Goto |
|--|--|--|--|--|--|
| 1 | 0 | $ | dd$ | s4 | |
| 2 | 0 4 | $d | d$ | r3 | 2 |
| 3 | 0 2 | $C | d$ | s4 | |
| 4 | 0 2 4 | $Cd | $ | r3 | 5 |
| 5 | 0 2 5 | $CC | $ | r1 | 1 |
| 6 | 0 1 | $S | $ | acc | |
| 7 | 0 1 | $S | $ | acc | |`,
      "FOLLOW(S) = {$}, FOLLOW(C) = {c, d, $}\n```\nState |  c    d    $   |  S   C\n------+----------------+--------\n  0   |  s3   s4       |  1   2\n  1   |            acc |\n  2   |  s3   s4       |      5\n  3   |  s3   s4       |      6\n  4   |  r3   r3   r3  |\n  5   |            r1  |\n  6   |  r2   r2   r2  |\n```\n1) S -> CC\n2) C -> cC\n3) C -> d",
      `| State | Action(c) | Action(d) | Action($) | Goto(S) | Goto(C) |
|--|--|--|--|--|--|
| 0 | Shift to 3 | Shift to 4 | | Go to 1 | Go to 2 |
| 1 | | | Accept! | | |
| 2 | empilha 3 | empilha 4 | | | 5 |
| 3 | 移进3 | 移进4 | | | 6 |
| 4 | 用C→d归约 | reduz C→d | reduce using rule 3 | | |
| 5 | | | R: S→CC | | |
| 6 | r2 | r2 | r2 | | |`,
    ],
  },
);

cases(
  "precedence-table on ranked",
  RANKED,
  { kind: "precedence-table" },
  {
    correct: [
      "| LEADING | id | + | * |\n|--|--|--|--|\n| E | ✓ | ✓ | ✓ |\n\n| a\\b | id | + | \\* | \\$ |\n|--|--|--|--|--|\n| **id** | e1 | &gt; | &gt; | &gt; |\n| **+** | &lt; | &gt; | &lt; | &gt; |\n| **\\*** | &lt; | &gt; | &gt; | &gt; |\n| **\\$** | &lt; | &lt; | &lt; | |",
    ],
  },
);

cases(
  "lr-table on balanced",
  BALANCED,
  { kind: "lr-table", method: "slr" },
  {
    correct: [
      "| 状态 | ACTION | < | < | GOTO |\n|--|--|--|--|--|\n| ^ | ( | ) | # | S |\n| 0 | s2 | r2 | r2 | 1 |\n| 1 | \\ | \\ | acc | \\ |\n| 2 | s2 | r2 | r2 | 3 |\n| 3 | x | s4 | x | x |\n| 4 | s2 | r2 | r2 | 5 |\n| 5 | 空 | r1 | r1 | null |",
    ],
  },
);

cases(
  "ll1-table on ll1 expressions",
  LL1_EXPRESSIONS,
  { kind: "ll1-table" },
  {
    correct: [
      "| | $id$ | $+$ | $*$ | $($ | $)$ | $\\$$ |\n|--|--|--|--|--|--|--|\n| $E$ | $E \\to TE'$ | $\\emptyset$ | NULL | $E \\to TE'$ | | |\n| $E'$ | | $E' \\to +TE'$ | | | $E' \\to \\epsilon$ | $E' \\to \\epsilon$ |\n| $T$ | $T \\to FT'$ | | | $T \\to FT'$ | | |\n| $T'$ | | $T' \\to \\epsilon$ | $T' \\to *FT'$ | | $T' \\to \\epsilon$ | $T' \\to \\epsilon$ |\n| $F$ | $F \\to id$ | X | X | $F \\to (E)$ | | |",
    ],
  },
);

cases(
  "ll1-table on conditions",
  CONDITIONS,
  { kind: "ll1-table" },
  {
    correct: [
      `| | a | b | e | i | t | $ |
|--|--|--|--|--|--|--|
| S | S→a | | | S→iEtS / S→iEtSeS | | |
| E | | E→b | | | | |

If we choose the longer rule, the table becomes:

| | a | b | e | i | t | $ |
|--|--|--|--|--|--|--|
| S | S→a | | | S→iEtSeS | | |
| E | | E→b | | | | |`,
    ],
  },
);
