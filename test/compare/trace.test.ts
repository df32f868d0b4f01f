import { expect, it } from "vitest";
import { spell } from "../../src/grammar/spelling.js";
import { assignmentOf, dump, gradeOne, keysOf, mistakes, tryAssignment, verdict } from "../support/grading.js";
import { EXPRESSIONS, LL1_EXPRESSIONS, randomGrammar, randomSentence } from "../support/grammars.js";
import { assume, forSeeds } from "../support/random.js";

it("charges once for a skipped row, a doubled row or a slip", () => {
  forSeeds(100, (random) => {
    const grammar = randomGrammar(random);
    const input = spell(grammar, randomSentence(random, grammar));
    const assignment = tryAssignment(
      grammar,
      random.chance(0.5) ? { kind: "ll1-trace", input } : { kind: "lr-trace", method: "clr", input },
    );
    assume(assignment);
    const lines = keysOf(assignment)[0].split("\n");
    assume(lines.length > 7);
    const row = 2 + random.below(lines.length - 2);
    const cells = lines[row].split("|");
    const terminal = grammar.names[random.pick(grammar.terminals)];
    const change = random.pick([
      [],
      [lines[row], lines[row]],
      [cells.with(2, ` ${terminal} ${cells[2]}`).join("|")],
      [cells.with(3, " error ").join("|")],
    ]);
    const answer = lines.toSpliced(row, 1, ...change).join("\n");
    const result = gradeOne(assignment, answer);
    expect(verdict(result), dump(answer, result, assignment)).toBe("1 wrong");
  });
});

const lr = assignmentOf(EXPRESSIONS, { kind: "lr-trace", method: "slr", input: "id * id + id" });
const [lrKey] = keysOf(lr);

it("takes any consistent state names, but not one name for two states", () => {
  expect(
    verdict(
      gradeOne(
        lr,
        lrKey.replace(/\d+/g, (state) => `${40 - Number(state)}`),
      ),
    ),
  ).toBe("correct");
  expect(verdict(gradeOne(lr, lrKey.replace("F 10", "F 3")))).toBe("1 wrong");
});

it("carries a wrong state through the rows that keep it", () => {
  const result = gradeOne(lr, lrKey.replaceAll("0 T 2 * 7", "0 T 8 * 7"));
  expect(verdict(result)).toBe("1 wrong");
  expect(result.findings.filter(({ effect }) => effect === "carried")).toHaveLength(2);
});

it("does not let a carried slip hide an unfinished trace", () => {
  const answer = lrKey.replaceAll("+ id $", "+ id id $").split("\n").slice(0, 9).join("\n");
  expect(gradeOne(lr, answer).score).toBeLessThan(5);
});

it("charges once for a wrong production that is then followed", () => {
  const assignment = assignmentOf(LL1_EXPRESSIONS, { kind: "ll1-trace", input: "id" });
  const answer =
    "$ E\tid $\tE -> T E'\n$ E' T\tid $\tT -> F\n$ E' F\tid $\tF -> id\n$ E' id\tid $\tmatch\n$ E'\t$\tE' -> ε\n$\t$\taccept";
  expect(mistakes(gradeOne(assignment, answer)).map(({ location, line }) => [location, line])).toEqual([["Step 2", 3]]);
});

it("gives little for an early error, though it is one mistake", () => {
  const result = gradeOne(lr, "0\tid * id + id $\ts5\n0 id 5\t* id + id $\terror");
  expect([verdict(result), result.score]).toEqual(["1 wrong", 0.71]);
});
