import { type Grammar, isNonterminal, type Production } from "../grammar/grammar.js";
import { ll1Conflicts, ll1Table } from "./ll1.js";
import { type LrConflict, type LrMethod, lrConflicts, lrTable, METHOD_NAMES } from "./lr-table.js";

export type GrammarClass = "ll1" | LrMethod | "operator";

export const CLASS_NAMES: Readonly<Record<GrammarClass, string>> = {
  ll1: "LL(1)",
  ...METHOD_NAMES,
  operator: "operator",
};

const bareGrammars = new WeakMap<Grammar, Grammar>();

/** A grammar's class is a matter of its rules; declared precedence only hides conflicts. */
export function withoutPrecedence(grammar: Grammar): Grammar {
  if (grammar.precedence.size === 0) return grammar;
  const bare = bareGrammars.get(grammar) ?? { ...grammar, precedence: new Map() };
  bareGrammars.set(grammar, bare);
  return bare;
}

export function conflictsOf(grammar: Grammar, method: LrMethod): LrConflict[] {
  return lrConflicts(lrTable(withoutPrecedence(grammar), method));
}

/** A production that is empty or has two nonterminals side by side. */
export function nonOperatorProduction(grammar: Grammar): Production | undefined {
  return grammar.productions.find(
    ({ body }) =>
      body.length === 0 ||
      body.some((symbol, index) => isNonterminal(grammar, symbol) && isNonterminal(grammar, body[index + 1])),
  );
}

export function isInClass(grammar: Grammar, name: GrammarClass): boolean {
  if (name === "operator") return nonOperatorProduction(grammar) === undefined;
  if (name === "ll1") return ll1Conflicts(ll1Table(grammar)).length === 0;
  // The canonical collection can be huge, and is not needed for a grammar that is LALR(1).
  return (name === "clr" && isInClass(grammar, "lalr")) || conflictsOf(grammar, name).length === 0;
}
