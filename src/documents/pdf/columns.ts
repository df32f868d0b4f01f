// Finds text that is set in columns. Aligned answers look the same, but are painted row by row.
import { enclosing, heightOf, meets, widthOf } from "./geometry.js";
import type { Glyph, Mark } from "./marks.js";
import { runsOf, shareOf, sortedBy } from "./sequences.js";

// In ems.
/** LaTeX leaves 10 points between columns. */
const NARROWEST_GUTTER = 0.75;
/** Three lines. Anything lower is a wrapped cell. */
const LOWEST_COLUMN = 3;
/** Anything narrower is a margin of numbers. */
const NARROWEST_COLUMN = 3;

/** Each try looks at the whole page, so only the highest climbs are tried, and columns are cut only so often. */
const [MOST_CLIMBS, MOST_CUTS] = [12, 4];

interface Piece extends Mark {
  readonly glyphs?: readonly Glyph[];
}

/** The pieces of a page in groups that are read one after the other, each from top to bottom. */
export function flowsOf<Kind extends Piece>(pieces: readonly Kind[], em: number, cutsLeft = MOST_CUTS): Kind[][] {
  const painted = sortedBy(pieces, ({ order }) => order);
  const climbs = painted.flatMap(({ box }, index) => {
    const last = painted[index - 1]?.box;
    return last && box[0] > last[2] && box[1] < last[1] - em ? [{ index, height: last[1] - box[1] }] : [];
  });
  const taken = new Set<Kind>();
  const sections: Kind[][][] = [];
  for (const { index } of sortedBy(climbs, ({ height }) => -height).slice(0, cutsLeft > 0 ? MOST_CLIMBS : 0)) {
    const sides = sidesOf(painted.slice(0, index), painted.slice(index), em);
    if (sides.flat().some((piece) => taken.has(piece)) || !areColumns(sides[0], sides[1], pieces, em)) continue;
    for (const piece of sides.flat()) taken.add(piece);
    sections.push(sides);
  }
  const units = [...sections, ...pieces.filter((piece) => !taken.has(piece)).map((piece) => [[piece]])];
  const fromTop = sortedBy(
    units.map((sides) => ({ sides, top: enclosing(sides.flat())[1] })),
    ({ top }) => top,
  ).map(({ sides }) => sides);
  return runsOf(fromTop, (unit, last) => unit.length === 1 && last.length === 1).flatMap((run) =>
    run[0].length === 1 ? [run.flat(2)] : run[0].flatMap((side) => flowsOf(side, em, cutsLeft - 1)),
  );
}

/** What was painted just before and just after the pen climbed, as far as it stands side by side. */
function sidesOf<Kind extends Piece>(before: Kind[], after: Kind[], em: number): Kind[][] {
  const [start, top] = after[0].box;
  const left = before.slice(before.findLastIndex(({ box }) => box[2] > start || box[3] < top - em) + 1);
  const edge = enclosing(left)[2];
  const end = after.findIndex(({ box }) => box[0] < edge);
  return [left, end < 0 ? after : after.slice(0, end)];
}

function areColumns(left: Piece[], right: Piece[], all: readonly Piece[], em: number): boolean {
  if (left.length === 0 || right.length === 0) return false;
  const [one, other] = [enclosing(left), enclosing(right)];
  const isRoomy = other[0] - one[2] >= NARROWEST_GUTTER * em && widthOf(one) >= NARROWEST_COLUMN * em;
  if (!isRoomy || heightOf(one) < LOWEST_COLUMN * em) return false;
  // A lone table or picture stands beside its label, not in a column of its own.
  if (left.length === 1 || right.length === 1) return false;
  const gutter = (one[2] + other[0]) / 2;
  const [top, bottom] = [Math.max(one[1], other[1]), Math.min(one[3], other[3])];
  if (all.some(({ box }) => meets(box, [gutter, top, gutter, bottom]))) return false;
  // Browsers paint a formula's array column by column.
  return shareOf(right, ({ glyphs }) => glyphs?.[0].style.formula === true) < 0.5;
}
