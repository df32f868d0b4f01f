import { expect, it } from "vitest";
import { gradeText } from "../../src/index.js";
import { assignmentOf } from "../support/grading.js";
import { PAIRS } from "../support/grammars.js";

const QUESTION = { grammar: undefined, kind: "true-false", prompt: "So?", answer: true };
const SHEET = assignmentOf(PAIRS, QUESTION, QUESTION, QUESTION);

it.each([
  ["## q1\ntrue\n3) true", "needs-review"],
  ["## q1\ntrue\n2. true\n3. true", "needs-review"],
  ["## q1\ntrue\n**3** true\n## q3", "needs-review"],
  ["## q2\ntrue\n## q2\nfalse", "needs-review"],
  ["## q2\ntrue\n## q2\ntrue", "missing"],
  ["## q1\ntrue\n1) one reason\n2) another\n3) a third", "missing"],
  ["## q1\ntrue\n2) a remark\n## q2\ntrue", "missing"],
])("in %j, the unanswered question is %s", (text, status) => {
  expect(gradeText(SHEET, text).questions[2].status).toBe(status);
});
