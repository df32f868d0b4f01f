import { expect, it } from "vitest";
import { cases } from "../support/cases.js";
import { assignmentOf, gradeOne } from "../support/grading.js";
import { PAIRS, POINTERS } from "../support/grammars.js";

// Answers whose words change what their symbols alone would say.

const NULLABLE = "S -> A B c\nA -> a | ε\nB -> b | ε";

cases(
  "several conflicts on a line",
  NULLABLE,
  { kind: "conflicts", method: "lr0" },
  {
    correct: [
      "state 0, a: shift/reduce, state 2, b: shift/reduce",
      "state 0, a: shift/reduce and state 2, b: shift/reduce",
      "I0: S/R on a, I2: S/R on b",
      "0, a: shift/reduce, 2, b: shift/reduce",
      "shift/reduce in state 0 on a and in state 2 on b",
      "shift/reduce on a in state 0 and on b in state 2",
      "shift/reduce in state 0 and state 2",
      "No reduce/reduce conflicts, but two shift/reduce on a and b",
      "shift/reduce on a and b, no reduce/reduce conflicts",
      "state 0, a: shift/reduce, state 2, b: shift/reduce, no reduce/reduce",
    ],
    "1 wrong": ["state 0, a: shift/reduce, state 2, b: reduce/reduce", "state 0, a: shift/reduce, shift to state 3"],
    "needs-review": [
      "state 0 on a and state 2 on b: shift/reduce",
      "shift/reduce in I0 on a, but not in I2",
      "I0 and I2: shift/reduce",
      "shift/reduce in states 0 and 2",
      "No conflicts except in state 0 and state 2",
      "shift/reduce on a and b, no other conflicts",
    ],
  },
);

cases(
  "a conflict that names other states",
  POINTERS,
  { kind: "conflicts", method: "slr" },
  {
    correct: ["state 2, =: shift/reduce, shift to state 6 or reduce", "State 2, reached from state 0, has S/R on ="],
  },
);

const OTHER_CELLS = "\nM[A,a] = A -> a\nM[A,b], M[A,c] = A -> ε\nM[B,b] = B -> b\nM[B,c] = B -> ε";
cases(
  "cells that share an entry",
  NULLABLE,
  { kind: "ll1-table" },
  {
    correct: [
      "M[S,a], M[S,b], M[S,c] = S -> A B c",
      "M[S, a], M[S, b], and M[S, c]: S -> A B c",
      "M[S, {a, b, c}] = S -> A B c",
      "M[S,a/b/c] = S -> A B c",
      "(S,a),(S,b) & (S,c) = S -> A B c",
      "M[S,a] = S -> A B c, M[S,b] and M[S,c] = S -> A B c",
    ].map((row) => row + OTHER_CELLS),
    "1 wrong": [`M[S,a], M[S,b] = S -> A B c${OTHER_CELLS}`],
  },
);

cases(
  "productions for a derivation",
  "E -> E + T | T\nT -> id | ( E )",
  { kind: "derivation", input: "id + id", order: "leftmost" },
  {
    correct: ["E -> E + T\nE -> T + T\nE -> id + T\nE -> id + id"],
    "needs-review": [
      "E -> E + T\nE -> T\nT -> id\nT -> id",
      "1. E => E + T\n2. E => T\n3. T => id\n4. T => id",
      "E -> E + T\nE -> id\nT -> id",
      "E -> E + T, E -> T, T -> id, T -> id",
    ],
  },
);

const SETS = "FOLLOW(S) = {$}\nFOLLOW(B) = {c}\n";
cases(
  "sets with prose",
  NULLABLE,
  { kind: "follow" },
  {
    correct: [
      "FOLLOW(A) = {b, c}\nFOLLOW(B) = {c, $} would be wrong",
      "FOLLOW(A) = {b, c}\nFOLLOW(A) gets c as B is nullable",
      "FOLLOW(A) = {b}\nFOLLOW(A) = {b, c} because B is not always there",
    ].map((text) => SETS + text),
    "1 wrong": [`${SETS}FOLLOW(A) = {b}\nFOLLOW(A) gets b from B`],
    "needs-review": [
      "FOLLOW(A)={b}\nFOLLOW(A) also gets c as B is nullable",
      "FOLLOW(A)={b}\nc is in FOLLOW(A)",
      "FOLLOW(A)={b} and also c",
      "FOLLOW(A)={b}\nplus c",
      "FOLLOW(A)={b, c, ε}\nthen remove ε from FOLLOW(A)",
      "FOLLOW(A)={b, c}\nFOLLOW(B) = {c, $} if c were missing",
      "FOLLOW(A)={b, c}\nIt is not the case that FOLLOW(B) = {c, $}",
    ].map((text) => SETS + text),
  },
);

cases(
  "inexact counts",
  PAIRS,
  { kind: "state-count", method: "clr" },
  {
    correct: ["10", "=> 10", "There are 10 states, more than in LALR"],
    "needs-review": ["more than 10", "not 10", "at least ten states", "10+", "10 or more", "≥ 10", "10\nactually 11"],
  },
);

const KEYED = { grammar: undefined, prompt: "Which?" };
cases(
  "two letters",
  PAIRS,
  { ...KEYED, kind: "choice", options: { a: "SLR", b: "LALR", c: "LR" }, answer: "c" },
  {
    correct: ["Answer: c", "c: a canonical table splits states"],
    "needs-review": ["A: c", "A: (c) LR", "a. Actually c", "c\nwait, b"],
  },
);

cases(
  "two verdicts",
  PAIRS,
  { ...KEYED, kind: "true-false", answer: true },
  {
    correct: ["True, no conflicts arise", "True. The converse is false."],
    "needs-review": ["False. Actually wait, true", "True... no, false", "False\nI mean true"],
  },
);

cases(
  "swapped letters",
  PAIRS,
  { ...KEYED, kind: "short-answer", answer: ["handle", "item"] },
  {
    "1 wrong": ["prefix"],
    "needs-review": ["handel", "itme"],
  },
);

it("writes the conjunction between set names in lower case", () => {
  const assignment = assignmentOf(NULLABLE, { kind: "first-follow" });
  expect(assignment.questions[0].exercise.statement).toContain("FIRST and FOLLOW");
  expect(gradeOne(assignment, "no idea").findings[0].message).toContain("no FIRST or FOLLOW set");
});
