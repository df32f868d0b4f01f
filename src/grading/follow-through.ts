import type { Grammar } from "../grammar/grammar.js";
import { LEAST_FULL_TASK, type Marking, mistakesIn, type Remark } from "../questions/marking.js";
import type { PremiseName, Premises } from "../questions/premises.js";
import type { Attempt, Outcome } from "./attempt.js";

/** An answer that later questions on its grammar may build on. */
export interface EarlierAnswer {
  readonly questionId: string;
  readonly grammar: Grammar;
  /** Where it differs from the reference. */
  readonly faults: readonly Remark[];
  /** It needs review, so nothing is known of it. */
  readonly undecided?: boolean;
  premises(): Premises;
}

export function earlierAnswerOf({ question, exercise, sheet }: Attempt, { answer, marking }: Outcome): EarlierAnswer {
  let premises: Premises | undefined;
  return {
    questionId: question.id,
    grammar: sheet.grammar,
    faults: marking.remarks.filter(({ effect }) => effect !== "note"),
    premises: () => (premises ??= exercise.implies?.(answer) ?? {}),
  };
}

/**
 * Solves the question again from the student's own earlier answers, in every combination, and returns the better of
 * that marking and the one against the reference.
 */
export function followThrough(attempt: Attempt, reference: Outcome, earlier: readonly EarlierAnswer[]): Outcome {
  if (mistakesIn(reference.marking).length === 0) return reference;
  const sources = (attempt.exercise.needs ?? []).flatMap((name) => {
    const source = earlier.findLast((answer) => answer.faults.length > 0 && answer.premises()[name] !== undefined);
    return source ? [{ name, source }] : [];
  });
  let best = reference;
  for (const chosen of nonEmptySubsets(sources)) {
    const premises: Partial<Record<PremiseName, unknown>> = Object.fromEntries(
      chosen.map(({ name, source }) => [name, source.premises()[name]]),
    );
    const own = attempt.markAgainst(attempt.exercise.solve(premises as Premises), (marking) =>
      creditFor(marking, reference.marking.size),
    );
    if (!own || own.score <= best.score) continue;
    const from = [...new Set(chosen.map(({ source }) => source))];
    best = {
      ...own,
      marking: {
        ...own.marking,
        remarks: creditedRemarks(own.marking, reference.marking, from),
        consequences: reference.marking.consequences,
      },
    };
  }
  return best;
}

/** Smallest first, so that the fewest earlier mistakes get the blame. */
function nonEmptySubsets<Value>(values: readonly Value[]): Value[][] {
  const subsets = Array.from({ length: 2 ** values.length }, (_, bits) =>
    values.filter((_, index) => (bits >> index) & 1),
  );
  return subsets.slice(1).sort((left, right) => left.length - right.length);
}

export function creditFor({ size }: Marking, fullSize: number): number {
  return size < fullSize * LEAST_FULL_TASK ? size / fullSize : 1;
}

export function shrunkTaskRemark(own: Marking, fullSize: number, questionIds: string): Remark[] {
  const explain = (): string =>
    `Your answer to ${questionIds} cuts this task from ${fullSize} entries to ${own.size}, so following it earns only that share of the points.`;
  return creditFor(own, fullSize) < 1
    ? [{ effect: "mistake", code: "task-shrunk", where: "The whole answer", weight: 0, explain }]
    : [];
}

/** What is wrong even by the student's own premises costs; the rest of what differs from the reference is carried. */
function creditedRemarks(own: Marking, reference: Marking, sources: readonly EarlierAnswer[]): Remark[] {
  const ids = sources.map(({ questionId }) => questionId).join(" and ");
  const stillWrong = new Set(mistakesIn(own).map(({ place }) => place));
  const excused = mistakesIn(reference).filter(({ place }) => !stillWrong.has(place));
  const causes = sources.flatMap(({ questionId, faults }) =>
    faults.filter((fault) => !excused.includes(fault)).map((fault) => ({ questionId, fault })),
  );
  const carried = excused.map(
    (remark): Remark => ({
      ...remark,
      effect: "carried",
      code: "follows-earlier",
      explain: () => explainCarried(remark, causes),
    }),
  );
  const wrongAnyway = new Map(mistakesIn(reference).map((remark) => [remark.place, remark]));
  // Cells go by the reference's table, which the student's own key need not be laid out like.
  const remaining = own.remarks
    .map((remark) => ({ ...remark, keyCell: wrongAnyway.get(remark.place)?.keyCell }))
    .map((remark) =>
      remark.effect === "mistake" && wrongAnyway.get(remark.place)?.explain() !== remark.explain()
        ? { ...remark, explain: () => `${remark.explain()} (This goes by your own answer to ${ids}.)` }
        : remark,
    );
  return [...shrunkTaskRemark(own, reference.size, ids), ...remaining, ...carried];
}

function explainCarried({ topics = [] }: Remark, faults: readonly { questionId: string; fault: Remark }[]): string {
  const overlap = ({ fault }: (typeof faults)[number]): number =>
    fault.topics?.filter((topic) => topics.includes(topic)).length ?? 0;
  const { questionId, fault } = faults.reduce((best, other) => (overlap(other) > overlap(best) ? other : best));
  const spot = `${fault.where}${fault.line === undefined ? "" : `, line ${fault.line}`}`;
  return `This differs from the key, but it follows from your mistake in ${questionId} (${spot}) and costs nothing more.`;
}
