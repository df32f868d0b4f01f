import type { LrMethod } from "../engine/lr-table.js";
import { type Grammar, type GrammarSymbol, isNonterminal } from "../grammar/grammar.js";
import { quote } from "../notation/line.js";
import { lexiconOf } from "../notation/symbols/lexicon.js";
import { EPSILON } from "../notation/symbols/spellings.js";
import { BadQuestion, type Schema } from "./kind.js";

// Keys that several kinds of question share.

export type MethodKey = LrMethod | "lr1";

export const METHOD: Schema = {
  enum: ["lr0", "slr", "lalr", "clr", "lr1"],
  description: "The LR method; lr1 is another name for clr.",
};

export const INPUT: Schema = {
  type: "string",
  description: "A string of the grammar's symbols, with or without spaces; ε for the empty one.",
};

export const RECOVERY: Schema = { enum: ["pop-scan", "synch"], description: "The style of error recovery." };

export function methodOf(key: MethodKey): LrMethod {
  return key === "lr1" ? "clr" : key;
}

/** The symbols of an instructor's string. Nothing is respelled here: a near miss is an error. */
export function symbolsIn(
  grammar: Grammar,
  key: string,
  text: string,
  allowed: "terminals" | "symbols",
): GrammarSymbol[] {
  const all = lexiconOf(grammar).split(text.trim(), "lexemes");
  const tokens = all.at(-1)?.symbol === grammar.end ? all.slice(0, -1) : all;
  if (tokens.length === 1 && tokens[0].symbol === EPSILON && /^(?:[εϵλ]|eps|epsilon)$/.test(tokens[0].text)) return [];
  const fits = (symbol: GrammarSymbol): boolean =>
    symbol >= 0 &&
    symbol !== grammar.end &&
    symbol !== grammar.augmented &&
    (allowed === "symbols" || !isNonterminal(grammar, symbol));
  const stray = tokens.find(({ symbol, respelled }) => respelled || !fits(symbol));
  if (stray) {
    const known = grammar.names.filter((_, symbol) => fits(symbol)).join(" ");
    const what = allowed === "terminals" ? "terminal" : "symbol";
    throw new BadQuestion(
      key,
      `${quote(stray.text)} is not a ${what} of the grammar. Use only ${quote(known)}, or give the grammar a \`tokens\` pattern for it`,
    );
  }
  return tokens.map(({ symbol }) => symbol);
}
