import { describe, expect, it } from "vitest";
import { assignmentOf, dump, gradeOne, verdict } from "./grading.js";

/** Answers to one question, grouped by the verdict that each must get: a status, or "2 wrong". */
export function cases(
  title: string,
  grammar: string | object,
  question: object,
  answers: Record<string, string[]>,
): void {
  describe(title, () => {
    const assignment = assignmentOf(grammar, question);
    const listed = Object.entries(answers).flatMap(([expected, texts]) => texts.map((text) => [expected, text]));
    it.each(listed)("%s: %j", (expected, answer) => {
      const result = gradeOne(assignment, answer);
      expect(verdict(result), dump("", result)).toBe(expected);
    });
  });
}
