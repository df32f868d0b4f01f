import type { Consequence } from "../engine/consequences.js";
import type { Automaton } from "../engine/lr0-automaton.js";
import { quote, type Unreadable } from "../notation/line.js";

export type Effect = "mistake" | "carried" | "note";

export interface Witness {
  readonly input: readonly string[];
  readonly inLanguage: boolean;
}

/** One thing to tell the student. */
export interface Remark {
  readonly effect: Effect;
  readonly code: string;
  readonly line?: number;
  /** Names the spot in the student's answer, whichever key it is marked against. Parts are joined by `/`. */
  readonly place?: string;
  /** Gives nothing of the right answer away. */
  readonly where: string;
  /** What is wrong, and why. Worked out only for the marking that counts. */
  explain(): string;
  /** The entries that a mistake stands for; one if absent. */
  readonly weight?: number;
  /** The symbols and states that it is about, by which a carried mistake finds its source. */
  readonly topics?: readonly string[];
  /** It says that a whole part is absent, which is only fair if all of the answer could be read. */
  readonly omission?: boolean;
  /** The row and column of the key's table that it is about. */
  readonly keyCell?: readonly [row: number, column: number];
  /** False on a missing or wrong entry whose explanation shows nothing of the key. */
  readonly tells?: boolean;
  /** An input that shows the mistake. */
  readonly witness?: Witness;
}

export interface Marking {
  /** Entries that earn credit. */
  readonly right: number;
  /** Entries in the key. */
  readonly size: number;
  readonly remarks: readonly Remark[];
  /** For an answer with states: the key's automaton, and the counterpart there of each of the student's states. */
  readonly states?: { readonly automaton: Automaton; readonly counterparts: readonly number[] };
  /** By place: what the mistakes in a table do to the parser. It takes a search. */
  consequences?(): ReadonlyMap<string, Consequence>;
  /** Why a person must decide, if this turns out to be the best marking. */
  readonly undecided?: Unreadable;
}

export const topic = {
  nonterminal: (symbol: number): string => `nonterminal ${symbol}`,
  lookahead: (symbol: number): string => `lookahead ${symbol}`,
  state: (state: number): string => `state ${state}`,
};

/** A task that a student's own mistake cut to less than this share of its size earns only its share. */
export const LEAST_FULL_TASK = 0.75;

export function mistakesIn({ remarks }: Marking): Remark[] {
  return remarks.filter(({ effect }) => effect === "mistake");
}

/** right ÷ (right + wrong + missing + extra) */
export function shareOf(marking: Marking): number {
  const lost = mistakesIn(marking).reduce((sum, { weight = 1 }) => sum + weight, 0);
  return lost === 0 ? 1 : marking.right / (marking.right + lost);
}

/** `a`, `b` and `c` */
export function listInWords(texts: readonly string[], conjunction = "and"): string {
  const quoted = texts.map(quote);
  return quoted.length < 2 ? quoted.join("") : `${quoted.slice(0, -1).join(", ")} ${conjunction} ${quoted.at(-1)}`;
}

/** The marking of an answer that is simply right or wrong. */
export function allOrNothing(mistake?: Omit<Remark, "effect">): Marking {
  return { right: mistake ? 0 : 1, size: 1, remarks: mistake ? [{ ...mistake, effect: "mistake" }] : [] };
}

/** A slip that ends the work early must not spare the student the rest of it. */
export function chargeShortcut(marking: Marking): Marking {
  const { right, size, remarks } = marking;
  const done = mistakesIn(marking).reduce((sum, { weight = 1 }) => sum + weight, right);
  const first = remarks.findIndex(({ effect }) => effect === "mistake");
  if (first < 0 || done >= size * LEAST_FULL_TASK) return marking;
  const { explain, weight = 1 } = remarks[first];
  const charged = (): string =>
    `${explain()} This cuts the work to ${done} of its ${size} steps, and the rest earn nothing.`;
  return {
    ...marking,
    remarks: remarks.with(first, { ...remarks[first], weight: weight + size - done, explain: charged }),
  };
}
