import type { Assignment } from "../assignment/assignment.js";
import type { GradedSubmission } from "../grading/grade.js";
import { type Results, roundScore } from "../grading/results.js";
import { writeMarkdown } from "../notation/markdown.js";
import { count, feedbackLines, outOf, printable, STATUS_WORDS } from "./wording.js";

/** Up to this many students are listed one by one. */
const SMALL_CLASS = 20;

export function writeClassSummary({ title, questions }: Assignment, { submissions }: Results): string {
  const scores = submissions.map(({ score }) => score).sort((left, right) => left - right);
  const mean = (values: readonly number[]): number =>
    roundScore(values.reduce((sum, value) => sum + value, 0) / values.length);
  const median = mean([scores[Math.floor((scores.length - 1) / 2)], scores[Math.floor(scores.length / 2)]]);
  const lines = [
    `${title}: ${count(submissions.length, "submission")}, mean ${mean(scores)}, median ${median} of ${submissions[0].maxScore}`,
    "",
  ];
  if (submissions.length <= SMALL_CLASS) {
    const rows = submissions.map((submission) => [
      submission.student.replace(/\s/g, " "),
      outOf(submission),
      submission.provisional ? "provisional" : "",
    ]);
    lines.push(...alignColumns(rows), "");
  }
  const rows = questions.map(({ id, kind, points }, index) => {
    const results = submissions.map((submission) => submission.questions[index]);
    const tally = Object.entries(STATUS_WORDS).flatMap(([status, word]) => {
      const number = results.filter((result) => result.status === status).length;
      return number > 0 ? [`${number} ${word}`] : [];
    });
    const marked = results.filter(({ status }) => status !== "needs-review").map(({ score }) => score);
    return [id, kind, marked.length > 0 ? `mean ${mean(marked)}/${points}` : "", tally.join(", ")];
  });
  return printable(`${[...lines, ...alignColumns(rows)].join("\n")}\n`);
}

export function writeCheck(
  { questions }: Assignment,
  { result, questions: graded }: GradedSubmission,
  { showReading }: { showReading?: boolean },
): string {
  const sections = result.questions.map((question, index) => {
    const heading = `${question.id} (${questions[index].kind}): ${outOf(question)}, ${STATUS_WORDS[question.status]}`;
    const reading = showReading ? writeMarkdown(graded[index].reading()) : "";
    const lines = [
      ...(reading === "" ? [] : ["", ...reading.split("\n"), ""]),
      ...feedbackLines(question).slice(question.findings[0]?.code === "no-answer" ? 1 : 0),
    ];
    return [heading, ...lines.map((line) => `  ${line}`.trimEnd())].join("\n");
  });
  const total = `Total: ${outOf(result)}${result.provisional ? " (provisional: some answers need a person)" : ""}`;
  return printable(`${[...result.notes, ...sections, "", total].join("\n")}\n`);
}

export function alignColumns(rows: readonly (readonly string[])[]): string[] {
  const widths = (rows[0] ?? []).map((_, column) =>
    rows.reduce((width, row) => Math.max(width, row[column].length), 0),
  );
  return rows.map((row) => `  ${row.map((text, column) => text.padEnd(widths[column])).join("  ")}`.trimEnd());
}

/** A titled list for the summary; nothing if it is empty. */
export function writeList(title: string, entries: readonly string[] = []): string {
  return entries.length === 0
    ? ""
    : printable(
        `\n${title} (${entries.length}):\n${entries.map((entry) => `  ${entry.replace(/\s/g, " ")}\n`).join("")}`,
      );
}
