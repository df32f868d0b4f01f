import { cases } from "../support/cases.js";
import { LISTS } from "../support/grammars.js";

// Ways of writing that come with word processors, PDFs and whole reports.

const OPTIONAL = "S -> A b\nA -> a | ε";

cases(
  "FIRST",
  OPTIONAL,
  { kind: "first" },
  {
    correct: [
      "FIRST(S) = {a, b}\nFIRST(A) = {a, @}",
      "FIRST(S) = {a} Union {b}\nFIRST(A) = {a, ε}",
      "FIRST(S) = {a, b}, so it is not nullable\nFIRST(A) = {a, ε}",
    ],
  },
);

cases(
  "separators that are spelt out",
  "S -> a ; S | a , b",
  { kind: "first", symbols: ["S"] },
  {
    "1 wrong": ["FIRST(S) = {a, semicolon}"],
  },
);

cases("typeset operators", "S -> <= a | != a", { kind: "first" }, { correct: ["FIRST(S) = {≤, ≠}"] });

cases(
  "a brace that is a terminal",
  "S -> { A }\nA -> a",
  { kind: "first" },
  {
    correct: ["FIRST(S) = {\nFIRST(A) = a", "FIRST(S) = { { }\nFIRST(A) = { a }"],
  },
);

cases(
  "names in angle brackets",
  "<list> -> a <list> | b",
  { kind: "derivation", order: "leftmost", input: "a b" },
  {
    correct: ["< list > ⇒ a < list > ⇒ a b", "<list> ⇒ lm a <list> ⇒ lm a b"],
  },
);

cases(
  "items that wrap",
  LISTS,
  { kind: "lr-closure", method: "lr0", items: ["S' -> . S"] },
  {
    correct: ["S' → • S, S → •\n( L ), S → • x"],
  },
);

cases(
  "a rewrite",
  "E -> E + n | n",
  { kind: "rewrite", goals: ["no-left-recursion"] },
  {
    correct: [
      "(Note: e -> the empty word)\nE -> n R\nR -> + n R | e",
      "E -> n R\nR -> + n R | ε\n\nThe given grammar was:\nE -> E + n | n",
    ],
    "needs-review": ["E -> n R\n+R → + n R | ε"],
  },
);

cases("a handle in a sentence", OPTIONAL, { kind: "handles", input: "A b" }, { correct: ["句柄为A b"] });

cases(
  "verdicts",
  OPTIONAL,
  { kind: "classify", classes: ["ll1"] },
  {
    correct: ["该文法是一个LL(1)文法"],
    "needs-review": ["A grammar is LL(1) if its table has no conflicts."],
  },
);

cases(
  "a trace",
  "S -> a",
  { kind: "ll1-trace", input: "a" },
  {
    "needs-review": [
      "| Stack | Input | Action |\n|-|-|-|\n| $ S | a $ | S -> a |\n| $ a | a $ | match a |\n\nThe string is accepted.",
    ],
  },
);

cases(
  "a stack and an input that hold angle brackets",
  "<list> -> * <list> | &",
  { kind: "precedence-trace", input: "* &" },
  {
    correct: [
      "| Stack | Input | Action |\n|-|-|-|\n| $ | * & $ | shift |\n| $ * | & $ | shift |\n| $ * & | $ | reduce |\n| $ * <list> | $ | reduce |\n| $ <list> | $ | accept |",
    ],
  },
);

cases(
  "an arrow that is a terminal",
  "S -> A '=>' A\nA -> a",
  { kind: "derivation", order: "leftmost", input: "a => a" },
  {
    correct: [
      "S ⇒ A => A ⇒ a => A ⇒ a => a",
      "S\n=> A => A\n=> a => A\n=> a => a",
      "S => A '=>' A => a '=>' A => a '=>' a",
    ],
    "needs-review": ["S => A => A => a => A => a => a"],
  },
);

const STATES = ["S' → · S\nS → · a S\nS → · b", "S' → S ·", "S → a · S\nS → · a S\nS → · b", "S → b ·", "S → a S ·"];
const cellOf = (state: number, colon = ":") => `I${state}${colon}<br>${STATES[state].replaceAll("\n", "<br>")}`;
const gridOf = (colon: string) =>
  `| ${cellOf(0, colon)} | ${cellOf(1, colon)} |\n|-|-|\n| ${cellOf(2, colon)} | ${cellOf(3, colon)} |\n| ${cellOf(4, colon)} | |`;

cases(
  "item sets side by side",
  "S -> a S | b",
  { kind: "lr-items", method: "lr0", transitions: false },
  {
    correct: [
      gridOf(":"),
      gridOf(""),
      `I0:  S' → · S    I1:  S' → S ·   I2:  S → a · S
     S → · a S                        S → · a S
     S → · b                          S → · b

I3:  S → b ·     I4:  S → a S ·`,
      `      S' → · S
I0 = { S → · a S }
      S → · b

I1 = { S' → S · }

      S → a · S
I2 = { S → · a S }
      S → · b

I3 = { S → b · }

I4 = { S → a S · }`,
      `| State | Items |\n|-|-|\n${STATES.map((items, state) => `| ${state} | {${items.replaceAll("\n", "; ").replace(" →", "<br>→")}} |`).join("\n")}`,
    ],
  },
);

cases(
  "a derivation that wraps",
  "S -> a S b | c",
  { kind: "derivation", order: "leftmost", input: "a a a a c b b b b" },
  {
    correct: ["S ⇒ a S b ⇒ a a S b b ⇒ a a a S b b b ⇒ a a a a S b b b b ⇒ a a a a\nc b b b b"],
  },
);

cases(
  "digits that are terminals",
  "S -> 0 S 1 | 0 1",
  { kind: "derivation", order: "leftmost", input: "0 0 0 1 1 1" },
  {
    correct: ["S ⇒ 0S1 ⇒ 00S11 ⇒ 000111"],
    "1 wrong": ["S ⇒ 0S1 ⇒ 00S1 ⇒ 000111"],
  },
);

cases(
  "trees with a line for each node",
  "E -> E + E | n",
  { kind: "ambiguity" },
  {
    correct: [
      "Tree 1\n\n[E [E [n]] [+] [E [E [n]] [+] [E [n]]]]\n\nTree 2\n\n[E [E [E [n]] [+] [E [n]]] [+] [E [n]]]"
        .replaceAll(" [", "\n[")
        .replace(/\](?=\])/g, "]\n"),
    ],
  },
);

cases(
  "a head that starts like a verb",
  "shift_expr -> shift_expr '->' id | id",
  { kind: "rewrite", goals: ["no-left-recursion"] },
  {
    correct: ["shift_expr -> id only\nonly -> '->' id only | ε"],
  },
);
