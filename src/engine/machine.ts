import type { GrammarSymbol, Production } from "../grammar/grammar.js";

/** What one row of a trace shows. Stacks run from bottom to top; no part holds an end marker. */
export interface Configuration {
  readonly symbols: readonly GrammarSymbol[];
  /** LR only: one more than there are symbols. */
  readonly states?: readonly number[];
  readonly input: readonly GrammarSymbol[];
}

export type Move =
  | { readonly type: "shift"; readonly target?: number }
  /** An operator-precedence parser reduces without naming a production. */
  | { readonly type: "reduce"; readonly production?: Production }
  | { readonly type: "expand"; readonly production: Production }
  | { readonly type: "match" | "pop" | "scan" | "accept" | "error" };

export interface Step extends Configuration {
  readonly move: Move;
}

/** A table-driven parser. Both functions take any configuration, also one that the parser would never reach. */
export interface Machine {
  readonly start: Configuration;
  /** The moves that the table allows: more than one in a conflict, and `error` rather than none. */
  moves(configuration: Configuration): readonly Move[];
  /** Undefined if the move ends the parse or cannot be made. */
  apply(configuration: Configuration, move: Move): Configuration | undefined;
}

export interface Run {
  readonly steps: readonly Step[];
  readonly ending: "accept" | "error" | "conflict" | "loop";
}

export const ERROR: Move = { type: "error" };
export const ACCEPT: Move = { type: "accept" };

/** More moves than this without reading a token count as a loop. */
const LONGEST_STALL = 300;

/** Runs to the end. At a conflict `choose` picks a move; without it, the run stops there. */
export function run(machine: Machine, choose?: (moves: readonly Move[]) => Move): Run {
  const steps: Step[] = [];
  let configuration = machine.start;
  for (let stalled = 0; stalled < LONGEST_STALL; ) {
    const moves = machine.moves(configuration);
    const move = moves.length > 1 && choose ? choose(moves) : moves[0];
    steps.push({ ...configuration, move });
    if (moves.length > 1 && !choose) return { steps, ending: "conflict" };
    const next = machine.apply(configuration, move);
    if (!next) return { steps, ending: move.type === "accept" ? "accept" : "error" };
    stalled = next.input.length < configuration.input.length ? 0 : stalled + 1;
    configuration = next;
  }
  return { steps, ending: "loop" };
}
