import { expect, it } from "vitest";
import { cases } from "../support/cases.js";
import { assignmentOf, gradeAll, gradeOne, keysOf, verdict } from "../support/grading.js";
import { EXPRESSIONS, LL1_EXPRESSIONS, PAIRS, POINTERS } from "../support/grammars.js";

const SUMS = "E -> E + E | E * E | id";
const RANKED = { rules: SUMS, precedence: [{ left: ["+"] }, { left: ["*"] }] };
const WORD = "S -> a A B e\nA -> A b c | b\nB -> d";

cases(
  "derivation",
  WORD,
  { kind: "derivation", order: "rightmost", input: "abbcde" },
  {
    correct: [
      "S -> aABe\n  -> aAde\n  -> aAbcde\n  -> abbcde",
      "S ⇒rm aABe ⇒rm aAde ⇒ ⇒ aAbcde ⇒ aAbcde ⇒ abbcde",
      "$S \\Rightarrow_{lm} aA\\underline{B}e \\Rightarrow aAde$\n$\\Rightarrow aAbcde \\underset{rm}{\\Rightarrow} abbcde$",
      "S => aABe   (S -> aABe)\n  => aAde (B -> d)\n  => aAbcde  by A -> Abc\n  => abbcde [A -> b]",
      "- abbcde (A -> b)\n- aAbcde (A -> Abc)\n- aAde (B -> d)\n- aABe (S -> aABe)\n- S",
      "| Step | Form | Rule |\n|---|---|---|\n| 1 | S | |\n| 2 | aABe | S -> aABe |\n| 3 | aAde | B -> d |\n| 4 | aAbcde | A -> Abc |\n| 5 | abbcde | A -> b |",
      "S => aABe\nS => aAde\nS => aAbcde\nS => abbcde",
      `The grammar is\n${WORD}\nand so\nS -> aABe -> aAde -> aAbcde -> abbcde.`,
    ],
    "1 wrong": [
      "S => aABe => aAbcde => abbcde",
      "S => aABe => aAdd => aAbcde => abbcde",
      "S => aABe => aAde",
      "S => aABe => aAde => abde",
    ],
    "needs-review": ["See the photo."],
  },
);

it("gives nothing for a derivation that only copies the question", () => {
  expect(
    gradeOne(assignmentOf(WORD, { kind: "derivation", order: "leftmost", input: "abbcde" }), "S => abbcde").score,
  ).toBe(0);
});

cases(
  "derivation in an ambiguous grammar",
  SUMS,
  { kind: "derivation", order: "leftmost", input: "id + id * id" },
  {
    correct: [
      "E => E+E => id+E => id+E*E => id+id*E => id+id*id",
      "E => E*E => E+E*E => id_1+E*E => id_1+id_2*E => id_1+id_2*id_3",
    ],
  },
);

cases(
  "handles",
  "S -> S S + | S S * | a",
  { kind: "handles", input: "a a * a +" },
  {
    correct: [
      "a, a, SS*, a and SS+",
      "1. S -> a\n2. S -> a\n3. S -> SS*\n4. S -> a\n5. S -> SS+",
      "| Form | Handle |\n|---|---|\n| aa*a+ | a |\n| Sa*a+ | a |\n| SS*a+ | SS* |\n| Sa+ | a |\n| SS+ | SS+ |",
      "S => <u>SS+</u> => S<u>a</u>+ => <u>SS*</u>a+ => S<u>a</u>*a+ => <u>a</u>a*a+",
    ],
    "1 wrong": ["a\na\nSS*\nSS+"],
    "needs-review": ["aa*a+\nSa*a+\nSS*a+\nSa+\nSS+\nS"],
  },
);

cases(
  "the first handle",
  EXPRESSIONS,
  { kind: "handles", input: "E + T * F", "first-only": true },
  {
    correct: ["T * F", "The handle is T*F.", "T -> T * F"],
    "1 wrong": ["E + T"],
  },
);

cases(
  "viable prefixes",
  EXPRESSIONS,
  { kind: "viable-prefixes", input: "E + F * id" },
  {
    correct: ["ε, E, E+, E+F", "{E, E +, E + F}", "- E\n- E +\n- E + F"],
    "1 wrong": ["E\nE +\nE + F\nE + F *", "E\nE + F"],
  },
);

cases(
  "sentences",
  "S -> ( S ) S | ε",
  { kind: "sentences", count: 3 },
  {
    correct: ["L(G) = { ε, (), ()(), ... }", '1. "()"\n2. "(())"\n3. "()()"\n4. "((()))"'],
    "1 wrong": ["()\n()\n(())", "()\n(S)\n(())"],
  },
);

cases(
  "item examples",
  { rules: EXPRESSIONS, tokens: { id: "[0-9]+" } },
  { kind: "item-examples", item: "T -> T * . F", count: 2 },
  {
    correct: ["2*3\t2*\t3\n1+(4*5)\t1+(4*\t5)", "2 * • 3\n4 * • 5 + 1"],
    "1 wrong": ["2*3 | 2* | 3\n2*3 | 2 | *3", "2*3 | 2* | 3\n2*3 | 2* | 4", "2*3 | 2* | 3\n2*+ | 2* | +"],
  },
);

cases(
  "parse tree",
  EXPRESSIONS,
  { kind: "parse-tree", input: "( id )" },
  {
    correct: [
      "E[T[F[( E[T[F[id]]] )]]]",
      "E(T(F(( E(T(F(id))) ))))",
      "(E (T (F ( (E (T (F id))) ))))",
      "\\Tree [.E [.T [.F ( [.E [.T [.F id ] ] ] ) ] ] ]",
      "E\n└── T\n    └── F\n        ├── (\n        ├── E\n        │   └── T\n        │       └── F\n        │           └── id\n        └── )",
      "- E\n  - T\n    - F\n      - (\n      - E\n        - T\n          - F\n            - id\n      - )",
    ],
    "1 wrong": ["E[T[F[( E[F[id]] )]]]", "E[T[F[id]]]"],
    "needs-review": ["E[T[F[( E[T[F[id]]] )]]", "  E\n / \\\nT   F"],
  },
);

cases(
  "parse tree under precedence",
  RANKED,
  { kind: "parse-tree", input: "id + id * id" },
  {
    correct: ["E[E[id] + E[E[id] * E[id]]]"],
    "1 wrong": ["E[E[E[id] + E[id]] * E[id]]"],
  },
);

cases(
  "abstract tree",
  { rules: LL1_EXPRESSIONS, tokens: { id: "[0-9]" } },
  { kind: "parse-tree", abstract: true, input: "1 + 2 + 3 * (4)" },
  {
    correct: [
      "+[+[1 2] *[3 4]]",
      "+(+(id, id), *(id, id))",
      "(+ (+ 1 2) (* 3 4))",
      "+\n  +\n    1\n    2\n  *\n    3\n    4",
    ],
    "1 wrong": ["+[+[1 2] +[3 4]]"],
    "2 wrong": ["+[1 +[2 *[3 4]]]"],
  },
);

cases(
  "ambiguity",
  SUMS,
  { kind: "ambiguity" },
  {
    correct: [
      "First:\nE -> E+E -> E+E*E -> E+E*id -> E+id*id -> id+id*id\nSecond:\nE -> E*E -> E*id -> E+E*id -> E+id*id -> id+id*id",
      "| One | Other |\n|---|---|\n| E | E |\n| E+E | E*E |\n| E+E*E | E+E*E |",
      "Tree 1: E[E[E[id] * E[id]] * E[id]]\nTree 2: E[E[id] * E[E[id] * E[id]]]",
    ],
    "1 wrong": ["E => E+E => id+E => id+id\nE => E*E => id*E => id*id", "E[E[id] + E[id]]\nE[E[id] + id]"],
    "needs-review": ["It is ambiguous because id + id * id has two trees."],
  },
);

const row = (...cells: string[]) => `${cells.join("\t")}\n`;
const START =
  row("$", "id+id*id$", "shift") +
  row("$id", "+id*id$", "reduce") +
  row("$E", "+id*id$", "shift") +
  row("$E+", "id*id$", "shift") +
  row("$E+id", "*id$", "reduce");
const EARLY = `${START}$E+E\t*id$\treduce\n$E\t*id$\tshift\n$E*\tid$\tshift\n$E*id\t$\treduce\n$E*E\t$\treduce\n$E\t$\taccept`;
const LATE = `${START}$E+E\t*id$\tshift\n$E+E*\tid$\tshift\n$E+E*id\t$\treduce\n$E+E*E\t$\treduce\n$E+E\t$\treduce\n$E\t$\taccept`;

cases(
  "shift-reduce trace",
  SUMS,
  { kind: "shift-reduce-trace", input: "id + id * id" },
  {
    correct: [EARLY, LATE],
    "1 wrong": [EARLY.replace("$E+E\t*id$\treduce", "$E+E\t*id$\tshift"), LATE.replace("$E+E*\tid$\tshift\n", "")],
  },
);
cases(
  "shift-reduce trace under precedence",
  RANKED,
  { kind: "shift-reduce-trace", input: "id + id * id" },
  { correct: [LATE], "1 wrong": [EARLY] },
);
cases(
  "precedence trace",
  RANKED,
  { kind: "precedence-trace", input: "id + id * id" },
  {
    correct: [LATE, LATE.replaceAll("E", "N"), LATE.replaceAll("E", "")],
    "1 wrong": [EARLY],
  },
);

cases(
  "precedence table",
  RANKED,
  { kind: "precedence-table" },
  {
    correct: [
      "     id   +    *    $\nid        .>   .>   .>\n+    <.   .>   <.   .>\n*    <.   .>   .>   .>\n$    <.   <.   <.   accept",
      "| | + | * | id | # |\n|-|-|-|-|-|\n| + | ⋗ | ⋖ | ⋖ | ⋗ |\n| * | ⋗ | ⋗ | ⋖ | ⋗ |\n| id | ⋗ | ⋗ | - | ⋗ |",
    ],
    "1 wrong": ["\tid\t+\t*\t$\nid\t\t>\t>\t>\n+\t<\t<>\t<\t>\n*\t<\t>\t>\t>\n$\t<\t<\t<\t="],
  },
);

cases(
  "precedence sets",
  "E -> E + T | T\nT -> id",
  { kind: "precedence-sets" },
  {
    correct: [
      "| | FIRSTVT | LASTVT |\n|---|---|---|\n| E | +, id | +, id |\n| T | id | id |",
      "LEADING\n| | + | id |\n|---|---|---|\n| E | ✓ | ✓ |\n| T | | ✓ |\n\nTRAILING\n| | + | id |\n|---|---|---|\n| E | 1 | 1 |\n| T | 0 | 1 |",
    ],
  },
);

cases(
  "classify",
  POINTERS,
  { kind: "classify", classes: ["slr", "lalr"] },
  {
    correct: [
      "It is LALR(1) but not SLR(1).",
      "not SLR(1)\nLALR(1)",
      "SLR: No, state 2 has a conflict.\nLALR: Yes",
      "| SLR(1) | LALR(1) |\n|---|---|\n| ✗ | ✓ |",
      "The SLR(1) table has a conflict, so the grammar is not SLR(1). There is none with lookaheads, so it is LALR(1).",
    ],
    "1 wrong": ["It is neither SLR(1) nor LALR(1).", "SLR(1): no"],
    "needs-review": ["It is not SLR(1) and LALR(1).", "SLR(1): yes\nSLR(1): no", "SLR(1): maybe\nLALR(1): yes"],
  },
);

cases(
  "a disputed LR(0) grammar",
  "E -> E + n | n",
  { kind: "classify", classes: ["lr0"] },
  { correct: ["yes", "No."] },
);
cases(
  "a settled LR(0) grammar",
  "E -> E + n | n",
  { kind: "classify", classes: ["lr0"], "accept-conflicts": true },
  { correct: ["no"], "1 wrong": ["yes"] },
);

cases(
  "conflicts",
  POINTERS,
  { kind: "conflicts", method: "slr" },
  {
    correct: [
      "There is a shift-reduce conflict in I7 on '='.",
      "S/R on =",
      "| State | Symbol | Type |\n|---|---|---|\n| 2 | = | shift/reduce |",
      "ACTION[2, =] = s6/r5",
    ],
    "1 wrong": ["none", "There are no conflicts.", "state 2, =: reduce/reduce"],
    "needs-review": ["There is a conflict.", "state 2: shift/reduce"],
  },
);

it("holds a conflict's state to the student's own names", () => {
  const assignment = assignmentOf(POINTERS, { kind: "lr-items", method: "slr" }, { kind: "conflicts", method: "slr" });
  const items = keysOf(assignment)[0].replace(/I(\d)/g, "I1$1");
  expect([12, 2].map((state) => verdict(gradeAll(assignment, items, `state ${state}, =: shift/reduce`)[1]))).toEqual([
    "correct",
    "1 wrong",
  ]);
});

cases(
  "state count",
  PAIRS,
  { kind: "state-count", method: "clr" },
  {
    correct: ["10", "11", "The LR(1) automaton has ten states, I0 to I9."],
    "1 wrong": ["7 states"],
    "needs-review": ["7 or 10", "many"],
  },
);

const OPTIONS = { kind: "choice", grammar: undefined, options: { a: "SLR", b: "LALR", c: "canonical LR" } };
cases(
  "choice",
  PAIRS,
  { ...OPTIONS, answer: "c" },
  {
    correct: [
      "C",
      "**(c)** canonical LR",
      "Answer: c",
      "Canonical LR",
      "c) because it splits states",
      "- [ ] a\n- [ ] b\n- [x] c",
    ],
    "1 wrong": ["b", "b, c"],
    "needs-review": ["c) SLR", "the strongest"],
  },
);

it("gives part marks for a multiple choice, but none for picking everything", () => {
  const assignment = assignmentOf(PAIRS, { ...OPTIONS, answer: ["a", "b"] });
  expect(["a and b", "a", "a, b, c"].map((answer) => gradeOne(assignment, answer).score)).toEqual([10, 5, 0]);
});

cases(
  "true or false",
  PAIRS,
  { kind: "true-false", grammar: undefined, answer: false },
  {
    correct: ["F", "False, because it is not true for LR(0).", "No."],
    "1 wrong": ["true"],
    "needs-review": ["True/False", "It depends."],
  },
);

cases(
  "short answer",
  PAIRS,
  { kind: "short-answer", grammar: undefined, answer: ["bottom-up", "shift-reduce"] },
  {
    correct: ["Bottom up.", "The answer is `shift-reduce`"],
    "1 wrong": ["top-down"],
    "needs-review": ["botom-up", "not bottom-up", "one that builds the tree from the leaves"],
  },
);

it.each([
  [PAIRS, { kind: "ambiguity" }, "the grammar is LR(1)"],
  ["S -> a S a | b S b | ε", { kind: "ambiguity" }, "no ambiguous string was found"],
  [PAIRS, { kind: "derivation", order: "leftmost", input: "c d" }, "not in the grammar's language"],
  [EXPRESSIONS, { kind: "handles", input: "id + T" }, "not a right-sentential form"],
  [PAIRS, { kind: "precedence-table" }, "not an operator grammar"],
  ["S -> a | b", { kind: "sentences", count: 3 }, "only 2 different sentences"],
  ["S -> a S a | b S b | ε", { kind: "rewrite", goals: ["ll1"] }, "Give yours as `model`"],
  ["S -> S a | b", { kind: "rewrite", goals: ["ll1"], model: "S -> b" }, "the model answer is wrong"],
  [PAIRS, { kind: "lr-closure", method: "clr", items: ["S -> . C C"] }, "needs terminals as lookaheads"],
  [PAIRS, { ...OPTIONS, answer: "d" }, "`d` is not an option"],
])("refuses a question without an answer: %j %j", (grammar, question, cause) => {
  expect(() => assignmentOf(grammar, question)).toThrow(cause);
});
