import { isUntouched, referenceKeys, withoutTask } from "../assignment/answer-sheet.js";
import type { Question } from "../assignment/assignment.js";
import { OutOfWork } from "../engine/budget.js";
import type { Grammar } from "../grammar/grammar.js";
import type { Block } from "../notation/display.js";
import { Unreadable } from "../notation/line.js";
import { Sheet } from "../notation/sheet.js";
import type { Exercise } from "../questions/kind.js";
import { mistakesIn, type Remark } from "../questions/marking.js";
import type { Submission, SubmittedAnswer } from "../submissions/submission.js";
import { Attempt, type Outcome } from "./attempt.js";
import { type EarlierAnswer, earlierAnswerOf, followThrough } from "./follow-through.js";
import { type Marked, markOnRewrite } from "./own-grammar.js";
import type { Finding, QuestionResult, Status } from "./results.js";
import { statusOf } from "./scoring.js";

/** A result with what the reports show beside it. */
export interface GradedQuestion {
  readonly result: QuestionResult;
  /** The student's own text, without the template's task. */
  readonly answer?: SubmittedAnswer;
  /** The answer as it was understood; empty if it was not. */
  reading(): Block[];
  readonly earlier?: EarlierAnswer;
}

export function gradeQuestion(
  question: Question,
  submission: Submission,
  earlier: readonly EarlierAnswer[],
): GradedQuestion {
  const given = submission.answers.get(question.id);
  const answer = given && { ...given, text: withoutTask(given.text) };
  const unmarked = (status: Status, findings: Finding[]): GradedQuestion => ({
    result: resultOf(question, status, 0, findings, answer),
    answer,
    reading: () => [],
  });
  const forReview = (code: string, cause: string, line?: number): GradedQuestion => ({
    ...unmarked("needs-review", [{ effect: "note", code, line, message: `A person must mark this: ${cause}.` }]),
    earlier: { questionId: question.id, grammar: question.grammar, faults: [], undecided: true, premises: () => ({}) },
  });

  if (answer?.doubt) return forReview("unreadable", answer.doubt.cause, answer.doubt.line);
  if (!answer || isUntouched(question.exercise, answer.text)) {
    if (answer?.unread) return forReview("unreadable", answer.unread.cause, answer.unread.line);
    if (submission.doubts.length > 0)
      return forReview("unplaced", `no answer was found, but ${submission.doubts.slice(0, 3).join("; ")}`);
    return unmarked("missing", [{ effect: "note", code: "no-answer", message: "No answer was found." }]);
  }
  try {
    const graded = markAnswer(question, answer, submission, earlier);
    return answer.unread && graded.result.status !== "correct"
      ? forReview("unreadable", answer.unread.cause, answer.unread.line)
      : graded;
  } catch (error) {
    if (error instanceof Unreadable)
      return forReview(question.exercise.rubric === undefined ? "unreadable" : "written", error.message, error.line);
    if (error instanceof OutOfWork)
      return forReview("undecided", "it could not be decided within the work bound", answer.firstLine);
    // A fault in parsegrade must neither stop the batch nor pass for a grade.
    return forReview(
      "internal-error",
      `parsegrade failed on this answer (${(error as Error).message})`,
      answer.firstLine,
    );
  }
}

function markAnswer(
  question: Question,
  answer: SubmittedAnswer,
  submission: Submission,
  all: readonly EarlierAnswer[],
): GradedQuestion {
  const markOn = (grammar: Grammar, exercise: Exercise): Marked => {
    const earlier = all.filter((other) => other.grammar === grammar);
    const sheet = new Sheet(answer, grammar, [...submission.answers.values(), ...submission.otherText]);
    const attempt = new Attempt(question, exercise, sheet, () =>
      Object.assign({}, ...earlier.map((other) => other.premises())),
    );
    const reference = attempt.markAgainst(referenceKeys(exercise)) as Outcome;
    const itself = exercise.buildsOnItself ? [earlierAnswerOf(attempt, reference)] : [];
    const outcome = question.followThrough ? followThrough(attempt, reference, [...earlier, ...itself]) : reference;
    if (outcome.marking.undecided) throw outcome.marking.undecided;
    const passedOver = sheet.notes.find(({ code }) => code === "not-marked");
    if (passedOver && mistakesIn(outcome.marking).some(({ omission }) => omission)) {
      throw new Unreadable(
        passedOver.line,
        "part of the answer seems to be missing, and this line, which could not be read, may be that part",
      );
    }
    return { attempt, outcome };
  };
  const { attempt, outcome } = question.onRewrite
    ? markOnRewrite(question, all, markOn)
    : markOn(question.grammar, question.exercise);
  const { sheet, exercise } = attempt;
  const notes = sheet.notes.map(({ code, line, message }): Finding => ({ effect: "note", code, line, message }));
  const findings = [
    ...outcome.marking.remarks.map((remark) => findingOf(remark, sheet.firstLine)).sort(byLine),
    ...notes,
  ];
  return {
    result: resultOf(question, statusOf(outcome.score, question.points), outcome.score, findings, answer),
    answer,
    reading: () => exercise.show(outcome.answer),
    earlier: earlierAnswerOf(attempt, outcome),
  };
}

function findingOf({ effect, code, line, place, where, explain, witness }: Remark, firstLine: number): Finding {
  return { effect, code, line: line ?? firstLine, location: where, place, message: `${where}: ${explain()}`, witness };
}

function byLine(left: Finding, right: Finding): number {
  return (left.line ?? 0) - (right.line ?? 0);
}

function resultOf(
  { id, points }: Question,
  status: Status,
  score: number,
  findings: Finding[],
  answer?: SubmittedAnswer,
): QuestionResult {
  return { id, status, score, maxScore: points, file: answer?.file, diagnoses: [], findings };
}
