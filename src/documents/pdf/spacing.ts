// Sets lines as plain text in which the columns of the page stay in line.
import { widthOf } from "./geometry.js";
import { type Line, spacedPhrasesOf, wordsOf } from "./lines.js";
import { median, shareOf } from "./sequences.js";

/** In ems: a little narrower than a usual letter, which leaves room for most phrases at their true place. */
const COLUMN_WIDTH = 0.42;
/** Columns are narrowed at most to this share, to make room for a phrase of narrow letters. */
const MOST_NARROWING = 0.5;
/** Far beyond the edge of any real page. */
const LAST_COLUMN = 2000;
/** In points: edges that differ by less are one column. */
const SAME_EDGE = 1;

const WIDE = /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe4f\uff00-\uff60\uffe0-\uffe6]/g;

function columnsOf(text: string): number {
  return [...text.replace(/\p{M}/gu, "").replace(WIDE, "  ")].length;
}

/** A typewriter font may lack an arrow or an ε. */
export function isTypewritten({ glyphs }: Line): boolean {
  return shareOf(glyphs, ({ style }) => style.monospace) > 0.6;
}

/** For lines that may form one table, and so share a scale. Each comes with the edge that it is indented from. */
export function aligned(lines: readonly { line: Line; margin: number }[]): string[] {
  const rows = lines.map(({ line, margin }) =>
    spacedPhrasesOf(line).map(({ glyphs, box }) => ({
      text: wordsOf(glyphs),
      left: box[0] - margin,
      right: box[2] - margin,
    })),
  );
  const glyphs = lines.flatMap(({ line }) => line.glyphs);
  const isFixed = lines.every(({ line }) => isTypewritten(line));
  const usual = median(glyphs.map(({ box, size }) => (isFixed ? widthOf(box) : COLUMN_WIDTH * size))) || 1;
  let unit = usual;
  for (const row of isFixed ? [] : rows)
    for (const [index, { left }] of row.slice(1).entries())
      unit = Math.min(unit, (left - row[index].left) / (columnsOf(row[index].text) + 2));
  unit = Math.max(unit, MOST_NARROWING * usual);
  // Rounding must not part edges that the page has in line.
  const known = new Map<number, number>();
  const columnAt = (left: number): number => {
    const step = Math.round(left / SAME_EDGE);
    const column = known.get(step) ?? known.get(step - 1) ?? known.get(step + 1) ?? Math.round(left / unit);
    known.set(step, column);
    return Math.min(column, LAST_COLUMN);
  };
  return rows.map((row) => {
    let [result, used] = ["", 0];
    for (const { text, left } of row) {
      const spaces = Math.max(columnAt(left) - used, used === 0 ? 0 : 2);
      result += " ".repeat(spaces) + text;
      used += spaces + columnsOf(text);
    }
    return result;
  });
}
