/** A table cell, an item or a transition, without anything that depends on what states are called. */
export interface Entry {
  /** Two entries in the same slot agree if their values are equal and their targets correspond. */
  readonly value: string;
  readonly target?: number;
  /** On the reference's side: the student need not give it. */
  readonly optional?: boolean;
}

/** Entries by slot: a column, or an item. */
export type StateShape = ReadonlyMap<number, Entry>;

/** `undefined` is a state that is pointed at but never written out. */
export type StudentGraph = readonly (StateShape | undefined)[];

/** State 0 is the start state. */
export type ReferenceGraph = readonly StateShape[];

/** For each of the student's states, the reference's or `UNMATCHED`. */
export type Alignment = readonly number[];

export function signatureOf(state: StateShape): string {
  return [...state]
    .sort(([left], [right]) => left - right)
    .map(([slot, { value }]) => `${slot}:${value}`)
    .join(" ");
}
