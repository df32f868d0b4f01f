import { countLineBreaks, type Line } from "../line.js";
import { SpanLayout, type SpanningCell } from "./spans.js";

const STRUCTURE = /<(\/?)(table|thead|tbody|tfoot|tr|td|th|colgroup|col|caption)(\s[^<>]{0,1000})?\/?>/gi;

/**
 * Rows of hand-written HTML tables, with the text between them as plain stretches. Only table tags are looked at:
 * an HTML parser would take `<expr>` or a bare `<` in a cell for markup.
 */
export function splitHtmlTables({ text, number }: Line): Line[] {
  if (!/<tr[\s>]/i.test(text)) return [{ text, number }];
  const lines: Line[] = [];
  let layout = new SpanLayout();
  let row: { number: number; cells: SpanningCell[] } | undefined;
  let attributes: string | undefined;
  let position = 0;
  let line = number;

  function takeTextUpTo(end: number): void {
    const between = text.slice(position, end);
    if (row && attributes !== undefined) {
      const span = (name: string): number =>
        Number(new RegExp(`${name}=["']?(\\d+)`, "i").exec(attributes ?? "")?.[1] ?? 1);
      row.cells.push({
        text: between.trim().replace(/\n/g, "<br>"),
        columns: span("colspan") || 1,
        rows: span("rowspan"),
      });
    } else if (between.trim() !== "") lines.push({ text: between, number: line });
    line += countLineBreaks(between);
    attributes = undefined;
  }

  function endRow(): void {
    if (!row) return;
    lines.push({ number: row.number, ...layout.nextLine(row.cells) });
    row = undefined;
  }

  for (const match of text.matchAll(STRUCTURE)) {
    takeTextUpTo(match.index);
    const [tag, closing] = match;
    const name = match[2].toLowerCase();
    if (name === "td" || name === "th") {
      if (!closing) {
        row ??= { number: line, cells: [] };
        attributes = match[3] ?? "";
      }
    } else endRow();
    if (name === "table") {
      layout = new SpanLayout();
      lines.push({ text: "", number: line });
    }
    line += countLineBreaks(tag);
    position = match.index + tag.length;
  }
  takeTextUpTo(text.length);
  endRow();
  return lines;
}
