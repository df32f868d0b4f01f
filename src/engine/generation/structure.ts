import { type Grammar, isNonterminal } from "../../grammar/grammar.js";
import { fingerprintOf } from "../fingerprint.js";

/**
 * The same for grammars that differ only in names and in the order of rules, by colour refinement. Two that differ
 * more may very rarely share it too, which errs on the safe side.
 */
export function structureOf(grammar: Grammar): string {
  let colours = grammar.names.map((_, symbol): string => (isNonterminal(grammar, symbol) ? "N" : "t"));
  for (let round = 0; round < 4; round++) {
    const uses = colours.map((colour) => [colour]);
    for (const { head, body } of grammar.productions) {
      const symbols = [head, ...body];
      const rule = fingerprintOf(symbols.map((symbol) => colours[symbol] + symbols.indexOf(symbol)).join());
      for (const [position, symbol] of symbols.entries()) uses[symbol].push(rule + position);
    }
    colours = uses.map((list) => fingerprintOf(list.sort().join()));
  }
  return fingerprintOf(colours.sort().join());
}
