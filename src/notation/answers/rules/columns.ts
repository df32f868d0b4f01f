import { isBorder, splitRows } from "../../grid/rows.js";
import type { Line } from "../../line.js";
import type { Sheet } from "../../sheet.js";
import { findRules, HEAD, namesNewSymbol } from "./rule-lines.js";

function linesOf(rows: readonly Line[]): Line[] {
  return rows.flatMap(({ text, number }) => text.split("\n").map((part) => ({ text: part.trim(), number })));
}

/** The answer's lines; where a result stands beside the original, each column's from the right. */
export function columnsOfRules(sheet: Sheet): Line[][] {
  const ruled = sheet.lines.some(({ text }) => isBorder(text));
  const isRow = ({ text, cells }: Line): boolean => cells !== undefined || (ruled && /^\s*\|.*\|\s*$/.test(text));
  const cleaned = (lines: readonly Line[]): Line[] =>
    linesOf(lines.map(({ text, number }) => ({ text: sheet.lexicon.clean(text), number })));
  if (!sheet.lines.some(isRow)) return [cleaned(rightColumn(sheet.lines))];
  // Sets and a parsing table often follow the rules.
  const outside = cleaned(sheet.lines.map((line) => (isRow(line) ? { ...line, text: "" } : line)));
  const standsOutside = namesNewSymbol(
    sheet,
    findRules(sheet, outside).filter(({ inSentence }) => !inSentence),
  );
  return [...(standsOutside ? [outside] : []), ...tableColumns(sheet)];
}

/** A line that gives one nonterminal two rules, far apart, shows where the column of results starts. */
function rightColumn(lines: readonly Line[]): readonly Line[] {
  const pairs = lines.map(({ text }) =>
    /^\s{0,20}(\S{1,40}?) {0,9}(?:->|→).{1,200}? {3}(?=\1 {0,9}(?:->|→))/.exec(text),
  );
  const first = pairs.findIndex((pair) => pair);
  const start = pairs[first]?.[0].length;
  if (start === undefined) return lines;
  const hasGutter = ({ text }: Line): boolean => text.slice(start - 2, start).trim() === "";
  const isColumn = lines.slice(first + 1).some(({ text }) => text.search(/\S/) === start);
  if (!isColumn) return lines;
  return lines.map((line, index) =>
    index >= first && hasGutter(line) && line.text.length > start ? { ...line, text: line.text.slice(start) } : line,
  );
}

function tableColumns(sheet: Sheet): Line[][] {
  const rows = splitRows(sheet, sheet.lines.some(({ cells }) => cells) ? "marked" : "pipe");
  const startsRule = (text: string): boolean => text.search(HEAD) === 0;
  const ruled = [
    ...new Set(rows.flatMap(({ cells }) => cells.flatMap((text, column) => (startsRule(text) ? [column] : [])))),
  ].sort((left, right) => right - left);
  const joined = (cells: readonly string[]): string => {
    const rest = cells.filter(
      (text, column) => text !== "" && !(column === 0 && /^\(?\d+[.)]?$/.test(text) && cells.length > 1),
    );
    const hasArrow = rest.some((text) => /->|→|::=/.test(text));
    if (!hasArrow)
      return rest.length > 1 &&
        /^\S+$/.test(rest[0]) &&
        !/^\|/.test(rest[0]) &&
        rows.every(({ cells }) => !cells.some((text) => /->|→/.test(text)))
        ? `${rest[0]} -> ${rest.slice(1).join(" | ")}`
        : rest.join(" ");
    // In a pipe table an unescaped `|` between alternatives cuts the cell.
    return rest.join(startsRule(rest[0]) && !/(?:>|→|=)$/.test(rest[0]) ? " | " : " ");
  };
  if (ruled.length < 2) return [linesOf(rows.map(({ cells, line }) => ({ text: joined(cells), number: line })))];
  return ruled.map((column) => linesOf(rows.map(({ cells, line }) => ({ text: cells[column] ?? "", number: line }))));
}
