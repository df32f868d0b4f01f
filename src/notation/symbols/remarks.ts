import type { Lexicon } from "./lexicon.js";
import { UNKNOWN } from "./spellings.js";

const OPENER =
  /\s(?:\/\/|--|#\s|%\s|<-|←|\.{3}|…|[-:]\s)|\/\*|[([](?=\p{L}{2}|r?\d)|\s{2}(?=\p{Ll}{3})|[,;]\s?(?=\p{Ll}{2})|[,;]?\s?[\p{Script=Han}\p{Script=Hangul}✓✔]/gu;
const NUMBER = /^[\s.…-]{0,40}[([]r?\d{1,3}[)\]]$/;

/** Where a remark starts after a string of symbols: at a sign that sets it off, if words or a rule's number follow. */
export function remarkStart(lexicon: Lexicon, text: string): number | undefined {
  for (const { index } of [...text.matchAll(OPENER)].slice(0, 50)) {
    const rest = text.slice(index, index + 200);
    const tokens = lexicon.split(rest, "lexemes");
    const unknown = tokens.filter(({ symbol }) => symbol === UNKNOWN);
    if (NUMBER.test(rest) && unknown.some(({ text }) => /\d/.test(text))) return index;
    const word = tokens.find(({ text }) => /[\p{L}✓✔]/u.test(text));
    const isWord = (typed: string): boolean => /^(?:\p{L}{2}|[\p{Script=Han}\p{Script=Hangul}✓✔])/u.test(typed);
    const isComment = /^\s?(?:\/[/*]|<-|←|#\s)/.test(rest);
    if (isComment ? unknown.some(({ text }) => isWord(text)) : word?.symbol === UNKNOWN && isWord(word.text))
      return index;
  }
  return undefined;
}
