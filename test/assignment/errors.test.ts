import { readFileSync } from "node:fs";
import { Ajv } from "ajv";
import { expect, it } from "vitest";
import { parse } from "yaml";
import { spellGrammar } from "../../src/grammar/spelling.js";
import { type InvalidFile, parseAssignment } from "../../src/index.js";

function errorsIn(text: string): string[] {
  try {
    parseAssignment(text, "hw.yaml");
    return [];
  } catch (error) {
    return (error as InvalidFile).message.split("\n");
  }
}

const sheet = (question: string, grammar = "E -> E + E | E * E | id") =>
  `id: hw\ngrammars:\n  g: ${grammar}\nquestions:\n  - ${question}\n`;

it.each([
  [
    sheet("{id: q1, kind: first, grammar: g, pionts: 2}"),
    "hw.yaml:5:39: error: unknown key `pionts`. Did you mean `points`?",
  ],
  [
    sheet("{id: q1, kind: lr-tabel, grammar: g}"),
    "hw.yaml:5:20: error: unknown kind `lr-tabel`. Did you mean `lr-table`?",
  ],
  [sheet("{id: q1, kind: first, grammar: sums}"), "hw.yaml:5:36: error: unknown grammar `sums`. Use one of: g."],
  [sheet("{id: q1, kind: lr-table, grammar: g}"), "lacks the key `method`. Add it, with one of: lr0, slr"],
  [sheet("{id: q1, kind: first, grammar: g, points: many}"), "`points` must be a number"],
  [
    sheet("{id: q1, kind: first, grammar: g}", "|\n    S -> a A\n    A -> A b"),
    "hw.yaml:5:5: error: A is unproductive",
  ],
  [
    sheet("{id: q1, kind: lr-trace, method: slr, grammar: g, input: id - id}"),
    "hw.yaml:5:62: error: q1: `-` is not a terminal",
  ],
  [
    sheet("{id: q1, kind: lr-trace, method: slr, grammar: g, input: id + id + id}"),
    "meets a conflict with `E + E` on the stack and `+` next",
  ],
  [sheet("{id: q1, kind: ll1-trace, grammar: g, input: id}"), "meets a conflict in row E, column id"],
  [sheet("{id: q1, kind: ll1-trace, grammar: g, input: * id}"), "YAML gives `*` a meaning of its own"],
  [sheet("{id: q1, kind: ll1-trace, grammar: g, input: *id}"), "hw.yaml:5:50: error: YAML gives `*` a meaning"],
  [sheet("{id: q1, kind: ll1-trace, grammar: g, input: &a b}"), "YAML gives `&` a meaning"],
  [sheet("{id: q1, kind: ll1-trace, grammar: g, input: ! id}"), "YAML gives `!` a meaning"],
  [
    sheet("{id: q1, kind: ll1-trace, grammar: g, input: [id]}"),
    "`input` must be text or a map of keys and values. If it starts with a bracket",
  ],
  [sheet("{id: q1, kind: ll1-trace, grammar: g, input: id, id2}"), "the rest of a value with a comma in it"],
  [
    sheet("{id: q1, kind: first, grammar: g}", "{rules: E -> E * E | id, precedence: [{left: [*]}]}"),
    "YAML gives `*` a meaning",
  ],
  [sheet("{id: q1, kind: first, grammar: g}", '{rules: E -> id, tokens: {id: "(a"}}'), "Use RE2 syntax"],
  [
    sheet("{id: q1, kind: first, grammar: g}", ">\n    S -> a A\n    A -> b"),
    "a second arrow. Put each rule on its own line",
  ],
  [`format: 99\n${sheet("{id: q1, kind: first, grammar: g}")}`, "newer than this parsegrade"],
  ["", "the assignment must be a map"],
])("refuses %j", (text, message) => {
  expect(errorsIn(text).join("\n")).toContain(message);
});

it("reports all errors at once, in the order of the file", () => {
  const text = `${sheet("{id: q1, kind: frist, grammar: g}", "S -> S a")}  - {id: Q1, kind: first, grammar: h}\nextra: 1\n`;
  expect(errorsIn(text).map((line) => /:(\d+):\d+: error: (\S+ \S+)/.exec(line)?.slice(1).join(" "))).toEqual([
    "3 S is",
    "5 unknown kind",
    "6 another question",
    "6 unknown grammar",
    "7 unknown key",
  ]);
});

it("reads `input: 010` as three tokens", () => {
  const { questions } = parseAssignment(
    sheet("{id: 1, kind: ll1-trace, grammar: g, input: 010}", "S -> 0 S | 1 S | ε"),
  );
  expect([questions[0].id, questions[0].exercise.statement]).toEqual(["1", expect.stringContaining("`010`")]);
});

it.each([
  ["S -> aABe\nA -> Abc|b\nB -> d", "S -> a A B e; A -> A b c | b; B -> d", 1],
  ["E -> E+T|T\nT -> (E)|id", "E -> E + T | T; T -> ( E ) | id", 0],
  ["E -> TE'\nE' -> +TE'|ε\nT -> id", "E -> T E'; E' -> + T E' | ε; T -> id", 0],
  ["E -> E + T | T\nT -> (E) | id", "E -> E + T | T; T -> ( E ) | id", 1],
  ["lexp-seq' -> <1> := lexp-seq'\n  | ∧ '|' . |", "lexp-seq' -> <1> := lexp-seq' | ∧ '|' . | ε", 0],
  ["type -> int | float", "type -> int | float", 0],
  ["S' -> S $\nS -> a S | b", "S -> a S | b", 1],
])("reads the rules %j", (rules, read, doubts) => {
  const { grammars, warnings } = parseAssignment(sheet("{id: q1, kind: first, grammar: g}", JSON.stringify(rules)));
  expect([[...grammars.values()].flatMap(spellGrammar).join("; "), warnings.length]).toEqual([read, doubts]);
});

it("lets `terminals` settle a compact rule", () => {
  const { grammars, warnings } = parseAssignment(
    sheet("{id: q1, kind: first, grammar: g}", "{rules: S -> abS|c, terminals: [ab, c]}"),
  );
  expect([[...grammars.values()].flatMap(spellGrammar), warnings]).toEqual([["S -> ab S | c"], []]);
});

it("publishes a schema by which an editor tells a good assignment from a bad one", () => {
  const validate = new Ajv({ allowUnionTypes: true }).compile(
    JSON.parse(readFileSync("assignment.schema.json", "utf8")),
  );
  expect(validate(parse(readFileSync("assignments/lr-parsing.yaml", "utf8")))).toBe(true);
  expect(validate(parse(sheet("{id: q1, kind: first, grammar: g, method: slr}")))).toBe(false);
});
