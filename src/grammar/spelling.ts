import { EPSILON_NAME, type Grammar, type GrammarSymbol, type Production } from "./grammar.js";

/** A terminal that would be taken for a part of a rule is quoted. */
export function spellSymbol({ names }: Grammar, symbol: GrammarSymbol): string {
  return /\||^(?:[-=]+>|→|⇒|::=|ε|λ|eps|epsilon)$/.test(names[symbol]) ? `'${names[symbol]}'` : names[symbol];
}

export function spell(grammar: Grammar, symbols: readonly GrammarSymbol[]): string {
  return symbols.length === 0 ? EPSILON_NAME : symbols.map((symbol) => spellSymbol(grammar, symbol)).join(" ");
}

export function spellProduction(grammar: Grammar, production: Production): string {
  return `${grammar.names[production.head]} -> ${spell(grammar, production.body)}`;
}

/** The rules in their written order, which rule numbers go by, in a form that reads back as the same grammar. */
export function spellGrammar(grammar: Grammar): string[] {
  const lines: string[] = [];
  grammar.productions.slice(1).forEach(({ head, body, index }) => {
    const alternative = spell(grammar, body);
    if (grammar.productions[index - 1].head === head) lines[lines.length - 1] += ` | ${alternative}`;
    else lines.push(`${grammar.names[head]} -> ${alternative}`);
  });
  return lines;
}
