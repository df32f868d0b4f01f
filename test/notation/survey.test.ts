import { expect, it } from "vitest";
import { cases } from "../support/cases.js";
import { assignmentOf, gradeOne } from "../support/grading.js";
import { LISTS, PAIRS } from "../support/grammars.js";

// Notations that the generator of combinations does not make. Every answer here is synthetic.

const OPTIONAL = "S -> A B\nA -> a | ε\nB -> b";

cases(
  "FIRST",
  OPTIONAL,
  { kind: "first" },
  {
    correct: [
      "FIRST(S) = {FIRST(A) – ε} ∪ FIRST(B) = {a, b}\nFIRST(A) = {a, ^}\nFIRST(B) = {b}",
      "FIRST(S) = (FIRST(A) - {ε}) U FIRST(B)\nFIRST(A) = {a} + {~}\nFIRST(B) = FIRST(b) = {b}",
      "Round 1\nFIRST(S) = ∅\nFIRST(A) = {a, ε}\nFIRST(B) = {b}\nRound 2\nFIRST(S) = {a, b}",
      "First of S is {a, b} // A can vanish\nFirst of A is {a, ε} <- by rule 3\nFirst of B is {b} (only one rule)",
      "S: a、b\nA: a、ε\nB: b",
      "ＦＩＲＳＴ（𝑆）＝｛a，b｝\nFIRST(𝐴) = {\\alpha, \\epsilon}\nFIRST(𝐵) = {*b*}",
      "| | nullable | FIRST | SELECT |\n|-|-|-|-|\n| S | no | a b | x |\n| A | yes | a | x |\n| B | no | b | x |",
      "| FIRST | FOLLOW |\n|-|-|\n| S | a, b | $ |\n| A | a, ε | b |\n| B | b | $ |",
      "| | S | A | B |\n|-|-|-|-|\n| First | a, b | a, ε | b |",
      "\tPass 1\tPass 2\nS\t\t{a, b}\nA\t{a, ε}\t\nB\t{b}\t",
      "\\begin{align*}\nFIRST(S) &= \\big\\{ a,\\, b \\big\\} & FOLLOW(S) &= \\{\\$\\} \\\\\nFIRST(A) &= \\{\\texttt{a}, \\varepsilon\\} \\\\\nFIRST(B) &= \\left\\{ b \\right\\}\n\\end{align*}",
      "FIRST(S) = {a,\n            b}\nFIRST(A)\n  = {a, ε}\nFIRST(B) = {b, ~~a~~}",
    ],
    "1 wrong": ["FIRST(S) = {a, b}\nFIRST(A) = {a, ε}", "FIRST(S) = {A, a, b}\nFIRST(A) = {a, ε}\nFIRST(B) = {b}"],
    "needs-review": [
      "FIRST(S) = {a, b}\nFIRST(A) = {a, ☃}\nFIRST(B) = {b}",
      "FIRST(S) = {a, b}\nFIRST(A) = {a, ε}\nfor the last I get {b}",
    ],
  },
);

cases(
  "FOLLOW with a comma",
  LISTS,
  { kind: "follow" },
  {
    correct: [
      "FOLLOW(S) = {$, ), ,}\nFOLLOW(L) = {,, )}",
      "FOLLOW(S) = { $ , ) }\nFOLLOW(L) = { , ) }",
      "$FOLLOW(S) = {§§, ), ','}$\nFOLLOW(L) = FOLLOW(S) - {$}",
    ],
  },
);

cases(
  "symbols that look like notation",
  "S -> e S | ^ | # | { S } | .",
  { kind: "first-follow" },
  {
    correct: ["FIRST(S) = { e, ^, #, {, . }\nFOLLOW(S) = { $, } }"],
    "1 wrong": ["FIRST(S) = { e, ^, #, {, ., ε }\nFOLLOW(S) = { $, } }"],
  },
);

it("notes a wrong letter case, and does not charge for it", () => {
  const { status, findings } = gradeOne(assignmentOf("Expr -> número", { kind: "first" }), "first(expr) = {Numero}");
  expect([status, findings.map(({ effect, message }) => `${effect} ${message}`)]).toEqual([
    "correct",
    ["note `expr` was read as `Expr`.", "note `Numero` was read as `número`."],
  ]);
});

cases(
  "LL(1) table",
  "S -> A a\nA -> a | ε",
  { kind: "ll1-table" },
  {
    correct: [
      "| | Input | |\n|-|-|-|\n| | a | $ |\n| S | S -> Aa |\n| A | A -> a | ε | |",
      "| | a | ε | $ |\n|-|-|-|-|\n|S|Aa|||\n|A|a &#124; ε|ε||",
      "M[S, a] = S -> A a\nM[A, a] = A -> a, A -> ε",
      "\ta\t$\nS\t1\t\nA\t2, 3\t",
      "     a        $\nS    S -> A\n       a\nA    A -> a\n     A ->",
    ],
    "1 wrong": ["\ta\t$\nS\tS -> A\t\nA\ta / ε\t"],
    "needs-review": ["a $\nS Aa\nA a", "\ta\t$\nS\tAa\t\nA\tboth of them\t"],
  },
);

cases(
  "item sets",
  "S -> a S | ε",
  { kind: "lr-items", method: "lr0" },
  {
    correct: [
      "H0: S' -> _S; S -> _aS; S -> _ε\nH1: S' -> S_\nH2: S -> a_S; S -> _aS; S -> ε_\nH3: S -> aS_",
      "Estado 1\nG -> .S $\nS -> .a S\nS -> .\nEstado 2\nG -> S. $\nEstado 3\nS -> a.S\nS -> .aS | .\nEstado 4\nS -> aS.\nEstado 5\nG -> S $.",
      "A: S' -> .S, S -> .aS, S -> .\nB: S' -> S.\nC: S -> a.S, S -> .aS, S -> .\nD: S -> aS.",
      "I0 = CLOSURE({S' -> .S})\nI1 = GO(I0, S) = CLOSURE({S' -> S.})\nI2 = GO(I0, a) = CLOSURE({S -> a.S})\nI3 = read(I2, S) = CLOSURE({S -> aS.})",
      "0. S' -> S\n1. S -> aS\n2. S -> ε\n\ns0:\n S' -> .S   goto s1\n S -> .aS -> s2\n S -> .\ns1:\n S' -> S.  (accept)\ns2:\n S -> a.S   s3\n S -> .aS   s2\n S -> .\ns3:\n S -> aS.",
      "| State | Items | Transitions |\n|-|-|-|\n| 0 | S' → ·S<br>S → ·aS<br>S → · | S: 1, a: 2 |\n| 1 | S' → S· | |\n| 2 | S → a·S<br>S → ·aS<br>S → · | S → 3<br>a → 2 |\n| 3 | S → aS· | |",
      "   State 0          State 1\n ==========       ==========\n S' -- > *S       S' --> S*\n S  -- > *a S\n S  -- > *\n\n   State 2          State 3\n S -- > a *S      S --> a S*\n S -- > *a S\n S -- > *",
    ],
    "1 wrong": [
      "I0: S' -> .S, S -> .aS, S -> .\nI1: S' -> S.\nI2: S -> a.S, S -> .aS, S -> .\nI3: S -> aS.\n\nI0 --S--> I1\nI0 --a--> I3",
      "I0: S' -> .S, S -> .aS, S -> .\nI1: S' -> S.\nI2: S -> a.S, S -> .aS, S -> .\nI3: S -> aS.\n\n| | a | S |\n|-|-|-|\n| I0 | I2 | I1 |\n| I2 | I0 | I3 |",
      "I0: S' -> .S, S -> .aS, S -> .\nI1: S' -> S.\nI2: S -> a.S, S -> .aS, S -> .\nI3: S -> Sa.",
    ],
  },
);

cases(
  "LR(1) items",
  "S -> A A\nA -> a",
  { kind: "lr-closure", method: "clr", items: ["S -> . A A, $"] },
  {
    correct: ["S -> .AA [$]\nA -> .a [a]", "{[S -> .AA, #], [A -> .a, a]}", ".AA, $\n.a, a"],
    "1 wrong": ["[S -> .AA, $]\n[A -> .a, a]\n[A -> .a, $]"],
  },
);

cases(
  "LR table",
  "S -> a S | b",
  { kind: "lr-table", method: "slr" },
  {
    correct: [
      "| | a | b | $ | S | S' |\n|-|-|-|-|-|-|\n| 1 | s3 | s4 | | g2 | |\n| 2 | | | s6 | | |\n| 3 | s3 | s4 | | g5 | |\n| 4 | | | r2 | | |\n| 5 | | | r1 | | |\n| 6 | | | a | | |",
      "State\tACTION:a\tACTION:b\tACTION:$\tGOTO:S\nA\t+C\t+D\t\tB\nB\t\t\tacc\t\nC\tsC\tshift D\t\tE\nD\t\t\tS -> b\t\nE\t\t\treduce (R1)\t",
      "ACTION\n   a   b   $\n0  s2  s3\n1          acc\n2  s2  s3\n3          r2\n4          r1\n\nGOTO\n   S\n0  1\n2  4",
      "State |  a   b    $   |  S\n======*===============*====\n  0   | S2  S3        |  1\n  1   |         accept|\n  2   | S2  S3        |  4\n  3   |          R2   |\n  4   |          R1   |",
      "state,a,b,$,S\n0,s2,s3,,1\n1,,,acc,\n2,s2,s3,,4\n3,,,r2,\n4,,,r1,",
      "| | 0 | 1 | 2 | 3 | 4 |\n|-|-|-|-|-|-|\n| a | s2 | | s2 | | |\n| b | s3 | | s3 | | |\n| $ | | acc | | r2 | r1 |\n| S | 1 | | 4 | | |",
    ],
    "needs-review": [
      "State a b $ S\n0 s2 s3 1\n1 acc\n2 s2 s3 4\n3 r2\n4 r1",
      "| State | a | b | $ | S |\n|-|-|-|-|-|\n| 0 | s2 | s3 | 1 |\n| 1 | acc |\n| 2 | s2 | s3 | 4 |",
    ],
  },
);

cases(
  "LL(1) trace",
  "S -> id R\nR -> + S | ε",
  { kind: "ll1-trace", input: "id + id" },
  {
    correct: [
      "([eof, S], id + id, id R) =>\n([eof, R, id], id + id, pop) =>\n([eof, R], + id, + S) =>\n([eof, S, +], + id, pop) =>\n([eof, S], id, id R) =>\n([eof, R, id], id, pop) =>\n([eof, R], ε, ε) =>\n([eof], ε, ok)",
      "Matched\tStack\tInput\tAction\n\tS$\tx+y$\t\n\tidR$\tx+y$\toutput S->idR\nid\tR$\t+y$\tmatch\nid\t+S$\t\toutput R->+S\nid+\tS$\ty$\tmatch\nid+\tidR$\t\toutput S->idR\nid+id\tR$\t$\tmatch\nid+id\t$\t$\toutput R->ε",
      "γ0 S   i+i#\nγ0 R i   i+i#\nγ0 R   +i#\nγ0 S +   +i#\nγ0 S   i#\nγ0 R i   i#\nγ0 R   #\nγ0 ε   #\nγ0   #",
      "$ S id + id $ S -> id R\n$ R id id + id $ match\n$ R + id $ R -> + S\n$ S + + id $ match\n$ S id $ S -> id R\n$ R id id $ match\n$ R $ R -> ε\n$ $ accept",
    ],
  },
);

cases(
  "LR trace",
  PAIRS,
  { kind: "lr-trace", method: "slr", input: "d d" },
  {
    correct: [
      "$ 0\tdd$\tS4\n$ 0 d4\td$\tr3\n$ 0 C\td$\tgoto 2\n$ 0 C2\td$\tS4\n$ 0 C2 d4\t$\tr3\n$ 0 C2 C\t$\tgoto 5\n$ 0 C2 C5\t$\tr1\n$ 0 S\t$\tgoto 1\n$ 0 S1\t$",
      "步骤 | 状态栈 | 符号栈 | 输入串 | ACTION | GOTO\n1 | 0 | # | dd# | S4 |\n2 | 04 | #d | d# | r3 | 2\n3 | 02 | #C | d# | S4 |\n4 | 024 | #Cd | # | r3 | 5\n5 | 025 | #CC | # | r1 | 1\n6 | 01 | #S | # | acc |",
      "s0  dd$  shift\ns0 d s4  d$  reduce\ns0 C s2  d$  shift\ns0 C s2 d s4  $  reduce\ns0 C s2 C s5  $  reduce\ns0 S s1  $  shift\ns0 S s1 $ s7  ε  accept",
      "A\tdd$\nB d A\td$\nF C A\td$\nB d F C A\t$\nG C F C A\t$\nH S A\t$",
    ],
  },
);
