import { UNMATCHED } from "../assignment-problem.js";
import { alignStates } from "./alignment.js";
import type { Alignment, ReferenceGraph, StateShape, StudentGraph } from "./graph.js";

/** `state` numbers the student's states and `counterpart` the reference's. `size` counts entries. */
export type StateDifference =
  | { readonly type: "wrong-entry" | "missing-entry" | "extra-entry"; readonly state: number; readonly slot: number }
  /** It points at a needless copy of the right state, which is a difference of its own. */
  | { readonly type: "entry-to-copy"; readonly state: number; readonly slot: number }
  | { readonly type: "missing-state"; readonly counterpart: number; readonly size: number }
  | { readonly type: "extra-state"; readonly state: number; readonly size: number; readonly copyOf?: number };

export interface StateComparison {
  readonly alignment: Alignment;
  /** By the reference's state: the student's, or `UNMATCHED`. */
  readonly inverse: readonly number[];
  /** The entries that agree. */
  readonly right: number;
  readonly differences: readonly StateDifference[];
}

export function compareStates(student: StudentGraph, reference: ReferenceGraph): StateComparison {
  const alignment = alignStates(student, reference);
  const inverse = new Array<number>(reference.length).fill(UNMATCHED);
  for (const [state, counterpart] of alignment.entries()) if (counterpart !== UNMATCHED) inverse[counterpart] = state;
  const copies = findCopies(student, reference, alignment, inverse);
  const absent = new Map<number, number>();
  reference.forEach((shape, counterpart) => {
    if (!student[inverse[counterpart]])
      absent.set(counterpart, [...shape.values()].filter(({ optional }) => !optional).length);
  });

  const differences: StateDifference[] = [];
  let right = 0;
  student.forEach((shape, state) => {
    const expected = reference[alignment[state]];
    if (!shape) return;
    if (!expected) {
      differences.push({
        type: "extra-state",
        state,
        size: Math.max(1, shape.size),
        copyOf: inverse[copies.get(state) ?? UNMATCHED],
      });
      return;
    }
    for (const [slot, { value, target }] of shape) {
      const other = expected.get(slot);
      if (!other) differences.push({ type: "extra-entry", state, slot });
      else if (other.value !== value) differences.push({ type: "wrong-entry", state, slot });
      else if (target === undefined || alignment[target] === other.target) right += other.optional ? 0 : 1;
      else if (copies.get(target) !== other.target) differences.push({ type: "wrong-entry", state, slot });
      else {
        differences.push({ type: "entry-to-copy", state, slot });
        right += other.optional ? 0 : 1;
      }
    }
    for (const [slot, { optional, target = UNMATCHED }] of expected) {
      if (optional || shape.has(slot)) continue;
      // Leaving out a state that nothing points at, and the entries that would, is one mistake.
      if (absent.has(target) && inverse[target] === UNMATCHED) absent.set(target, (absent.get(target) ?? 0) + 1);
      else differences.push({ type: "missing-entry", state, slot });
    }
  });
  for (const [counterpart, size] of absent)
    differences.push({ type: "missing-state", counterpart, size: Math.max(1, size) });
  return { alignment, inverse, right, differences };
}

/** Extra states that stand where one of the reference's should, and look like it, though the student has that one too. */
function findCopies(
  student: StudentGraph,
  reference: ReferenceGraph,
  alignment: Alignment,
  inverse: readonly number[],
): Map<number, number> {
  const isExtra = (state: number | undefined): state is number =>
    state !== undefined && alignment[state] === UNMATCHED && student[state] !== undefined;
  const copies = new Map<number, number>();
  if (!student.some((_, state) => isExtra(state))) return copies;
  // Going by the reference's order keeps the result independent of the student's.
  const sources = inverse.flatMap((state, counterpart) => (student[state] ? [{ state, counterpart }] : []));
  for (const { state, counterpart } of sources) {
    for (const [slot, { target: original }] of reference[counterpart]) {
      const copy = student[state]?.get(slot)?.target;
      if (original === undefined || !isExtra(copy) || copies.has(copy) || !student[inverse[original]]) continue;
      if (!resembles(student[copy] as StateShape, reference[original])) continue;
      copies.set(copy, original);
      sources.push({ state: copy, counterpart: original });
    }
  }
  return copies;
}

function resembles(shape: StateShape, original: StateShape): boolean {
  const shared = [...shape.keys()].filter((slot) => original.has(slot));
  const values = new Set([...original.values()].map(({ value }) => value));
  return shared.length * 2 > shape.size || [...shape.values()].every(({ value }) => values.has(value));
}
