import type { Sheet } from "../sheet.js";
import { secondThoughts } from "./second-thoughts.js";

/** Words and signs that make a number a bound, a guess or a denial. */
const BEFORE_INEXACT =
  /(?:(?:\b(?:not|never|cannot|than|least|most|over|under|above|below|up to|about|around|roughly|approx(?:imately|\.)?|nearly|almost)|n't)(?: (?:be|have|has|exactly|just|only|equal to))*|(?<![-=])>=?|<=?|!=|[≠≥≤≈~]|不是|至少|至多|大约|超过)\s*$/i;
const AFTER_INEXACT =
  /^(?:\+(?! ?\d)|-?ish\b|(?: states)? (?:or (?:more|less|fewer|so)|at (?:least|most)|(?:is|would be) (?:wrong|incorrect|not|too))\b)/i;

function isInexact(text: string, count: number): boolean {
  return [...text.matchAll(/\d+/g)].some(
    ({ 0: digits, index }) =>
      Number(digits) === count &&
      (BEFORE_INEXACT.test(text.slice(Math.max(0, index - 40), index)) ||
        AFTER_INEXACT.test(text.slice(index + digits.length))),
  );
}

const NUMBER_WORDS =
  "zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen twenty".split(
    " ",
  );

/** The one count that an answer gives. State names and the 1 of LR(1) are no counts. */
export function readCount(sheet: Sheet): { count: number; line: number } {
  const lines = sheet.plainLines().map(({ text, number }) => ({
    line: number,
    text: text
      .replace(
        /\p{L} ?\(\d\)|\p{L}?\d{1,9} ?(?:-|~|\.{2,3}|to|through) ?\p{L}?\d+|\p{Script=Latin}\d+|状态\d+|state \d+/giu,
        " ",
      )
      .replace(/\b(?:fig(?:ure|\.)?|table|page|section) ?\d+|[[(]\d+ ?(?:points?|pts?|marks?)[\])]/gi, " ")
      .replace(/(?<=\d),(?=\d{3})/g, "")
      .replace(/(?<![\p{L}-])\p{L}+(?![\p{L}-])/gu, (word) =>
        NUMBER_WORDS.includes(word.toLowerCase()) ? `${NUMBER_WORDS.indexOf(word.toLowerCase())}` : word,
      ),
  }));
  const found = (pattern: RegExp): { count: number; line: number }[] =>
    lines.flatMap(({ text, line }) => [...text.matchAll(pattern)].map((match) => ({ count: Number(match[1]), line })));
  const candidates = [
    /^\W*(?:answer\W*)?(\d+)(?: states)?\W*$/gi,
    /(?<![\d.])(\d+)\s+(?:\p{L}+\s+)?(?:states|item sets|sets)/giu,
    /(?<![\d.])(\d+(?:\.\d+)?)/g,
  ].map(found);
  const hedged = lines.some(({ text }) => /\d\s*(?:or|\/)\s*\d/.test(text));
  const [first, ...others] = candidates.find(({ length }) => length > 0) ?? [];
  if (!first || hedged || others.some(({ count }) => count !== first.count))
    throw sheet.unreadable("the answer is not one number");
  const later = secondThoughts(sheet).match(/(?<![\p{L}\d(])\d+/gu) ?? [];
  if (lines.some(({ text }) => isInexact(text, first.count)) || later.some((digits) => Number(digits) !== first.count))
    throw sheet.unreadable(`the answer does not plainly say that the number is ${first.count}`);
  return first;
}
