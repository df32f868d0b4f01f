import Papa from "papaparse";
import type { Assignment } from "../assignment/assignment.js";
import type { Results } from "../grading/results.js";
import { printable } from "./wording.js";

/** Text that a spreadsheet would run as a formula gets an apostrophe in front. */
function inertText(text: string): string {
  return /^[\s]*[=+\-@＝＋－＠]|^[\t\r\n]/.test(text) ? `'${printable(text)}` : printable(text);
}

/** A row per student. A question that needs review has no score yet, so its cell is empty. */
export function writeGrades({ questions }: Assignment, { submissions }: Results): string {
  const hasNames = submissions.some(({ name, lmsId }) => name ?? lmsId);
  const hasOverrides = submissions.some(({ questions: results }) =>
    results.some(({ override }) => override?.score !== undefined),
  );
  const header = [
    "student",
    ...(hasNames ? ["name", "lms id", "late"] : []),
    "score",
    "max",
    "provisional",
    ...(hasOverrides ? ["overridden"] : []),
    ...questions.map(({ id }) => id),
  ];
  const rows = submissions.map(
    ({ student, name = "", lmsId = "", late, score, maxScore, provisional, questions: results }) => [
      inertText(student),
      ...(hasNames ? [inertText(name), inertText(lmsId), late ? "yes" : "no"] : []),
      score,
      maxScore,
      provisional ? "yes" : "no",
      ...(hasOverrides
        ? [results.flatMap(({ id, override }) => (override?.score === undefined ? [] : id)).join(" ")]
        : []),
      ...results.map((result) => (result.status === "needs-review" ? "" : result.score)),
    ],
  );
  // The byte-order mark makes Excel read names as UTF-8; it is left out where there is nothing to misread.
  const text = `${Papa.unparse([header, ...rows], { newline: "\n" })}\n`;
  return /[^\0-\x7f]/.test(text) ? `\ufeff${text}` : text;
}
