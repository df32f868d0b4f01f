import { expect, it } from "vitest";
import { spell } from "../../src/grammar/spelling.js";
import { assignmentOf, gradeAll, keysOf, tryAssignment, verdict } from "../support/grading.js";
import { EXPRESSIONS, LL1_EXPRESSIONS, PAIRS, POINTERS, randomGrammar, randomSentence } from "../support/grammars.js";
import { assume, forSeeds } from "../support/random.js";

const swap = (text: string, from: string | RegExp, to: string) => {
  expect(text).toMatch(from);
  return text.replace(from, to);
};

it("carries a wrong FIRST through FOLLOW, the table and the trace, and names the mistake", () => {
  const assignment = assignmentOf(
    "S -> A B\nA -> a | ε\nB -> b | c",
    { kind: "first" },
    { kind: "follow" },
    { kind: "ll1-table" },
    { kind: "ll1-trace", input: "a c" },
  );
  const results = gradeAll(
    assignment,
    "FIRST(S) = {a, b, c}\nFIRST(A) = {a, ε}\nFIRST(B) = {b}",
    "FOLLOW(S) = {$}\nFOLLOW(A) = {b}\nFOLLOW(B) = {$}",
    "\ta\tb\tc\t$\nS\tA B\tA B\t\t\nA\ta\tε\t\t\nB\t\tb\tc\t",
    keysOf(assignment)[3],
  );
  expect(results.map(verdict)).toEqual(["1 wrong", "correct", "correct", "correct"]);
  expect(results[1].findings).toMatchObject([
    { effect: "carried", message: expect.stringContaining("your mistake in q1 (FIRST(B), line 4)") },
  ]);
});

it("carries a wrong FIRST into FOLLOW within one answer", () => {
  const answer = "FIRST(S) = {a}\nFIRST(A) = {a}\nFIRST(B) = {b}\nFOLLOW(S) = {$}\nFOLLOW(A) = {b}\nFOLLOW(B) = {$}";
  expect(verdict(gradeAll(assignmentOf("S -> A B\nA -> a\nB -> b | c", { kind: "first-follow" }), answer)[0])).toBe(
    "1 wrong",
  );
});

it("carries a lost lookahead from the items into the table, also by merging", () => {
  const assignment = assignmentOf(
    PAIRS,
    { kind: "lr-items", method: "clr" },
    { kind: "lr-table", method: "clr" },
    { kind: "lr-table", method: "lalr" },
  );
  const [items, canonical, merged] = keysOf(assignment);
  const answers = [
    swap(items, "C -> c C ., c/d", "C -> c C ., c"),
    swap(canonical, /(\| 8 +\| r2 +\|) r2/, "$1   "),
    swap(merged, /(\| 6 +\| r2 +\|) r2/, "$1   "),
  ];
  expect(gradeAll(assignment, ...answers).map(verdict)).toEqual(["1 wrong", "correct", "correct"]);
});

it("carries a wrong FOLLOW into the conflicts", () => {
  const assignment = assignmentOf(POINTERS, { kind: "follow" }, { kind: "conflicts", method: "slr" });
  expect(gradeAll(assignment, "FOLLOW(S) = {$}\nFOLLOW(L) = {=, $}\nFOLLOW(R) = {$}", "none").map(verdict)).toEqual([
    "1 wrong",
    "correct",
  ]);
});

it("carries wrong precedence sets into the table and the trace", () => {
  const assignment = assignmentOf(
    "E -> E + T | T\nT -> id | n",
    { kind: "precedence-sets" },
    { kind: "precedence-table" },
    { kind: "precedence-trace", input: "id + id + id" },
  );
  const [sets, table, trace] = keysOf(assignment);
  const stopped = `${trace.split("\n").slice(0, 7).join("\n")}\n| $ E + E | + id $ | error |`;
  const results = gradeAll(
    assignment,
    swap(sets, "TRAILING(E) = { +, id, n }", "TRAILING(E) = { id, n }"),
    swap(table, /\| \+ +\| > +\| < +\| < +\| > /, "| + | | < | < | "),
    stopped,
  );
  expect(results.map(({ score }) => score)).toEqual([9, 10, 5.45]);
  expect(results[2].findings[0].code).toBe("task-shrunk");
});

it("can be turned off", () => {
  const assignment = assignmentOf(
    POINTERS,
    { kind: "follow" },
    { kind: "conflicts", method: "slr", "follow-through": false },
  );
  expect(verdict(gradeAll(assignment, "FOLLOW(R) = {$}", "none")[1])).toBe("1 wrong");
});

it("never lowers a score", () => {
  forSeeds(50, (random) => {
    const grammar = randomGrammar(random);
    const input = spell(grammar, randomSentence(random, grammar, 2));
    const chain = random.pick([
      [{ kind: "first" }, { kind: "follow" }, { kind: "ll1-table" }, { kind: "ll1-trace", input }],
      [
        { kind: "follow" },
        ...["lr-items", "lr-table", "conflicts"].map((kind) => ({ kind, method: "slr" })),
        { kind: "lr-trace", method: "slr", input },
      ],
      [{ kind: "precedence-sets" }, { kind: "precedence-table" }, { kind: "precedence-trace", input }],
    ]);
    const [lenient, strict] = [true, false].map((followThrough) =>
      tryAssignment(grammar, ...chain.map((question) => ({ ...question, "follow-through": followThrough }))),
    );
    assume(lenient && strict);
    const terminal = () => grammar.names[random.pick(grammar.terminals)];
    const answers = keysOf(lenient).map((key) =>
      key.replace(/\b[a-d]\b(?=,| \})|\b[sr]\d+\b|^ .*\n/gm, (text) =>
        random.chance(0.15) ? random.pick(["", /^[a-d]/.test(text) ? terminal() : text]) : text,
      ),
    );
    const [higher, lower] = [lenient, strict].map((assignment) => gradeAll(assignment, ...answers));
    for (const [index, { score, findings }] of higher.entries()) {
      expect(score).toBeGreaterThanOrEqual(lower[index].score);
      expect(findings.map(({ code }) => code)).not.toContain("internal-error");
    }
  });
});

it.each([
  [
    LL1_EXPRESSIONS,
    { kind: "follow" },
    (key: string) => swap(key, "{ +, *, ), $ }", "{ +, *, $ }"),
    "`F -> ( E )` lets `)` come right after E, and `E -> T E'` passes FOLLOW(E) on to T",
  ],
  [
    EXPRESSIONS,
    { kind: "lr-table", method: "slr" },
    (key: string) => swap(key, "s11", "   "),
    "The state holds `F -> ( E . )`, whose dot moves over `)`",
  ],
  [
    EXPRESSIONS,
    { kind: "lr-items", method: "slr" },
    (key: string) => swap(key, "  T -> T * . F\n  F -> . ( E )", "  T -> T * . F"),
    "the closure of `T -> T * . F`",
  ],
  [
    EXPRESSIONS,
    { kind: "lr-items", method: "slr" },
    (key: string) => swap(key, /I10:\n.*/, ""),
    "the state reached by `T * F`",
  ],
])("says why a mistake is one", (grammar, question, damage, reason) => {
  const assignment = assignmentOf(grammar, question);
  expect(gradeAll(assignment, damage(keysOf(assignment)[0]))[0].findings.map(({ message }) => message)).toEqual([
    expect.stringContaining(reason),
  ]);
});
