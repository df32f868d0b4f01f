import { quote } from "../notation/line.js";

export type Effect = "mistake" | "carried" | "note";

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
}

export interface Marking {
  /** Entries that earn credit. */
  readonly right: number;
  /** Entries in the key. */
  readonly size: number;
  readonly remarks: readonly Remark[];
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
