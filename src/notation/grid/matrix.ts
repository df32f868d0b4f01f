import type { GrammarSymbol } from "../../grammar/grammar.js";
import { ANSWER_LIMITS, quote, Unreadable } from "../line.js";
import type { Sheet } from "../sheet.js";
import { alignedTables } from "./aligned-matrix.js";
import { delimitedTables, type RawTable } from "./delimited-matrix.js";
import { isBlankCell, type Matrix, type MatrixCell, type MatrixRow, type MatrixShape } from "./matrix-shape.js";
import { delimitersIn, isBorder, type Row, splitRows } from "./rows.js";

const LISTED_ENTRY = /(?:^|[\s,;])\p{L}{0,8}\s?[[(]\s*([^\s,]{1,40})\s*,\s*(\S{1,40}?)\s*[\])]\s*[=:]\s*/gu;

/** Reads a table with grammar symbols across the top, in whatever way it is laid out. */
export function readMatrix(sheet: Sheet, shape: MatrixShape): Matrix {
  const tables = findTables(sheet, shape);
  const rows: MatrixRow[] = [];
  const columns = new Set<GrammarSymbol>();
  tables.forEach(({ line, headings, rows: rawRows }, table) => {
    const tokens = headings.filter((heading) => heading !== undefined);
    sheet.accept(tokens, line);
    for (const { symbol } of tokens) columns.add(symbol);
    for (const { line, cells: texts } of rawRows) {
      const cells = texts.flatMap((text, index) => {
        const column = headings[index]?.symbol;
        if (index === 0 || isBlankCell(sheet.lexicon, shape, text)) return [];
        if (column === undefined) sheet.passOver(line, text);
        return column === undefined ? [] : [{ column, text, line }];
      });
      const above = rows.at(-1);
      if (texts[0] === "" && above?.table === table) for (const cell of cells) continueCell(shape, above, cell);
      else if (shape.isRowLabel(texts[0]))
        rows.push({ label: texts[0], line, table, short: texts.length < headings.length, cells });
      else if (cells.some(({ text }) => shape.isEntry(text))) {
        throw new Unreadable(line, `${quote(texts[0])} is not the label of a row of ${shape.description}`);
      }
    }
  });
  if (rows.length > ANSWER_LIMITS.states * tables.length) {
    throw sheet.unreadable(`the table has more than ${ANSWER_LIMITS.states} rows`);
  }
  remarkOnLeftovers(sheet, shape, tables);
  return { columns: [...columns], rows };
}

function findTables(sheet: Sheet, shape: MatrixShape): RawTable[] {
  const filled = (tables: RawTable[]): RawTable[] | undefined => {
    const kept = tables.filter(({ rows }) => rows.some(({ cells }) => shape.isRowLabel(cells[0])));
    return kept.length > 0 ? kept : undefined;
  };
  const delimited = (rowsOf: (rows: Row[]) => Row[]): RawTable[] | undefined => {
    for (const delimiter of delimitersIn(sheet.lines)) {
      const tables = filled(delimitedTables(sheet, shape, rowsOf(splitRows(sheet, delimiter))));
      if (tables) return tables;
    }
    return undefined;
  };
  const tables =
    delimited((rows) => rows) ??
    filled(listedEntries(sheet, shape)) ??
    filled(alignedTables(sheet, shape)) ??
    delimited(transpose);
  if (!tables)
    throw sheet.unreadable(`${shape.description} was not found: no line has the grammar's symbols as column headings`);
  return tables;
}

function transpose(rows: readonly Row[]): Row[] {
  const body = rows.filter(({ cells }) => cells.length > 1);
  return (body[0]?.cells ?? []).map((_, column) => ({
    line: body[0].line,
    cells: body.map(({ cells }) => cells[column] ?? ""),
  }));
}

/** `M[E, id] = E -> T E'`, one entry after another. */
function listedEntries(sheet: Sheet, shape: MatrixShape): RawTable[] {
  const { lexicon } = sheet;
  return sheet.plainLines().flatMap(({ text, number }) => {
    const entries = [...text.matchAll(LISTED_ENTRY)];
    return entries.flatMap(({ 0: all, 1: label, 2: column, index }, position): RawTable[] => {
      const heading = lexicon.among(column, shape.isColumn);
      const entry = text.slice(index + all.length, entries[position + 1]?.index).trim();
      const rows = [
        { line: number, cells: [label, lexicon.has(entry.slice(-1)) ? entry : entry.replace(/[,;.]$/, "")] },
      ];
      return heading ? [{ line: number, headings: [undefined, heading], headingTexts: ["", column], rows }] : [];
    });
  });
}

/** Lines outside the table that look like rows of it are not dropped in silence. */
function remarkOnLeftovers(sheet: Sheet, shape: MatrixShape, tables: readonly RawTable[]): void {
  const used = new Set(tables.flatMap(({ line, rows }) => [line, ...rows.map((row) => row.line)]));
  for (const { text, number } of sheet.lines) {
    if (used.has(number) || isBorder(text) || /^\s*\(?r?\d+[.):]/i.test(text) || number < tables[0].line) continue;
    const words = sheet.lexicon
      .clean(text)
      .split(/[\s|]+/)
      .filter((word) => word !== "");
    if (
      words.length > 1 &&
      words.slice(1, 30).some((word) => (/\D/.test(word) || shape.isRowLabel(words[0])) && shape.isEntry(word))
    )
      sheet.passOver(number, text);
  }
}

function continueCell(shape: MatrixShape, { cells }: MatrixRow, cell: MatrixCell): void {
  const index = cells.findLastIndex(({ column }) => column === cell.column);
  if (index >= 0 && shape.wraps?.(cells[index].text, cell.text))
    cells[index] = { ...cells[index], text: `${cells[index].text} ${cell.text}` };
  else cells.push(cell);
}
