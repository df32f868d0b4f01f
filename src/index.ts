import type { Assignment } from "./assignment/assignment.js";
import { gradeSubmission } from "./grading/grade.js";
import type { SubmissionResult } from "./grading/results.js";
import { submissionFromText } from "./submissions/answers.js";
import { QuestionIds } from "./submissions/headings.js";

export { writeKey, writeTemplate } from "./assignment/answer-sheet.js";
export type { Assignment, FeedbackLevel, Question, Scoring } from "./assignment/assignment.js";
export { type Diagnostic, InvalidFile } from "./assignment/diagnostics.js";
export { parseAssignment } from "./assignment/parse.js";
export type { Finding, QuestionResult, Results, Status, SubmissionResult } from "./grading/results.js";

/** Grades one text whose headings name the questions. */
export function gradeText(assignment: Assignment, text: string, student = "student"): SubmissionResult {
  const ids = new QuestionIds(assignment.questions);
  return gradeSubmission(assignment, submissionFromText(student, text, ids)).result;
}
