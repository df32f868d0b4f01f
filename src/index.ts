import { type Assignment, versionFor } from "./assignment/assignment.js";
import { gradeSubmission } from "./grading/grade.js";
import type { SubmissionResult } from "./grading/results.js";
import { submissionFromText } from "./submissions/collector.js";

export { writeKey, writeTemplate } from "./assignment/answer-sheet.js";
export {
  type Assignment,
  type FeedbackLevel,
  type Question,
  type Scoring,
  versionFor,
} from "./assignment/assignment.js";
export { type Diagnostic, InvalidFile } from "./assignment/diagnostics.js";
export { parseAssignment } from "./assignment/parse.js";
export type { Finding, QuestionResult, Results, Status, SubmissionResult } from "./grading/results.js";

/** Grades one text in Markdown or plain text. Where students have versions, `student` must say whose it is. */
export function gradeText(assignment: Assignment, text: string, student?: string): SubmissionResult {
  if (assignment.versions && student === undefined)
    throw new TypeError("Every student has a version of their own. Pass the id of the student.");
  const id = student ?? "student";
  const own = versionFor(assignment, id);
  return gradeSubmission(own, submissionFromText(id, text, own)).result;
}
