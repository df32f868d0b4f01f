import { expect, it } from "vitest";
import { disclose } from "../../src/grading/feedback.js";
import { gradeText } from "../../src/index.js";
import { assignmentOf, keysOf } from "../support/grading.js";
import { EXPRESSIONS } from "../support/grammars.js";

function seen(feedback: string, damage: (key: string) => string) {
  const assignment = assignmentOf(EXPRESSIONS, { kind: "lr-table", method: "slr", feedback });
  return disclose(assignment, gradeText(assignment, damage(keysOf(assignment)[0]))).questions[0];
}

const oneCell = (key: string) => key.replace("s11", "   ");

it("shows a score, a place, a reason or the answer, by level", () => {
  expect(seen("score", oneCell)).toMatchObject({ score: 9.78, findings: [], solution: undefined });
  expect(seen("locate", oneCell).findings).toEqual([
    { effect: "mistake", code: "mistake", line: 18, location: "State 8, column )", message: "State 8, column )." },
  ]);
  expect(seen("explain", oneCell)).toMatchObject({
    findings: [{ message: expect.stringContaining("should shift"), witness: { inLanguage: true } }],
    solution: undefined,
  });
  expect(seen("reveal", oneCell).solution).toContain("s11");
});

it("does not spell the whole key out to someone who hands in next to nothing", () => {
  const nearlyBlank = (key: string) => key.replace(/(?<=.\| )(?:[sr]\d+|\d+)(?= )/g, "");
  const told = (level: string) =>
    seen(level, nearlyBlank).findings.filter(({ message }) => message.includes("should")).length;
  expect([told("explain"), told("reveal")]).toEqual([22, 44]);
});

it("says at every level why an answer needs a person", () => {
  expect(seen("score", () => "No idea.").findings).toMatchObject([{ code: "unreadable" }]);
});
