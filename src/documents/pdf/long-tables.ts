// Joins the parts of a table that crosses pages. They are cut into cells as one, as only the first has the header.
import type { Box } from "../document.js";
import { MOST_HEADER_LINES } from "./bands.js";
import { type CutRow, rowsOf } from "./cells.js";
import { enclosing, heightOf, middleY, widthOf } from "./geometry.js";
import { columnEdges, type Grid } from "./grids.js";
import type { Flow } from "./layout.js";
import { linesOf, wordsOf } from "./lines.js";
import type { Mark } from "./marks.js";
import { TOUCH } from "./rules.js";
import { intervalOf } from "./sequences.js";

export interface TablePart {
  readonly grid: Grid;
  readonly flow: Flow;
}

/** A table that ends above this share of its page was not cut off by the page's end. */
const LOW_ON_PAGE = 0.7;

/** For a table that follows another with nothing between. */
export function continues(next: TablePart, last: TablePart): boolean {
  const { paper } = last.flow;
  if (next.flow === last.flow || last.grid.box[3] < paper[1] + LOW_ON_PAGE * heightOf(paper)) return false;
  const [before, after] = [last, next].map(({ grid }) => columnEdges(grid).map((edge) => edge - grid.box[0]));
  if (before.length !== after.length) return false;
  // A browser sizes the columns of the whole table, and so does LaTeX; a new table has widths of its own.
  return before.every((edge, index) => Math.abs(edge - after[index]) < TOUCH);
}

/** Each row with its box on its own page. */
export function joinedRows(parts: readonly TablePart[]): (CutRow & { flow: Flow })[] {
  const [{ grid: first }] = parts;
  const header = linesOf(first.glyphs)
    .slice(0, MOST_HEADER_LINES)
    .map(({ glyphs }) => wordsOf(glyphs));
  const tops = [first.box[1]];
  for (const { grid } of parts) tops.push(tops[tops.length - 1] + heightOf(grid.box));
  const moved = parts.map(({ grid }, index) => {
    const [right, down] = [first.box[0] - grid.box[0], tops[index] - grid.box[1]];
    const move = <Kind extends Mark>(mark: Kind): Kind => ({ ...mark, box: shifted(mark.box, right, down) });
    const lines = linesOf(grid.glyphs);
    const firstNew = lines.findIndex(({ glyphs }, at) => index === 0 || wordsOf(glyphs) !== header[at]);
    const glyphs = (firstNew < 0 ? [] : lines.slice(firstNew)).flatMap((line) => line.glyphs);
    // A page may end without a rule, but ends a row all the same.
    const [left, top, end, bottom] = shifted(grid.box, right, down);
    const ends = [top, bottom].map((y): Mark => ({ box: [left, y, end, y], order: grid.order }));
    const textTop = firstNew > 0 ? middleY(lines[firstNew - 1].box) : -Infinity;
    const isKept = (rule: Mark): boolean => rule.box[3] > textTop || widthOf(rule.box) === 0;
    return {
      box: shifted(grid.box, right, down),
      rules: [...grid.rules.filter(isKept).map(move), ...ends],
      glyphs: glyphs.map((glyph) => ({ ...move(glyph), baseline: glyph.baseline + down })),
    };
  });
  const [rules, glyphs] = [moved.flatMap((part) => part.rules), moved.flatMap((part) => part.glyphs)];
  return rowsOf({ box: enclosing(moved), order: first.order, rules, glyphs }, parts.length).map((row) => {
    const index = intervalOf(tops, middleY(row.box));
    const { grid, flow } = parts[index];
    return { ...row, flow, box: shifted(row.box, grid.box[0] - first.box[0], grid.box[1] - tops[index]) };
  });
}

function shifted(box: Box, right: number, down: number): Box {
  return [box[0] + right, box[1] + down, box[2] + right, box[3] + down];
}
