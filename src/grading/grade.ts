import type { Assignment } from "../assignment/assignment.js";
import type { Submission } from "../submissions/submission.js";
import type { EarlierAnswer } from "./follow-through.js";
import { type GradedQuestion, gradeQuestion } from "./grade-question.js";
import { RESULTS_FORMAT, type Results, roundScore, type SubmissionResult } from "./results.js";

export interface GradedSubmission {
  readonly result: SubmissionResult;
  /** In the order of the assignment's questions. */
  readonly questions: readonly GradedQuestion[];
}

/** Every command and the self-check page grade through here. */
export function gradeSubmission(assignment: Assignment, submission: Submission): GradedSubmission {
  const earlier: EarlierAnswer[] = [];
  const questions = assignment.questions.map((question) => {
    const graded = gradeQuestion(question, submission, earlier);
    if (graded.earlier) earlier.push(graded.earlier);
    return graded;
  });
  const results = questions.map(({ result }) => result);
  const result = {
    ...submission.identity,
    score: roundScore(results.reduce((sum, { score }) => sum + score, 0)),
    maxScore: roundScore(results.reduce((sum, { maxScore }) => sum + maxScore, 0)),
    provisional: results.some(({ status }) => status === "needs-review"),
    notes: [...submission.doubts.map((doubt) => `${doubt}.`), ...submission.notes],
    questions: results,
  };
  return { result, questions };
}

export function resultsOf(assignment: Assignment, submissions: readonly SubmissionResult[]): Results {
  return { format: RESULTS_FORMAT, assignment: assignment.id, submissions };
}
