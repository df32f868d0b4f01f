import { cheapestMatching, UNMATCHED } from "../assignment-problem.js";
import { canonicalOrder } from "./canonical-order.js";
import { AlignmentCosts } from "./costs.js";
import { searchExactly } from "./exact-search.js";
import type { Alignment, ReferenceGraph, StateShape, StudentGraph } from "./graph.js";
import { refine, seedBySimilarity } from "./local-search.js";

/** Up to this many states the search always runs to the end. */
const ALWAYS_EXACT = 8;
/** For larger ones. Far above the lower bound, as under a wrong rule numbering, a search seldom ends or gains anything. */
const EXACT_BUDGET = { near: 50_000, far: 2_000 } as const;
const NEAR = 8;

/** The one-to-one map from the student's states to the reference's that leaves the least to mend. */
export function alignStates(student: StudentGraph, reference: ReferenceGraph): Alignment {
  const perfect = alignPerfectly(student, reference);
  if (perfect) return perfect;
  const order = canonicalOrder(student);
  const rank = new Array<number>(order.length);
  for (const [position, state] of order.entries()) rank[state] = position;
  const renumber = (shape: StateShape): StateShape =>
    new Map(
      [...shape]
        .sort(([left], [right]) => left - right)
        .map(([slot, entry]) => [slot, entry.target === undefined ? entry : { ...entry, target: rank[entry.target] }]),
    );
  const costs = new AlignmentCosts(
    order.map((state) => student[state] && renumber(student[state])),
    reference,
  );
  const found = search(costs);
  return rank.map((position) => found[position]);
}

function search(costs: AlignmentCosts): Alignment {
  const { rows, columns } = costs;
  const relaxed = cheapestMatching(costs.pairing, rows, columns);
  const lowerBound = relaxed.columnOf.reduce((sum, column, row) => sum + costs.ofPair(row, column), costs.base);
  let best: Alignment = relaxed.columnOf;
  if (costs.total(best) > lowerBound) best = refine(costs, seedBySimilarity(costs), lowerBound);
  if (costs.total(best) > lowerBound) {
    const budget = EXACT_BUDGET[costs.total(best) - lowerBound <= NEAR ? "near" : "far"];
    best = searchExactly(costs, relaxed, best, Math.max(rows, columns) <= ALWAYS_EXACT ? Infinity : budget);
  }
  // A pair with nothing in common but many differences is better told as one state too many and one missing.
  const parted = [...best];
  for (let row = 0; row < rows; row++) {
    if (
      parted[row] === UNMATCHED ||
      costs.ofPair(row, parted[row]) < 0 ||
      costs.differences[row * columns + parted[row]] <= 2
    )
      continue;
    if (costs.total(parted.with(row, UNMATCHED)) <= costs.total(parted)) parted[row] = UNMATCHED;
  }
  return parted;
}

/** A walk from the start state settles a right answer in linear time. */
function alignPerfectly(student: StudentGraph, reference: ReferenceGraph): Alignment | undefined {
  if (student.length !== reference.length) return undefined;
  const entered = new Set<number | undefined>();
  for (const shape of student) for (const { target } of shape?.values() ?? []) entered.add(target);
  const start = student.findIndex((_, state) => !entered.has(state));
  const walked = new Map([[start, 0]]);
  for (const [state, counterpart] of walked) {
    const [shape, expected] = [student[state], reference[counterpart]];
    if (shape?.size !== expected.size) return undefined;
    for (const [slot, { value, target }] of shape) {
      const other = expected.get(slot);
      if (other?.value !== value) return undefined;
      if (target === undefined || other.target === undefined) continue;
      if ((walked.get(target) ?? other.target) !== other.target) return undefined;
      walked.set(target, other.target);
    }
  }
  const complete = walked.size === student.length && new Set(walked.values()).size === student.length;
  return complete ? student.map((_, state) => walked.get(state) as number) : undefined;
}
