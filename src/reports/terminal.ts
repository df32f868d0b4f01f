import type { Assignment } from "../assignment/assignment.js";
import type { Results, Status } from "../grading/results.js";
import { handedIn, meanOf, medianOf, statisticsOf } from "./statistics.js";
import { count, outOf, printable, STATUS_WORDS } from "./wording.js";

/** Up to this many students are listed one by one. */
const SMALL_CLASS = 20;

export function writeClassSummary({ title, questions }: Assignment, { submissions }: Results): string {
  const scores = handedIn(submissions).map(({ score }) => score);
  const lines = [
    `${title}: ${count(scores.length, "submission")}, mean ${meanOf(scores)}, median ${medianOf(scores)} of ${submissions[0].maxScore}`,
    "",
  ];
  if (submissions.length <= SMALL_CLASS) {
    const rows = submissions.map((submission) => [
      submission.student.replace(/\s/g, " "),
      outOf(submission),
      [submission.provisional && "provisional", submission.late && "late"].filter(Boolean).join(", "),
    ]);
    lines.push(...alignColumns(rows), "");
  }
  const rows = questions.map(({ id, kind, points }, index) => {
    const { mean, statuses } = statisticsOf(submissions, index);
    const counts = Object.entries(STATUS_WORDS).flatMap(([status, word]) =>
      statuses.has(status as Status) ? [`${statuses.get(status as Status)} ${word}`] : [],
    );
    return [id, kind, mean === undefined ? "" : `mean ${mean}/${points}`, counts.join(", ")];
  });
  return printable(`${[...lines, ...alignColumns(rows)].join("\n")}\n`);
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
