import { disclose } from "../grading/feedback.js";
import { gradeSubmission } from "../grading/grade.js";
import { writeCheck } from "../reports/terminal.js";
import { QuestionIds } from "../submissions/headings.js";
import { stemOf } from "../submissions/paths.js";
import { readSubmission } from "../submissions/read.js";
import { listSource } from "./files.js";
import { loadAssignment } from "./load-assignment.js";

export interface CheckOptions {
  readonly json?: boolean;
  readonly showReading?: boolean;
}

export async function check(assignmentPath: string, path: string, options: CheckOptions): Promise<void> {
  const assignment = loadAssignment(assignmentPath);
  const { name, isFolder, files } = listSource(path);
  const ids = new QuestionIds(assignment.questions);
  const graded = gradeSubmission(
    assignment,
    await readSubmission({ student: isFolder ? name : stemOf(name), files }, ids),
  );
  const result = disclose(assignment, graded.result);
  process.stdout.write(
    options.json ? `${JSON.stringify(result, null, 2)}\n` : writeCheck(assignment, { ...graded, result }, options),
  );
  process.exitCode = graded.result.questions.every(({ status }) => status === "correct") ? 0 : 1;
}
