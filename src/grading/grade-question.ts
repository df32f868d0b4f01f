import { isUntouched, modelAnswer, referenceKeys, withoutTask } from "../assignment/answer-sheet.js";
import type { Question } from "../assignment/assignment.js";
import { OutOfWork } from "../engine/budget.js";
import type { Grammar } from "../grammar/grammar.js";
import { memoised } from "../grammar/memoised.js";
import { type Block, inTypedSigns } from "../notation/display.js";
import { Unreadable } from "../notation/line.js";
import { writeMarkdown } from "../notation/markdown.js";
import { Sheet } from "../notation/sheet.js";
import { hasShieldedSymbols } from "../notation/symbols/shielding.js";
import type { Exercise } from "../questions/kind.js";
import { mistakesIn, shareOf } from "../questions/marking.js";
import { textOfAnswer } from "../submissions/answer.js";
import type { Submission, SubmittedAnswer } from "../submissions/submission.js";
import { Attempt, type Outcome } from "./attempt.js";
import { diagnose } from "./diagnoses.js";
import { findingsOf, type PlacedFinding } from "./findings.js";
import { answerFingerprint } from "./fingerprints.js";
import { type EarlierAnswer, earlierAnswerOf, followThrough } from "./follow-through.js";
import { type Marked, markOnRewrite } from "./own-grammar.js";
import type { QuestionResult, Status } from "./results.js";
import { statusOf } from "./scoring.js";

interface OwnAnswer extends SubmittedAnswer {
  readonly text: string;
}

/** A result with what the reports show beside it. */
export interface GradedQuestion {
  readonly result: QuestionResult;
  /** The student's own text, without the template's task. */
  readonly answer?: OwnAnswer;
  /** The answer as it was understood; empty if it was not. */
  reading(): Block[];
  readonly placed: readonly PlacedFinding[];
  readonly earlier?: EarlierAnswer;
}

/** A verdict, before it is dressed as a result. */
interface Verdict extends Pick<GradedQuestion, "reading" | "placed" | "earlier"> {
  readonly status: Status;
  readonly score: number;
  /** Whole parts are absent, or less than half of it is right. */
  readonly isFragment?: boolean;
}

const solutionOf = memoised((question: Question): string => writeMarkdown(modelAnswer(question)));

export function gradeQuestion(
  question: Question,
  submission: Submission,
  earlier: readonly EarlierAnswer[],
): GradedQuestion {
  const { rest } = submission.leads.get(question.id) ?? {};
  const onRest = rest && gradeAnswer(question, rest, submission, earlier);
  return onRest?.result.status === "correct"
    ? onRest
    : gradeAnswer(question, submission.answers.get(question.id), submission, earlier);
}

function gradeAnswer(
  question: Question,
  given: SubmittedAnswer | undefined,
  submission: Submission,
  earlier: readonly EarlierAnswer[],
): GradedQuestion {
  const answer = given && ownPartOf(question, given);
  const { status, score, isFragment: _, ...shown } = judge(question, answer, submission, earlier);
  const findings = shown.placed.map(({ finding }) => finding);
  const hasUnreadPart = (answer?.unread ?? answer?.ifFragment) !== undefined || findings[0]?.code === "unplaced";
  const reveals =
    question.feedback === "reveal" &&
    status !== "correct" &&
    !question.withheld &&
    question.exercise.rubric === undefined;
  const result = {
    id: question.id,
    status,
    score,
    maxScore: question.points,
    file: answer?.file,
    found: status === "missing" ? undefined : answer?.found,
    diagnoses: findings.flatMap(({ code, diagnosis }) => (code === "diagnosis" && diagnosis ? [diagnosis] : [])),
    findings,
    fingerprint: answerFingerprint(answer, hasUnreadPart ? `${submission.bytes}` : ""),
    solution: reveals ? solutionOf(question) : undefined,
  };
  return { result, answer, ...shown };
}

function ownPartOf(question: Question, given: SubmittedAnswer): OwnAnswer {
  const { blocks, foreign } = withoutTask(question, given.blocks);
  const own = { ...given, blocks, text: textOfAnswer(blocks) };
  if (foreign === undefined) return own;
  const cause =
    "this line of the quoted task is not as it was set. It may hold an answer, or be from another version of the sheet";
  return { ...own, unread: given.unread ?? { line: foreign, cause } };
}

function judge(
  question: Question,
  answer: OwnAnswer | undefined,
  submission: Submission,
  earlier: readonly EarlierAnswer[],
): Verdict {
  const unmarked = (status: Status, code: string, message: string, line?: number): Verdict => ({
    status,
    score: 0,
    placed: [{ finding: { effect: "note", code, line, message } }],
    reading: () => [],
  });
  const forReview = (code: string, cause: string, line?: number): Verdict => ({
    ...unmarked("needs-review", code, `A person must mark this: ${cause}.`, line),
    earlier: { questionId: question.id, grammar: question.grammar, faults: [], undecided: true, premises: () => ({}) },
  });

  if (question.withheld && question.varies && !submission.identity.absent)
    return forReview(
      "no-version",
      "it differs between students, and no version was handed out under this id. Map the id through the roster",
    );
  if (answer?.doubt) return forReview("unreadable", answer.doubt.cause, answer.doubt.line);
  const inPart = answer?.unread && forReview("unreadable", answer.unread.cause, answer.unread.line);
  if (!answer || isUntouched(question, answer.text)) {
    const elsewhere = [submission.leads.get(question.id)?.cause ?? [], submission.doubts].flat().slice(0, 3).join("; ");
    return (
      inPart ??
      (elsewhere
        ? forReview("unplaced", `no answer was found, but ${elsewhere}`)
        : unmarked("missing", "no-answer", "No answer was found."))
    );
  }
  if (question.withheld)
    return forReview("withheld", "its key is not in this copy of the assignment", answer.firstLine);
  try {
    const verdict = markCuts(question, answer, submission, earlier);
    if (verdict.status === "correct") return verdict;
    // A poor mark may send the answer to a person. It never has another text tried in its place.
    const doubt = answer.unread ?? (verdict.isFragment ? answer.ifFragment : undefined);
    return doubt ? forReview("unreadable", doubt.cause, doubt.line) : verdict;
  } catch (error) {
    if (error instanceof Unreadable)
      return (
        inPart ??
        forReview(question.exercise.rubric === undefined ? "unreadable" : "written", error.message, error.line)
      );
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

/**
 * Where the answer can be cut out of its document in two ways and the other would earn more, a person decides. A narrower
 * cut stands in for one that cannot be read only if it is a whole right answer.
 */
function markCuts(
  question: Question,
  answer: SubmittedAnswer,
  submission: Submission,
  earlier: readonly EarlierAnswer[],
): Verdict {
  const { otherCut, blocks } = answer;
  const markOther = (): Verdict | undefined => {
    try {
      return otherCut && markAnswer(question, { ...answer, blocks: otherCut }, submission, earlier);
    } catch (error) {
      if (error instanceof Unreadable) return undefined;
      throw error;
    }
  };
  let verdict: Verdict;
  try {
    verdict = markAnswer(question, answer, submission, earlier);
  } catch (error) {
    const other =
      error instanceof Unreadable && (otherCut?.length ?? Infinity) < blocks.length ? markOther() : undefined;
    if (other?.status === "correct") return other;
    throw error;
  }
  if (verdict.status !== "correct" && (markOther()?.score ?? 0) > verdict.score)
    throw new Unreadable(answer.firstLine, "the mark depends on which of the lines here belong to the answer");
  return verdict;
}

function markAnswer(
  question: Question,
  answer: SubmittedAnswer,
  submission: Submission,
  all: readonly EarlierAnswer[],
): Verdict {
  const markOn = (grammar: Grammar, exercise: Exercise): Marked => {
    const earlier = all.filter((other) => other.grammar === grammar);
    const sheet = new Sheet(answer, grammar, submission.passages);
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
  return {
    status: statusOf(outcome.score, question.points),
    score: outcome.score,
    isFragment: shareOf(outcome.marking) < 0.5 || mistakesIn(outcome.marking).some(({ omission }) => omission),
    placed: findingsOf(question, attempt, outcome, diagnose(attempt.exercise, outcome)),
    reading: () => {
      const shown = attempt.exercise.show(outcome.answer, outcome.marking);
      return hasShieldedSymbols(attempt.sheet.grammar) ? inTypedSigns(shown) : shown;
    },
    earlier: earlierAnswerOf(attempt, outcome),
  };
}
