import { countLineBreaks, type Line } from "../line.js";
import { SpanLayout, type SpanningCell } from "./spans.js";

const ARGUMENT = String.raw`\{(?:[^{}]|\{(?:[^{}]|\{[^{}]{0,100}\}){0,100}\}){0,300}\}`;
const TABULAR = "tabularx?|longtable|array|tblr";
const STRUCTURE = new RegExp(
  String.raw`\\begin\{(${TABULAR})\*?\}(?:\[\w\])?(?:\{[^{}]{0,30}width\})?\s?(?:${ARGUMENT})?` +
    String.raw`|\\(begin|end)\{([a-zA-Z]+)\*?\}(?:\[[^\]\n]{0,40}\])?|\\\\(?:\[[\d.]+\w\w\])?|\\tabularnewline|\\&|&(?!#?\w{1,12};)`,
  "g",
);
const HAS_CELLS = new RegExp(`^(?:${TABULAR}|[pbv]?matrix)$`);
const HAS_ROWS = /^(?:align|aligned|alignat|flalign|eqnarray|gather|gathered|split|cases|multline)$/;
const SPAN = new RegExp(String.raw`\\multi(column|row)\{(\d+)\}(?:${ARGUMENT}|\*)`);
const RULE = /\\(?:hline|toprule|midrule|bottomrule|endhead|c(?:line|midrule)(?:\(\w+\))?\{[\d-]+\})/g;

/** Rows of `tabular` and its kin as cells, rows of `align` and its kin as lines, and the rest as plain stretches. */
export function splitLatexEnvironments({ text, number }: Line): Line[] {
  if (!text.includes("\\begin{")) return [{ text, number }];
  const lines: Line[] = [];
  const open: string[] = [];
  // An environment inside a table cell only breaks that cell into lines.
  let depth = 0;
  let cells = [""];
  let rowStart: number | undefined;
  let position = 0;
  let line = number;

  function append(piece: string): void {
    const content = piece.replace(RULE, "");
    const leading = content.length - content.trimStart().length;
    if (depth === 0) rowStart ??= line;
    else if (leading < content.length) rowStart ??= line + countLineBreaks(content.slice(0, leading));
    cells[cells.length - 1] += depth > 0 ? content.replace(/\n/g, " ") : content;
    line += countLineBreaks(piece);
  }

  function endRow(environment: string | undefined): void {
    const start = rowStart ?? line;
    if (environment === undefined) lines.push({ number: start, text: cells.join("&") });
    else if (!HAS_CELLS.test(environment)) lines.push({ number: start, text: cells.join(" ").trim() });
    else if (cells.some((cell) => cell.trim() !== "")) {
      lines.push({ number: start, ...new SpanLayout().nextLine(cells.map(toSpanningCell)) });
    }
    cells = [""];
    rowStart = undefined;
  }

  for (const match of text.matchAll(STRUCTURE)) {
    append(text.slice(position, match.index));
    position = match.index + match[0].length;
    const [token, tabular, edge, other] = match;
    const environment = tabular ?? other;
    if (environment !== undefined) {
      const structural = HAS_CELLS.test(environment) || HAS_ROWS.test(environment);
      if (structural && edge !== "end") {
        if (depth === 0) endRow(undefined);
        depth = open.push(environment);
      } else if (structural && depth > 0) {
        if (depth === 1) endRow(open[0]);
        open.pop();
        depth--;
      }
    } else if (depth === 0 || token === "\\&") append(token);
    else if (token === "&") {
      rowStart ??= line;
      if (depth === 1) cells.push("");
    } else if (depth > 1 || insideBraces(cells[cells.length - 1])) append("<br>");
    else endRow(open[0]);
    line += environment === undefined ? 0 : countLineBreaks(token);
  }
  append(text.slice(position));
  endRow(open[0]);
  return lines;
}

function toSpanningCell(cell: string): SpanningCell {
  const span = SPAN.exec(cell);
  const text = (span ? cell.replace(SPAN, "\\text") : cell).trim();
  return { text, columns: span?.[1] === "column" ? Number(span[2]) : 1, rows: 1 };
}

/** As in `\makecell{a \\ b}`. */
function insideBraces(cell: string): boolean {
  const tail = cell.slice(-1000);
  const start = tail.search(/\\(?:makecell|shortstack|thead|substack)/);
  const count = (brace: RegExp): number => tail.slice(start).match(brace)?.length ?? 0;
  return start >= 0 && count(/(?<!\\)\{/g) > count(/(?<!\\)\}/g);
}
