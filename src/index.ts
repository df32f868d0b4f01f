import { type Assignment, versionFor } from "./assignment/assignment.js";
import { gradeSubmission } from "./grading/grade.js";
import type { SubmissionResult } from "./grading/results.js";
import { submissionFromText } from "./submissions/answers.js";
import { QuestionIds } from "./submissions/headings.js";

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

/** Grades one text whose headings name the questions. Where students have versions, `student` says whose it is. */
export function gradeText(assignment: Assignment, text: string, student = "student"): SubmissionResult {
  const ids = new QuestionIds(assignment.questions);
  return gradeSubmission(versionFor(assignment, student), submissionFromText(student, text, ids)).result;
}
