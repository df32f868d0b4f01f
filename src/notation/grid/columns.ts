import type { Sheet } from "../sheet.js";
import { isBorder, type Row, splitRows } from "./rows.js";

/**
 * The lines of an answer that may or may not be a table, cut where they plainly have cells: at marked cells, at pipes
 * that are not terminals, at tabs or at runs of spaces.
 */
export function looseRows(sheet: Sheet): Row[] {
  const { lines, lexicon } = sheet;
  if (lines.some(({ cells }) => cells)) return splitRows(sheet, "marked");
  const piped = lines.filter(
    ({ text }) =>
      /^\s*\|.*\|\s*$/.test(text) ||
      (text.includes("|") && (isBorder(text) || !(lexicon.has("|") || /->|→/.test(text)))),
  );
  if (piped.length > (lexicon.has("|") ? 2 : 0)) return splitRows(sheet, "pipe");
  if (lines.some(({ text }) => /\S\t/.test(text) && !text.includes("\t\t"))) return splitRows(sheet, "tab");
  return lines
    .filter(({ text }) => !isBorder(text))
    .flatMap(({ text, number }) =>
      lexicon
        .clean(text)
        .split("\n")
        .map((part) => ({
          line: number,
          cells: part
            .trim()
            .split(/\s{2,}|\t/)
            .filter((cell) => cell !== ""),
        })),
    );
}

/** Each column as a list of its own, blank cells left out. A line that is not cut counts for the first. */
export function columnsOf(rows: readonly Row[]): { text: string; line: number }[][] {
  const width = rows.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  return Array.from({ length: Math.min(width, 8) }, (_, column) =>
    rows.flatMap(({ cells, line }) => (cells[column] ? [{ text: cells[column], line }] : [])),
  );
}

/** 1, 2, 3 and so on, allowing for a header and the odd slip. */
export function countsRows(cells: readonly string[]): boolean {
  const numbers = cells.flatMap((text) => /^(?:step ?)?\(?(0|[1-9]\d*)[.):]?$/i.exec(text)?.[1] ?? []).map(Number);
  const rising = numbers.filter((number, index) => index > 0 && number === numbers[index - 1] + 1).length;
  return numbers.length > 1 && numbers.length * 2 >= cells.length && rising >= (numbers.length - 1) * 0.75;
}
