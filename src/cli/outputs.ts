import { rmSync } from "node:fs";
import { join, resolve } from "node:path";
import type { Assignment } from "../assignment/assignment.js";
import { disclose } from "../grading/feedback.js";
import type { GradedSubmission } from "../grading/grade.js";
import type { Results } from "../grading/results.js";
import { writeGrades } from "../reports/csv.js";
import { fileNamesOf } from "../reports/file-names.js";
import { writeClassReport, wrongCellsOf } from "../reports/html/class.js";
import { writeStudentReport } from "../reports/html/student.js";
import { writeResults } from "../reports/json.js";
import { writeJunit } from "../reports/junit.js";
import { moodleFeedbackPath, zipTexts } from "../reports/lms/archives.js";
import { tally } from "../reports/statistics.js";
import { UsageError, writeAtomically } from "./files.js";
import type { Format } from "./options.js";

const OUTPUT_NAMES = [
  "",
  "results.json",
  "grades.csv",
  "junit.xml",
  "index.html",
  "moodle-feedback.zip",
  "review.yaml",
  "students",
  "junit",
];

export function refuseToOverwrite(folder: string, inputs: readonly (string | undefined)[]): void {
  const written = OUTPUT_NAMES.map((name) => resolve(folder, name));
  const input = inputs.find((path) => path !== undefined && written.includes(resolve(path)));
  if (input !== undefined)
    throw new UsageError(
      `${input}: the reports would be written over this, or into it. Give another folder with --out.`,
    );
}

/** What the reports on the whole class need of one student, beside the result. */
export interface StudentOutput {
  readonly wrongCells: readonly string[];
  readonly moodleFeedback?: readonly [path: string, report: string];
}

/** Writes the chosen reports: each student's as soon as they are graded, so that only the results stay in memory. */
export class Outputs {
  private readonly fileNames: readonly string[];

  constructor(
    private readonly assignment: Assignment,
    private readonly folder: string,
    private readonly formats: ReadonlySet<Format>,
    students: readonly string[],
  ) {
    this.fileNames = fileNamesOf(students);
  }

  /** `version` is the assignment as this student got it. */
  writeStudent(index: number, version: Assignment, graded: GradedSubmission): StudentOutput {
    const { formats, folder } = this;
    const moodlePath = formats.has("moodle") ? moodleFeedbackPath(graded.result) : undefined;
    const report = formats.has("html") || moodlePath ? writeStudentReport(version, graded) : "";
    if (formats.has("html")) writeAtomically(join(folder, "students", `${this.fileNames[index]}.html`), report);
    if (formats.has("junit-each"))
      writeAtomically(
        join(folder, "junit", `${this.fileNames[index]}.xml`),
        writeJunit(version.id, [disclose(version, graded.result)]),
      );
    return { wrongCells: [...wrongCellsOf(graded)], moodleFeedback: moodlePath ? [moodlePath, report] : undefined };
  }

  /** Returns warnings. The files of students who were in the `earlier` results and are gone now are removed. */
  writeClass(results: Results, students: readonly StudentOutput[], earlier?: Results): string[] {
    const { assignment, formats, folder, fileNames } = this;
    const wrongCells = tally(students.flatMap((student) => student.wrongCells));
    const moodleFeedback = new Map(
      students.flatMap((student) => (student.moodleFeedback ? [student.moodleFeedback] : [])),
    );
    const { submissions } = results;
    if (formats.has("json")) writeAtomically(join(folder, "results.json"), writeResults(results));
    if (formats.has("csv")) writeAtomically(join(folder, "grades.csv"), writeGrades(assignment, results));
    if (formats.has("junit"))
      writeAtomically(
        join(folder, "junit.xml"),
        writeJunit(
          assignment.id,
          submissions.map((result) => disclose(assignment, result)),
        ),
      );
    if (formats.has("html"))
      writeAtomically(join(folder, "index.html"), writeClassReport(assignment, { submissions, fileNames, wrongCells }));
    if (moodleFeedback.size > 0) writeAtomically(join(folder, "moodle-feedback.zip"), zipTexts(moodleFeedback));
    const current = new Set(fileNames.map((name) => name.toLowerCase()));
    for (const name of fileNamesOf(earlier?.submissions.map(({ student }) => `${student}`) ?? []).filter(
      (old) => !current.has(old.toLowerCase()),
    )) {
      if (formats.has("html")) rmSync(join(folder, "students", `${name}.html`), { force: true });
      if (formats.has("junit-each")) rmSync(join(folder, "junit", `${name}.xml`), { force: true });
    }
    return formats.has("moodle") && moodleFeedback.size === 0
      ? ["no Moodle feedback zip was written, as no submission has a Moodle participant number in its name."]
      : [];
  }
}
