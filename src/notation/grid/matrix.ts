import type { GrammarSymbol } from "../../grammar/grammar.js";
import { ANSWER_LIMITS, quote, Unreadable } from "../line.js";
import type { Sheet } from "../sheet.js";
import { ARROW } from "../symbols/productions.js";
import { alignedTables } from "./aligned-matrix.js";
import { withChainedCells } from "./cell-lists.js";
import { delimitedTables, type RawTable } from "./delimited-matrix.js";
import { isBlankCell, type Matrix, type MatrixCell, type MatrixRow, type MatrixShape } from "./matrix-shape.js";
import { delimitersIn, isBorder, type Row, splitRows } from "./rows.js";
import { resolvesConflicts, versionsOf } from "./versions.js";

const LISTED_ENTRY = /(?<![^\s,;=])\p{L}{0,8}\s?[[(]\s*([^\s,]{1,40})\s*,\s*(\S{1,40}?)\s*[\])]\s*[=:]\s*/gu;

/** Reads a table with grammar symbols across the top, in whatever way it is laid out. */
export function readMatrix(sheet: Sheet, shape: MatrixShape): Matrix {
  return matrixOf(sheet, shape, findVersions(sheet, shape)[0]);
}

/**
 * Of a table that is given more than once the last version counts. An earlier one may be the answer too if the later
 * only resolves its conflicts, or if the versions are `sideBySide` and not stages. Where the captions set some
 * versions aside as `answersAnother` question, only the rest count.
 */
export function* readMatrixVersions(
  sheet: Sheet,
  shape: MatrixShape,
  sideBySide = (): boolean => false,
  answersAnother = (_line: number): boolean => false,
): Generator<Matrix> {
  const found = findVersions(sheet, shape);
  const meant = found.length > 1 ? found.filter(([{ line }]) => !answersAnother(line)) : [];
  const versions = meant.length > 0 ? meant : found;
  const [last, before] = versions;
  // The table with the conflicts goes first, so that it is not lost in silence if it cannot be read.
  const candidates = before && resolvesConflicts(last, before) ? [before, last] : [last];
  const others = before && sideBySide() ? versions.filter((version) => !candidates.includes(version)) : [];
  for (const version of [...candidates, ...others]) yield matrixOf(sheet, shape, version);
}

function findVersions(sheet: Sheet, shape: MatrixShape): (readonly RawTable[])[] {
  const tables = findTables(sheet, shape);
  const versions = versionsOf(shape, tables);
  if (versions.length > 1)
    sheet.note("reading", versions[0][0].line, "The table is given more than once. Only one version was marked.");
  remarkOnLeftovers(sheet, shape, tables);
  return versions;
}

function matrixOf(sheet: Sheet, shape: MatrixShape, tables: readonly RawTable[]): Matrix {
  const rows: MatrixRow[] = [];
  const columns = new Set<GrammarSymbol>();
  tables.forEach(({ line, headings, headingTexts, rows: rawRows }, table) => {
    const tokens = headings.filter((heading) => heading !== undefined);
    sheet.accept(tokens, line);
    for (const { symbol } of tokens) columns.add(symbol);
    for (const { line, cells: texts } of rawRows) {
      if (shape.isSpareRow?.(texts[0])) {
        if (texts.some((text) => ARROW.test(text))) sheet.passOver(line, texts.join("  "));
        continue;
      }
      const isRowWide = (index: number): boolean =>
        index > 0 && !headings[index] && shape.isRowWide?.(headingTexts[index] ?? "") === true;
      const rowWide = texts
        .filter((text, index) => isRowWide(index) && !isBlankCell(sheet.lexicon, shape, text))
        .join(" ");
      const cells = texts.flatMap((text, index) => {
        const column = headings[index]?.symbol;
        if (index === 0 || isRowWide(index) || isBlankCell(sheet.lexicon, shape, text)) return [];
        if (column === undefined) sheet.passOver(line, text);
        return column === undefined ? [] : [{ column, text, line }];
      });
      const above = rows.at(-1);
      if (texts[0] === "" && above?.table === table) for (const cell of cells) continueCell(shape, above, cell);
      else if (shape.isRowLabel(texts[0]))
        rows.push({ label: texts[0], line, table, short: texts.length < headings.length, rowWide, cells });
      else if (cells.some(({ text }) => shape.isEntry(text))) {
        throw new Unreadable(line, `${quote(texts[0])} is not the label of a row of ${shape.description}`);
      }
    }
  });
  if (rows.length > ANSWER_LIMITS.states * tables.length) {
    throw sheet.unreadable(`the table has more than ${ANSWER_LIMITS.states} rows`);
  }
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
  const undelimited = (): RawTable[] | undefined => {
    const listed = filled(listedEntries(sheet, shape));
    // Entries that are listed before a table are the working for it.
    const lastListed = listed?.at(-1)?.line ?? 0;
    try {
      return filled(alignedTables(sheet, shape).filter(({ line }) => line > lastListed)) ?? listed;
    } catch (error) {
      if (listed && error instanceof Unreadable && error.line <= lastListed) return listed;
      throw error;
    }
  };
  const tables = delimited((rows) => rows) ?? undelimited() ?? delimited(transpose);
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
  return sheet.plainLines().flatMap(({ text: typed, number }) => {
    const text = withChainedCells(lexicon, shape, typed);
    const entries = [...text.matchAll(LISTED_ENTRY)];
    const values = entries.map(({ 0: all, index }, position) =>
      text.slice(index + all.length, entries[position + 1]?.index).trim(),
    );
    return entries.flatMap(([, label, column], position): RawTable[] => {
      const heading = lexicon.among(column, shape.isColumn);
      // In `M[A, a] = M[A, b] = ...` the entry is at the end of the chain.
      const entry = values.find((value, index) => index >= position && value !== "") ?? "";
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
    const entries = words
      .slice(1, 30)
      .filter((word) => (/\D/.test(word) || shape.isRowLabel(words[0])) && shape.isEntry(word));
    // A sentence that only names a symbol or two adds nothing to the table.
    const isProse =
      entries.length * 3 < words.length && entries.every((word) => /^\p{L}+'*\W?$/u.test(word) && word.length < 4);
    if (entries.length > 0 && !isProse) sheet.passOver(number, text);
  }
}

function continueCell(shape: MatrixShape, { cells }: MatrixRow, cell: MatrixCell): void {
  const index = cells.findLastIndex(({ column }) => column === cell.column);
  if (index >= 0 && shape.wraps?.(cells[index].text, cell.text))
    cells[index] = { ...cells[index], text: `${cells[index].text} ${cell.text}` };
  else cells.push(cell);
}
