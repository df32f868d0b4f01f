// Finds text that is set in columns. Aligned answers look the same, but are painted row by row.
import type { Box } from "../document.js";
import { enclosing, heightOf, widthOf } from "./geometry.js";
import type { Mark } from "./marks.js";
import { Neighbourhood } from "./neighbourhood.js";
import { runsOf, shareOf, sortedBy } from "./sequences.js";

// In ems.
/** LaTeX leaves 10 points between columns. */
const NARROWEST_GUTTER = 0.75;
/** Three lines. Anything lower is a wrapped cell. */
const LOWEST_COLUMN = 3;
/** Anything narrower is a margin of numbers. */
const NARROWEST_COLUMN = 3;

/** As shares of the page's width: where the two columns of a page start. */
const [FIRST_START, SECOND_START] = [0.23, { from: 0.46, to: 0.6 }];
/** Browsers paint a formula's array column by column, but nearly all of its cells stand level with another. */
const LEVEL_SHARE = 0.8;

/** The pieces of a page in groups that are read one after the other, each from top to bottom. */
export function flowsOf<Piece extends Mark>(pieces: readonly Piece[], page: Box, em: number): Piece[][] {
  const climbs = (piece: Piece, last: Piece): boolean => piece.box[1] < last.box[1] - em && piece.box[0] > last.box[2];
  const descents = runsOf(
    sortedBy(pieces, ({ order }) => order),
    (piece, last) => !climbs(piece, last),
  );
  const neighbourhood = new Neighbourhood(pieces);
  const sections: Piece[][][] = [];
  for (let index = 1; index < descents.length; index++) {
    const [left, right] = sidesOf(descents[index - 1], descents[index], em);
    if (!areColumns(left, right, neighbourhood, page, em)) continue;
    const section = sections.at(-1);
    const isThird = section?.at(-1)?.includes(left[0]);
    if (section && isThird) section.splice(-1, 1, left, right);
    else sections.push([left, right]);
  }
  const taken = new Set(sections.flat(2));
  const units = [
    ...sections.map((columns) => ({ top: enclosing(columns.flat())[1], columns, isSection: true })),
    ...pieces
      .filter((piece) => !taken.has(piece))
      .map((piece) => ({ top: piece.box[1], columns: [[piece]], isSection: false })),
  ];
  const given = new Set<Piece>();
  return runsOf(
    sortedBy(units, ({ top }) => top),
    (unit, last) => !unit.isSection && !last.isSection,
  )
    .flatMap((run) => (run[0].isSection ? run[0].columns : [run.flatMap(({ columns }) => columns[0])]))
    .map((flow) => flow.filter((piece) => !given.has(piece) && given.add(piece)));
}

/** What was painted just before and just after the pen climbed, as far as it stands side by side. */
function sidesOf<Piece extends Mark>(before: Piece[], after: Piece[], em: number): [Piece[], Piece[]] {
  const [start, top] = after[0].box;
  const left = before.slice(before.findLastIndex(({ box }) => box[2] > start || box[3] < top - em) + 1);
  const edge = enclosing(left)[2];
  const end = after.findIndex(({ box }) => box[0] < edge);
  return [left, end < 0 ? after : after.slice(0, end)];
}

function areColumns(left: Mark[], right: Mark[], all: Neighbourhood<Mark>, page: Box, em: number): boolean {
  if (left.length === 0 || right.length === 0) return false;
  const [one, other] = [enclosing(left), enclosing(right)];
  const gutter = (one[2] + other[0]) / 2;
  if (other[0] - one[2] < NARROWEST_GUTTER * em || heightOf(one) < LOWEST_COLUMN * em) return false;
  if (widthOf(one) < NARROWEST_COLUMN * em) return false;
  if (all.meeting([gutter, Math.max(one[1], other[1]), gutter, Math.min(one[3], other[3])]).length > 0) return false;
  const [first, second] = [one, other].map((box) => (box[0] - page[0]) / widthOf(page));
  if (first < FIRST_START && second > SECOND_START.from && second < SECOND_START.to) return true;
  const isLevel = ({ box }: Mark): boolean =>
    all.meeting([one[0], box[1], one[2], box[3]]).some((piece) => Math.abs(piece.box[3] - box[3]) < em / 10);
  return heightOf(other) >= LOWEST_COLUMN * em && shareOf(right, isLevel) < LEVEL_SHARE;
}
