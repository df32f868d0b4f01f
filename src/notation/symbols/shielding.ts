import { literally } from "../../documents/symbols.js";
import type { Grammar } from "../../grammar/grammar.js";
import { memoised } from "../../grammar/memoised.js";
import { withStandIns } from "../../grammar/stand-ins.js";

const OPERATOR_SIGN = String.raw`[-<>=:*/+\\&!~^%?@]`;
const ARROW = /-+>|=+>|::?=|→|⇒/;

/** Matches the terminals that are made of signs, quoted or apart from other signs. The readers know the common single ones. */
const patternOf = memoised(({ terminals, names }: Grammar): RegExp | undefined => {
  const signs = terminals
    .map((symbol) => names[symbol])
    .filter((name) => /^[!-~]+$/.test(name) && !/\w/.test(name) && (name.length > 1 || /['"`\\]/.test(name)))
    .sort((left, right) => right.length - left.length);
  const patterns = signs.map((name) => {
    const sign = literally(name);
    const isFrame = /[|'"`.]/.test(name);
    const apart = isFrame
      ? String.raw`(?<![^\s,{/])${sign}(?![^\s,}/\]])`
      : `(?<!${OPERATOR_SIGN})${sign}(?!${OPERATOR_SIGN})`;
    return `'${sign}'|"${sign}"|${apart}`;
  });
  return signs.length === 0 ? undefined : new RegExp(patterns.join("|"), "g");
});

/** Puts stand-ins for terminals like `//` and `=>`, which would else be taken for a comment or an arrow. */
export function withSymbolsShielded(grammar: Grammar, text: string): string {
  const pattern = patternOf(grammar);
  if (!pattern) return text;
  return text.replace(pattern, (sign, at: number) => {
    const before = text.slice(Math.max(0, at - 80), at).replace(/^.*\n/s, "");
    // The first arrow of a line, after a head or nothing, is the rule's or the derivation's own.
    const mayBeNotation = ARROW.test(sign) && !/^['"]/.test(sign) && !ARROW.test(before);
    return mayBeNotation && /^\s*(?:[^\s{]+\s+)?[^\s{]*\s*$/.test(before) ? sign : withStandIns(sign);
  });
}

export function hasShieldedSymbols(grammar: Grammar): boolean {
  return patternOf(grammar) !== undefined;
}
