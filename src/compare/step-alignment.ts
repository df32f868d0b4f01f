/** `carried` is a row that differs from the reference only because of an earlier one. */
export type Verdict = "right" | "carried" | "wrong";

export interface StepJudge {
  /** The student's row in the place of a reference step, or, without one, as a row of its own. */
  verdict(row: number, step?: number): Verdict;
  /** Whether the student's own parse has no gap before this row; past the last row, whether it has ended. */
  isSeamless(row: number): boolean;
}

/** A row, a step, or both. A step alone is `wrong` if the student skipped it. */
export interface StepPair {
  readonly row?: number;
  readonly step?: number;
  readonly verdict: Verdict;
}

const COST: Readonly<Record<Verdict, number>> = { right: 0, carried: 1, wrong: 10_000 };

/** Edit distance between a student's rows and the reference's steps, so that a slip, a gap or a repeat costs one. */
export function alignSteps(rows: number, steps: number, judge: StepJudge): StepPair[] {
  const diagonal = Array.from({ length: rows }, (_, row): StepPair => ({ row, step: row, verdict: "right" }));
  if (rows === steps && diagonal.every((_, row) => judge.verdict(row, row) === "right")) return diagonal;

  const verdicts = diagonal.map((_, row) => Array.from({ length: steps }, (_, step) => judge.verdict(row, step)));
  // Only rows off the reference's path can be carried, and only at the end of such a detour are steps skipped for free.
  // Otherwise a gap could hide behind rows that merely follow from each other.
  const onPath = verdicts.map((row) => row.includes("right"));
  const strictly = (row: number, verdict: Verdict): Verdict =>
    verdict === "carried" && onPath[row] ? "wrong" : verdict;
  const width = steps + 1;
  const cost = new Float64Array((rows + 1) * width).fill(Infinity);
  const last = new Array<StepPair | undefined>(cost.length);
  cost[0] = 0;
  for (let row = 0; row <= rows; row++) {
    const alone = row < rows ? strictly(row, judge.verdict(row)) : "wrong";
    const endsDetour = row > 0 && !onPath[row - 1] && (row === rows || onPath[row]);
    const skipped: Verdict = endsDetour && judge.isSeamless(row) ? "carried" : "wrong";
    for (let step = 0; step <= steps; step++) {
      const here = row * width + step;
      const offer = (pair: StepPair): void => {
        const there = here + (pair.row === undefined ? 0 : width) + (pair.step === undefined ? 0 : 1);
        if (cost[here] + COST[pair.verdict] >= cost[there]) return;
        cost[there] = cost[here] + COST[pair.verdict];
        last[there] = pair;
      };
      if (row < rows && step < steps) offer({ row, step, verdict: strictly(row, verdicts[row][step]) });
      if (row < rows) offer({ row, verdict: alone });
      if (step < steps) offer({ step, verdict: skipped });
    }
  }
  const pairs: StepPair[] = [];
  for (let here = cost.length - 1, pair = last[here]; pair; pair = last[here]) {
    pairs.push(pair);
    here -= (pair.row === undefined ? 0 : width) + (pair.step === undefined ? 0 : 1);
  }
  return pairs.reverse();
}
