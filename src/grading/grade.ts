import type { Assignment } from "../assignment/assignment.js";
import type { Submission } from "../submissions/submission.js";
import type { EarlierAnswer } from "./follow-through.js";
import { type GradedQuestion, gradeQuestion } from "./grade-question.js";
import { applyOverride, type Override } from "./overrides.js";
import { RESULTS_FORMAT, type Results, roundScore, type SubmissionResult } from "./results.js";

export interface GradedSubmission {
  readonly result: SubmissionResult;
  /** In the order of the assignment's questions. */
  readonly questions: readonly GradedQuestion[];
}

/** A share of the points earned, or a number of points. */
export type LatePenalty = { readonly share: number } | { readonly points: number };

export interface Adjustments {
  /** This student's. */
  readonly overrides?: readonly Override[];
  readonly latePenalty?: LatePenalty;
}

/** Every command and the self-check page grade through here. */
export function gradeSubmission(
  assignment: Assignment,
  submission: Submission,
  { overrides = [], latePenalty }: Adjustments = {},
): GradedSubmission {
  const earlier: EarlierAnswer[] = [];
  const questions = assignment.questions.map((question) => {
    const graded = gradeQuestion(question, submission, earlier);
    if (graded.earlier) earlier.push(graded.earlier);
    const override = overrides.find((candidate) => candidate.question === question.id);
    return override ? { ...graded, result: applyOverride(graded.result, override) } : graded;
  });
  const results = questions.map(({ result }) => result);
  const earned = roundScore(results.reduce((sum, { score }) => sum + score, 0));
  const penalty =
    latePenalty && submission.identity.late
      ? roundScore(Math.min(earned, "share" in latePenalty ? earned * latePenalty.share : latePenalty.points))
      : undefined;
  const result = {
    ...submission.identity,
    score: roundScore(earned - (penalty ?? 0)),
    maxScore: roundScore(results.reduce((sum, { maxScore }) => sum + maxScore, 0)),
    latePenalty: penalty,
    provisional: results.some(({ status }) => status === "needs-review"),
    notes: [
      ...submission.doubts.map((doubt) => `${doubt}.`),
      ...submission.notes,
      ...(penalty ? [`The submission was late, which costs ${penalty} of the ${earned} points earned.`] : []),
    ],
    questions: results,
  };
  return { result, questions };
}

export function resultsOf(assignment: Assignment, submissions: readonly SubmissionResult[]): Results {
  return { format: RESULTS_FORMAT, assignment: assignment.id, submissions };
}
