import { expect, it } from "vitest";
import { assignmentOf, gradeOne, keysOf, verdict } from "../support/grading.js";
import { EXPRESSIONS, LL1_EXPRESSIONS } from "../support/grammars.js";

// FIRST of this grammar has ten members; the answer lacks one and has one too many.
const twoSlips = (key: string) => key.replace("{ *, ε }", "{ *, ) }");

it.each([
  ["proportional", 8.18],
  ["all-or-nothing", 0],
  [{ "per-mistake": 1.5 }, 7],
  [{ "per-mistake": 6 }, 0],
])("scores two mistakes under %j", (scoring, score) => {
  const assignment = assignmentOf(LL1_EXPRESSIONS, { kind: "first", scoring });
  expect(gradeOne(assignment, twoSlips(keysOf(assignment)[0])).score).toBe(score);
});

it("never rounds a mistake up to full marks", () => {
  const assignment = assignmentOf(EXPRESSIONS, { kind: "lr-table", method: "clr", points: 0.1 });
  const result = gradeOne(assignment, keysOf(assignment)[0].replace("acc", "r1 "));
  expect([result.status, result.score]).toEqual(["partial", 0.09]);
});

it("gives nothing for sets that hold nothing right, whatever the policy", () => {
  const assignment = assignmentOf("S -> a", { kind: "first", scoring: { "per-mistake": 1 } });
  expect(gradeOne(assignment, "FIRST(S) = {}").status).toBe("incorrect");
});

it.each([0, 1, -1])("takes rule numbers shifted by %i, but no other order", (shift) => {
  const assignment = assignmentOf(EXPRESSIONS, { kind: "lr-table", method: "slr" });
  const table = keysOf(assignment)[0].replace(/^\(.*\n/gm, "");
  expect(
    verdict(
      gradeOne(
        assignment,
        table.replace(/r(\d)/g, (_, rule) => `r${Number(rule) + shift}`),
      ),
    ),
  ).toBe("correct");
  expect(
    gradeOne(
      assignment,
      table.replace(/r(\d)/g, (_, rule) => `r${7 - Number(rule)}`),
    ).status,
  ).toBe("partial");
});

it("takes any order of rules that the student lists", () => {
  const assignment = assignmentOf(EXPRESSIONS, { kind: "lr-table", method: "slr" });
  const reversed = keysOf(assignment)[0].replace(/(r|^\()(\d)/gm, (_, before, rule) => `${before}${7 - Number(rule)}`);
  expect(verdict(gradeOne(assignment, reversed))).toBe("correct");
});
