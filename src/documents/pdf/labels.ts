// Tells the lines that are set off by their type.
import type { LabelBlock } from "../document.js";
import { type Line, phrasesOf, wordsOf } from "./lines.js";
import { groupsOf, runsOf, shareOf, sortedBy } from "./sequences.js";
import { isTypewritten } from "./spacing.js";

/** The least step from a body to a heading is from 11 points to 12, but that also parts pasted text from typed. */
const LARGER = { bold: 1.07, plain: 1.15 } as const;
/** In glyphs. Two lines of this length in one size are prose, however much small print there is besides. */
const PROSE_LENGTH = 55;
/** So many lines on end are no title. Their size is that of formulas or pasted text, wherever else it occurs. */
const PASSAGE_LINES = 6;
/** A line with more gaps than after its number and before its points is the head of a table. */
const MOST_PHRASES = 3;
/** Such as "2.1", "Question 2", "(b)" and "IV.". */
const NUMBERED = /\d|^\(?(?:\p{L}|[ivx]+)[.):、]$/iu;

/** A production or a set, however large it is set. */
const STATEMENT = /^\S+ ?(?:→|⇒|[-−]+ ?>|::=|= ?[{])/;

export type Label = Pick<LabelBlock, "role" | "depth" | "text">;

/** To half a point, as writers round sizes. */
const sizeOf = ({ size }: Line): number => Math.round(size * 2) / 2;

function isBold({ glyphs }: Line): boolean {
  const letters = glyphs.filter(({ text }) => /[\p{L}\p{N}]/u.test(text));
  return shareOf(letters, ({ style }) => style.bold) === 1;
}

const isFormula = ({ glyphs }: Line): boolean => shareOf(glyphs, ({ style }) => style.formula) >= 0.5;

/** `tableSizes` speak for the body where a document has little else but headings. */
function bodySizeOf(lines: readonly Line[], tableSizes: readonly number[]): number {
  const plain = lines.filter((line) => !isBold(line) && !isFormula(line));
  const prose = plain.filter((line) => !isTypewritten(line));
  const sizes = (some: readonly Line[]): number[] => some.flatMap((line) => line.glyphs.map(() => sizeOf(line)));
  const sample = [sizes(prose), sizes(plain), tableSizes, sizes(lines)].find(({ length }) => length > 0) ?? [];
  const [[commonest] = [0]] = sortedBy([...groupsOf(sample, (size) => size)], ([, all]) => -all.length);
  const long = groupsOf(
    prose.filter(({ glyphs }) => glyphs.length >= PROSE_LENGTH),
    sizeOf,
  );
  return [...long].reduce((most, [size, all]) => (all.length > 1 ? Math.max(most, size) : most), commonest);
}

export function labelsOf(lines: readonly Line[], tableSizes: readonly number[]): Map<Line, Label> {
  const body = bodySizeOf(lines, tableSizes);
  const passages = runsOf(lines, (line, last) => sizeOf(line) === sizeOf(last) && !isBold(line) && !isBold(last));
  const passageSizes = new Set(passages.filter(({ length }) => length >= PASSAGE_LINES).map(([line]) => sizeOf(line)));
  const isLarge = (line: Line): boolean =>
    isBold(line)
      ? sizeOf(line) >= body * LARGER.bold
      : sizeOf(line) >= body * LARGER.plain && !passageSizes.has(sizeOf(line));
  const setOff = lines.flatMap((line) => {
    if (isFormula(line) || !(isLarge(line) || isBold(line))) return [];
    const phrases = phrasesOf(line).map(({ glyphs }) => wordsOf(glyphs));
    if (STATEMENT.test(phrases.join(" "))) return [];
    return phrases.length <= (NUMBERED.test(phrases[0]) ? MOST_PHRASES : 1) ? [{ line, text: phrases.join(" ") }] : [];
  });
  const sizes = new Set(setOff.filter(({ line }) => isLarge(line)).map(({ line }) => sizeOf(line)));
  const depths = new Map(sortedBy([...sizes], (size) => -size).map((size, rank) => [size, rank + 1]));
  return new Map(
    setOff.map(({ line, text }): [Line, Label] => [
      line,
      isLarge(line)
        ? { role: "heading", depth: depths.get(sizeOf(line)) ?? 1, text }
        : { role: "bold", depth: 1, text },
    ]),
  );
}
