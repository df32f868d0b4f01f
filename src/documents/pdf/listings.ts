// Takes the line numbers out of code listings. A program counted them, and they would pass for the numbers of rules.
import { type Line, linesOf, phrasesOf, wordsOf } from "./lines.js";
import { type Glyph, isLevel, type Mark } from "./marks.js";
import { Neighbourhood } from "./neighbourhood.js";
import { groupsOf } from "./sequences.js";
import { isTypewritten } from "./spacing.js";

/** They count up one by one in a margin that one upright rule parts from typewritten text. */
export function lineNumbersIn(glyphs: readonly Glyph[], rules: readonly Mark[]): Set<Glyph> {
  const uprights = new Neighbourhood(rules.filter((rule) => !isLevel(rule)));
  const numbered = linesOf(glyphs).flatMap((line): { number: Line; count: number; rule: Mark }[] => {
    const [number, code] = phrasesOf(line);
    const digits = wordsOf(number.glyphs);
    if (!/^\d{1,3}$/.test(digits) || (code && !isTypewritten(code))) return [];
    const end = code ? line.box[2] : number.box[2] + number.size;
    const crossed = uprights.meeting([number.box[2], line.baseline, end, line.baseline]);
    const isMargin = crossed.length === 1 && (!code || crossed[0].box[0] < code.box[0]);
    return isMargin ? [{ number, count: Number(digits), rule: crossed[0] }] : [];
  });
  // States are counted from 0.
  const margins = [...groupsOf(numbered, ({ rule }) => rule).values()].filter((margin) =>
    margin.every(({ count }, index) => count > 0 && count === margin[0].count + index),
  );
  return new Set(margins.flat().flatMap(({ number }) => number.glyphs));
}
