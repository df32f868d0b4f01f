import type { Cell, DocumentBlock, TableBlock, TextBlock } from "../document.js";
import { extentOf, type SheetCell, type SheetRow } from "./spreadsheet/grid.js";
import { sideBySide } from "./spreadsheet/side-by-side.js";

/** Like `# Sets`, `Q2`, `3.` and `(b)`. */
const HEADING = /^(?:#+ *\p{L}|\p{L}{1,12} ?\d|\d+[.)]|\(?\p{L}[.)](?: |$)|\(\d+\))/u;
/** A word, two short words, or a script that needs no spaces. */
const WORDS = /\p{L}{3}|\p{L}{2} \p{L}{2}|\p{Lo}/u;
const ARROW = /->|→|::=/;
const EMPTY: Cell = { text: "", columns: 1, rows: 1 };

/** Rows that follow each other, and are all of a table or all outside one. */
interface Stretch {
  readonly isTable: boolean;
  readonly rows: SheetRow[];
}

/**
 * `rows` are all that are shown, the blank ones too, and have passed a `CellAllowance`.
 * Each of `others`, such as a picture, follows the line or the table
 * that has its row.
 */
export function sheetBlocks(rows: readonly SheetRow[], others: readonly DocumentBlock[] = []): DocumentBlock[] {
  const waiting = others.toSorted((left, right) => left.line - right.line).reverse();
  const blocks: DocumentBlock[] = [];
  const add = (added: readonly DocumentBlock[], lastLine: number): void => {
    for (const block of added) blocks.push(block);
    while (waiting.length > 0 && waiting[waiting.length - 1].line <= lastLine)
      blocks.push(waiting.pop() as DocumentBlock);
  };
  for (const stretch of stretchesOf(rows)) {
    if (stretch.isTable) add(tablesOf(stretch.rows), stretch.rows[stretch.rows.length - 1].line);
    else for (const line of linesOf(stretch.rows)) add(line, line[0].line);
  }
  add([], Infinity);
  return blocks;
}

function tablesOf(rows: readonly SheetRow[]): DocumentBlock[] {
  const parts = sideBySide(rows);
  if (parts.length === 1) return [tableOf(rows)];
  const isFilled = ({ cells }: SheetRow): boolean => cells.length > 0;
  return parts.flatMap((part, index) => {
    const own = part.slice(part.findIndex(isFilled), part.findLastIndex(isFilled) + 1);
    const blocks = stretchesOf(own).flatMap((stretch): DocumentBlock[] =>
      stretch.isTable ? [tableOf(stretch.rows)] : linesOf(stretch.rows).flat(),
    );
    return index === 0 ? blocks : [{ type: "text", line: own[0].line, text: "" }, ...blocks];
  });
}

/** A table starts at a row with several cells. It goes on through merged cells, and through lone cells that fit it. */
function stretchesOf(rows: readonly SheetRow[]): Stretch[] {
  const stretches: Stretch[] = [];
  let table: { margin: number; mergedUntil: number; readonly headShapes: Set<string> } | undefined;
  rows.forEach((row, index) => {
    const [first] = row.cells;
    const goesOn =
      table &&
      (index < table.mergedUntil || (first && fitsTable(first, table.margin, table.headShapes, rows[index + 1])));
    if (row.cells.length < 2 && !goesOn) table = undefined;
    else {
      // The first row is a header, and says nothing of how rows are named.
      if (table && first && first.column <= table.margin) table.headShapes.add(shapeOf(first.text));
      table ??= { margin: Infinity, mergedUntil: 0, headShapes: new Set() };
      table.margin = Math.min(table.margin, first?.column ?? Infinity);
      for (const cell of row.cells) table.mergedUntil = Math.max(table.mergedUntil, index + cell.rows);
    }
    const last = stretches.at(-1);
    const isTable = table !== undefined;
    const header =
      isTable && last?.isTable === false && isHeaderOver(last.rows[last.rows.length - 1], row)
        ? last.rows.splice(-1)
        : [];
    if (last?.isTable === isTable && (isTable || (first && last.rows[0].cells.length > 0))) last.rows.push(row);
    else stretches.push({ isTable, rows: [...header, row] });
  });
  return stretches.filter((stretch) => stretch.rows.length > 0);
}

/** A lone cell over a later column of a table names that column, as `FIRST` does beside an empty corner. */
function isHeaderOver(above: SheetRow, top: SheetRow): boolean {
  const [left, right] = extentOf([top]);
  return above.cells.some(({ column, text }) => column > left && column < right && !HEADING.test(text));
}

/** Whether a cell that is alone in its row belongs to the table above it, as the name of a state without actions does. */
function fitsTable(
  { column, text }: SheetCell,
  margin: number,
  headShapes: ReadonlySet<string>,
  next?: SheetRow,
): boolean {
  if (column > margin) return true;
  const shape = shapeOf(text);
  const isFirstOfItsKind =
    headShapes.size === 0 && next?.cells[0]?.column === column && shapeOf(next.cells[0].text) === shape;
  if (isFirstOfItsKind || (column === margin && headShapes.has(shape))) return true;
  return column === margin && !HEADING.test(text) && (ARROW.test(text) || !WORDS.test(text));
}

/** The same for `I3` and `I12`, and for `Term` and `Factor'`. */
function shapeOf(text: string): string {
  return /^[\p{L}_'<>]{3,}$/u.test(text) ? "name" : text.replace(/\d+/g, "0");
}

/** The lines of each row. A cell that stands further right is indented, as in a tree. */
function linesOf(rows: readonly SheetRow[]): TextBlock[][] {
  const [margin] = extentOf(rows);
  return rows.map(({ line, cells: [cell] }) => {
    const texts = cell ? cell.text.split("\n").map((text) => "  ".repeat(cell.column - margin) + text) : [""];
    return texts.map((text) => ({ type: "text", line, text }));
  });
}

function tableOf(rows: readonly SheetRow[]): TableBlock {
  const [left, right] = extentOf(rows);
  /** For each column, the first row that no cell from above covers. */
  const freeFrom: number[] = new Array(right).fill(0);
  const tableRows = rows.map((row, index) => {
    const filled = new Map(row.cells.map((cell) => [cell.column, cell]));
    const cells: Cell[] = [];
    for (let column = left; column < right; column++) {
      if (freeFrom[column] > index && !filled.has(column)) continue;
      const cell = filled.get(column);
      const height = Math.min(cell?.rows ?? 1, rows.length - index);
      cells.push(cell ? { text: cell.text.replaceAll("\t", " "), columns: cell.columns, rows: height } : EMPTY);
      if (cell) freeFrom.fill(index + height, column, column + cell.columns);
    }
    return { line: row.line, cells };
  });
  return { type: "table", line: rows[0].line, rows: tableRows };
}
