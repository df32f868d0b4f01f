import { join } from "node:path";
import { gradeSubmission, resultsOf } from "../grading/grade.js";
import type { SubmissionResult } from "../grading/results.js";
import { writeGrades } from "../reports/csv.js";
import { writeResults } from "../reports/json.js";
import { writeJunit } from "../reports/junit.js";
import { writeClassSummary, writeList } from "../reports/terminal.js";
import { distinguish, findHandIns } from "../submissions/classes/class.js";
import { applyRoster, parseRoster } from "../submissions/classes/roster.js";
import { QuestionIds } from "../submissions/headings.js";
import { readSubmission } from "../submissions/read.js";
import { listSource, readTextFile, UsageError, writeAtomically } from "./files.js";
import { loadAssignment } from "./load-assignment.js";
import { Progress } from "./progress.js";

export interface GradeOptions {
  readonly out: string;
  readonly roster?: string;
}

export async function grade(
  assignmentPath: string,
  paths: readonly string[],
  { out, roster: rosterPath }: GradeOptions,
): Promise<void> {
  const assignment = loadAssignment(assignmentPath);
  const ids = new QuestionIds(assignment.questions);
  const roster = rosterPath === undefined ? undefined : parseRoster(readTextFile(rosterPath), rosterPath);
  const found = findHandIns(
    paths.map((path) => listSource(path, [out, assignmentPath, rosterPath])),
    ids,
  );
  if (found.length === 0) throw new UsageError(`${paths.join(", ")}: there are no submissions here.`);
  const enrolment = roster && applyRoster(found, roster);
  const handIns = distinguish(enrolment?.handIns ?? found);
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
    `${writeClassSummary(assignment, results)}${writeList("Handed in nothing", enrolment?.absent)}${writeList("Not on the roster", enrolment?.unlisted)}\nReports are in ${out}: results.json, grades.csv, junit.xml\n`,
  );
}
