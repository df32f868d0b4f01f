import { literally } from "../../documents/symbols.js";
import type { Grammar } from "../../grammar/grammar.js";
import { memoised } from "../../grammar/memoised.js";
import { withStandIns } from "../../grammar/stand-ins.js";

const ARROW = /-+>|=+>|::?=|→|⇒/;
const ONLY_ARROW = new RegExp(`^(?:${ARROW.source})$`);

/** Matches the terminals that are made of signs, quoted or apart from other signs. The readers know the common single ones. */
const patternOf = memoised(({ terminals, names }: Grammar): RegExp | undefined => {
  const signs = terminals
    .map((symbol) => names[symbol])
    .filter((name) => /^[!-~]+$/.test(name) && !/\w/.test(name) && (name.length > 1 || /['"`\\]/.test(name)))
    .sort((left, right) => right.length - left.length);
  // A slash also parts lookaheads, and a colon also ends a label.
  const neighbour = String.raw`(?:[-<>=*+\\&!~^%?@${names.includes("/") ? "/" : ""}]|:(?=\S))`;
  const patterns = signs.map((name) => {
    const sign = literally(name);
    const isFrame = /[|'"`.]/.test(name);
    const apart = isFrame
      ? String.raw`(?<![^\s,{/])${sign}(?![^\s,:}/\]])`
      : `(?<!${neighbour})${sign}(?!${neighbour})`;
    return `'${sign}'|"${sign}"|${apart}`;
  });
  // An arrow may be typed with a gap, unless its halves are symbols.
  if (names.includes("-") && names.includes(">")) patterns.push("(?<!\\S)-(?= >)");
  // The quotes around a separator are no symbols, though a quote is one.
  return patterns.length === 0 ? undefined : new RegExp(`('[,/|;]')|${patterns.join("|")}`, "g");
});

/** Puts stand-ins for terminals like `//` and `=>`, which would else be taken for a comment or an arrow. */
export function withSymbolsShielded(grammar: Grammar, text: string): string {
  const pattern = patternOf(grammar);
  if (!pattern) return text;
  return text.replace(pattern, (sign, quotedSeparator: string | undefined, at: number) => {
    if (quotedSeparator) return sign;
    const before = text.slice(Math.max(0, at - 80), at).replace(/^.*\n/s, "");
    // Someone who quotes the terminal means the bare sign as an arrow.
    const isArrow = ONLY_ARROW.test(sign) && (expectsArrow(grammar, before) || text.includes(`'${sign}'`));
    return isArrow ? sign : withStandIns(sign);
  });
}

/** The first arrow of a line, after a head or nothing, is the rule's or the derivation's own. */
function expectsArrow({ terminals, names }: Grammar, before: string): boolean {
  const word = before.trim().split(/\s/).at(-1) ?? "";
  const takesSymbol =
    (/^(?:match|shift|pop|on|\d+)$|,$/i.test(word) && !names.includes(word)) ||
    terminals.some((symbol) => names[symbol] === word);
  return !takesSymbol && !ARROW.test(before) && !/[$#{]/.test(before);
}

export function hasShieldedSymbols(grammar: Grammar): boolean {
  return patternOf(grammar) !== undefined;
}
