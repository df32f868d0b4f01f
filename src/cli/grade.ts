import { join } from "node:path";
import { gradeSubmission, resultsOf } from "../grading/grade.js";
import type { SubmissionResult } from "../grading/results.js";
import { writeGrades } from "../reports/csv.js";
import { writeResults } from "../reports/json.js";
import { writeJunit } from "../reports/junit.js";
import { writeClassSummary } from "../reports/terminal.js";
import { findHandIns } from "../submissions/class.js";
import { readSubmission } from "../submissions/read.js";
import { listSource, UsageError, writeAtomically } from "./files.js";
import { loadAssignment } from "./load-assignment.js";
import { Progress } from "./progress.js";

export interface GradeOptions {
  readonly out: string;
}

export async function grade(assignmentPath: string, paths: readonly string[], { out }: GradeOptions): Promise<void> {
  const assignment = loadAssignment(assignmentPath);
  const ids = assignment.questions.map(({ id }) => id);
  const handIns = findHandIns(
    paths.map((path) => listSource(path, out)),
    ids,
  );
  if (handIns.length === 0) throw new UsageError(`${paths.join(", ")}: there are no submissions here.`);
  const progress = new Progress(handIns.length);
  const submissions: SubmissionResult[] = [];
  for (const handIn of handIns) {
    submissions.push(gradeSubmission(assignment, await readSubmission(handIn, ids)).result);
    progress.advance();
  }
  const results = resultsOf(assignment, submissions);
  writeAtomically(join(out, "results.json"), writeResults(results));
  writeAtomically(join(out, "grades.csv"), writeGrades(assignment, results));
  writeAtomically(join(out, "junit.xml"), writeJunit(assignment.id, submissions));
  process.stdout.write(
    `${writeClassSummary(assignment, results)}\nReports are in ${out}: results.json, grades.csv, junit.xml\n`,
  );
}
