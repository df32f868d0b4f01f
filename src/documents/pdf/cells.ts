// Cuts a table into cells.
import type { Box, Cell } from "../document.js";
import { FILE_LIMITS, refuseAbove } from "../files/limits.js";
import { MOST_HEADER_LINES } from "./bands.js";
import { grown, middleX, middleY } from "./geometry.js";
import { bandEdges, columnEdges, distinctPlaces, type Grid } from "./grids.js";
import { guttersOf } from "./gutters.js";
import { type Line, linesOf, phrasesOf, wordsOf } from "./lines.js";
import { type Glyph, isLevel, type Mark } from "./marks.js";
import { Neighbourhood } from "./neighbourhood.js";
import { unruledRowEdges } from "./rows.js";
import { TOUCH } from "./rules.js";
import { groupsOf, intervalOf, runsOf, sortedBy } from "./sequences.js";

export interface CutRow {
  readonly box: Box;
  readonly cells: readonly Cell[];
}

/** Where a table's columns and rows part. */
interface Lattice {
  readonly columns: readonly number[];
  readonly rows: readonly number[];
  readonly ruledColumns: ReadonlySet<number>;
  readonly ruledRows: ReadonlySet<number>;
  /** Above this lie the titles of columns that gutters part. */
  readonly headerTop: number;
  readonly levels: Neighbourhood<Mark>;
  readonly uprights: Neighbourhood<Mark>;
}

interface OpenCell {
  readonly first: number;
  readonly columns: number;
  rows: number;
  readonly glyphs: Glyph[];
}

export function rowsOf(grid: Grid, pageCount: number): CutRow[] {
  const lattice = latticeOf(grid, pageCount);
  const { rows } = lattice;
  const glyphsByRow = slices(grid.glyphs, rows, middleY);
  let above = new Map<number, OpenCell>();
  const cut = glyphsByRow.map((glyphs, row) => {
    const box: Box = [grid.box[0], rows[row], grid.box[2], rows[row + 1]];
    const reaching = new Map<number, OpenCell>();
    const own = cellsAcross(box, glyphs, lattice).filter((cell) => {
      const upper = above.get(cell.first);
      const goesOn = upper?.columns === cell.columns && isOpenAbove(cell, upper, rows[row], lattice);
      reaching.set(cell.first, goesOn ? upper : cell);
      if (!goesOn) return true;
      upper.rows++;
      for (const glyph of cell.glyphs) upper.glyphs.push(glyph);
      return false;
    });
    const isSpanned = own.length < reaching.size;
    above = reaching;
    return { box, own, isSpanned, isEmpty: glyphs.length === 0 };
  });
  const textOf = ({ glyphs }: OpenCell): string =>
    linesOf(glyphs)
      .map((line) => wordsOf(line.glyphs))
      .join("\n");
  return cut
    .filter(({ isEmpty, isSpanned, own }) => !isEmpty || isSpanned || own.some((cell) => cell.rows > 1))
    .map(({ box, own }) => ({
      box,
      cells: own.map((cell) => ({ text: textOf(cell), columns: cell.columns, rows: cell.rows })),
    }));
}

function slices(glyphs: readonly Glyph[], edges: readonly number[], placeOf: (box: Box) => number): Glyph[][] {
  const groups = groupsOf(glyphs, ({ box }) => intervalOf(edges, placeOf(box)));
  return edges.slice(1).map((_, index) => groups.get(index) ?? []);
}

function latticeOf(grid: Grid, pageCount: number): Lattice {
  const [ruledColumns, ruledRows] = [columnEdges(grid), bandEdges(grid)];
  const uprights = grid.rules.filter((rule) => !isLevel(rule));
  const gutters = slices(grid.glyphs, ruledColumns, middleX).map((glyphs) => guttersOf(linesOf(glyphs)));
  // Only a line at the table's head names columns, not the first that a sparse column happens to have.
  const lines = linesOf(grid.glyphs);
  const headBottom = lines[Math.min(MOST_HEADER_LINES, lines.length) - 1].baseline + TOUCH;
  const named = gutters.filter(({ header }) => header && header.baseline <= headBottom);
  const columns = sortedBy([...ruledColumns, ...named.flatMap(({ places }) => places)], (place) => place);
  refuseAbove(columns.length, FILE_LIMITS.tableColumns, "columns");
  const headerTop = Math.max(-Infinity, ...named.map(({ header }) => header?.box[1] ?? -Infinity));
  // An upright rule that starts below a title marks a row as well as a level rule does.
  const implied = [...uprights.flatMap(({ box }) => [box[1], box[3]]), ...(named.length > 0 ? [headerTop] : [])];
  const withEdges = (edges: readonly number[], more: readonly number[]): number[] => {
    const isNew = (place: number): boolean => {
      const index = intervalOf(edges, place);
      return Math.min(place - edges[index], edges[index + 1] - place) > 2 * TOUCH;
    };
    return sortedBy([...edges, ...distinctPlaces(more.filter(isNew))], (place) => place);
  };
  const bands = withEdges(ruledRows, implied);
  const unruled = unruledRowEdges(slices(grid.glyphs, bands, middleY).map(linesOf), columns, pageCount);
  const rows = sortedBy([...bands, ...unruled], (place) => place);
  refuseAbove(rows.length * columns.length, FILE_LIMITS.pdfPageMarks, "cells");
  return {
    columns,
    rows,
    ruledColumns: new Set(ruledColumns),
    ruledRows: new Set(ruledRows),
    headerTop,
    levels: new Neighbourhood(grid.rules.filter(isLevel)),
    uprights: new Neighbourhood(uprights),
  };
}

function cellsAcross(row: Box, glyphs: readonly Glyph[], lattice: Lattice): OpenCell[] {
  const { columns, ruledColumns, uprights } = lattice;
  const byColumn = slices(glyphs, columns, middleX);
  const isWalled = (column: number): boolean =>
    uprights.meeting(grown([columns[column], middleY(row), columns[column], middleY(row)], TOUCH, 0)).length > 0;
  const isTitle = middleY(row) < lattice.headerTop;
  return runsOf([...byColumn.keys()], (column) => !isWalled(column)).flatMap((stretch) => {
    const phrases = stretch.length > 1 ? linesOf(stretch.flatMap((column) => byColumn[column])).flatMap(phrasesOf) : [];
    const crossed = new Set<number>();
    for (const phrase of phrases) {
      const [left, , right] = isTitle ? titleExtent(phrase, row, lattice) : phrase.box;
      for (let column = intervalOf(columns, left + 1); column < intervalOf(columns, right - 1); ) crossed.add(++column);
    }
    const parts = runsOf(stretch, (column) => crossed.has(column));
    const filled = parts.filter((part) => part.some((column) => byColumn[column].length > 0));
    const lacksRule = stretch.slice(1).some((column) => ruledColumns.has(columns[column]));
    const isOneCell = filled.length <= 1 && (lacksRule || (isTitle && ruledColumns.size > 2));
    return (isOneCell ? [stretch] : parts).map((part) => ({
      first: part[0],
      columns: part.length,
      rows: 1,
      glyphs: part.flatMap((column) => byColumn[column]),
    }));
  });
}

/** A short rule under a title shows which columns it names. */
function titleExtent({ box }: Line, row: Box, { levels }: Lattice): Box {
  const [rule] = levels.meeting(grown([middleX(box), row[3], middleX(box), row[3]], 0, TOUCH));
  return rule && (rule.box[0] > row[0] + TOUCH || rule.box[2] < row[2] - TOUCH) ? rule.box : box;
}

/** Whether the rule between two rows leaves this cell out. */
function isOpenAbove(cell: OpenCell, upper: OpenCell, edge: number, lattice: Lattice): boolean {
  const { columns, ruledRows, ruledColumns, levels } = lattice;
  const x = (columns[cell.first] + columns[cell.first + cell.columns]) / 2;
  // Without upright rules, a short level one only stresses some columns.
  if (ruledColumns.size === 2 && cell.glyphs.length > 0 && upper.glyphs.length > 0) return false;
  return ruledRows.has(edge) && levels.meeting(grown([x, edge, x, edge], 0, TOUCH)).length === 0;
}
