import { expect, it } from "vitest";
import { gradeText, writeTemplate } from "../../src/index.js";
import { assignmentOf } from "../support/grading.js";

const first = assignmentOf("S -> a S | b", { kind: "first", prompt: "Take care,\nplease." });
const claim = assignmentOf("S -> a", { kind: "true-false", grammar: undefined, prompt: "It is so.", answer: true });

it.each([
  ["an answer that carries the quote on", claim, "false?\n", "false?\n> True\n", "correct"],
  ["the same after the grammar", first, "| b\n\nFIRST(S) =", "| b\n>\n> FIRST(S) = {a, b}", "correct"],
  ["an answer in the middle of the task", first, "please.\n", "please.\n> FIRST(S) = {a, b}\n", "needs-review"],
  ["another grammar in the task", first, "| b\n\nFIRST(S) =", "| c\n\nFIRST(S) = {a, c}", "needs-review"],
  ["an older wording beside a right answer", first, /care([^=]*)=/, "heed$1= {a, b}", "correct"],
  ["a task that was wrapped again, with other points", first, /10 points(.*)\n> /, "3 points$1 ", "missing"],
])("%s", (_, assignment, from, to, status) => {
  const sheet = writeTemplate(assignment).replace(from, to);
  expect(sheet).not.toBe(writeTemplate(assignment));
  expect(gradeText(assignment, sheet).questions[0].status).toBe(status);
});
