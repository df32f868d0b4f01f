import MarkdownIt, { type Token } from "markdown-it";
import type { LabelBlock } from "../document.js";

/** What Markdown's block structure makes of a line. The text is always taken from the source, which loses nothing. */
export interface LineRole {
  label?: Pick<LabelBlock, "role" | "depth">;
  /** The number that a reader sees, where it is not the one typed. */
  number?: number;
  /** A fence, or the line under a heading or a table's header. */
  isMarkup?: boolean;
  /** The line on which its table starts. */
  table?: number;
  isQuoted?: boolean;
}

const RULE = /^[^|]*(?:->|→|=)/;

let parser: ReturnType<typeof MarkdownIt> | undefined;

/** By line, counted from 0. */
export function lineRolesOf(lines: readonly string[]): LineRole[] {
  // Indented lines are not code here, and `</center>` must not swallow the heading after it.
  parser ??= MarkdownIt("commonmark").enable("table").disable(["code", "reference", "html_block"]);
  const tokens: Token[] = [];
  parser.block.parse(lines.join("\n"), parser, {}, tokens);
  const roles = lines.map((): LineRole => ({}));
  const lists: { typed?: string; shown: number }[] = [];
  const tables: number[] = [];
  for (const { type, map, tag, markup, info } of tokens) {
    if (type === "ordered_list_open") lists.push({ shown: 0 });
    if (type === "ordered_list_close") lists.pop();
    if (!map) continue;
    const [start, end] = map;
    const list = lists[lists.length - 1];
    if (type === "list_item_open" && info !== "") {
      // `1.` before every item counts on; any other number is the one that the student means.
      list.shown = info === list.typed ? list.shown + 1 : Number(info);
      list.typed = info;
      roles[start].label = { role: "item", depth: lists.length };
      roles[start].number = list.shown === Number(info) ? undefined : list.shown;
    } else if (type === "heading_open") {
      const line = markup.startsWith("#") ? start : end - 2;
      if (!isTitle(lines[line], markup) || (line < end - 1 && lines[end - 1].trim().length < 3)) continue;
      roles[line].label = { role: "heading", depth: Number(tag[1]) };
      if (line < end - 1) roles[end - 1].isMarkup = true;
    } else if (type === "table_open") {
      tables.push(start);
    } else if (type === "blockquote_open")
      for (let line = start; line < end; line++) roles[line].isQuoted = /^\s*>(?:\s|$)/.test(lines[line]);
  }
  // Markdown would end a table at a row that starts with `+ ` or `# `, and take in the prose that follows it.
  for (const start of tables) {
    if (roles[start].table !== undefined) continue;
    const isFramed = /^[\s>]*\|/.test(lines[start]);
    const isRow = (line: string): boolean => /^(?!##).*\|/.test(line) && !(isFramed && RULE.test(line));
    for (let line = start; line < start + 2 || isRow(lines[line] ?? ""); line++)
      roles[line] = { table: start, isQuoted: roles[line].isQuoted, isMarkup: line === start + 1 };
  }
  return roles;
}

/** `#` is also an end marker that starts the rows of a trace, and dashes also rule off the header of a table. */
function isTitle(line: string, markup: string): boolean {
  if (markup.length > 1) return true;
  const text = line.replace(/^\s*#/, "").trim();
  const hasColumns = /\t|\s{2}\S+\s{2}|\||[$#]/.test(text) || (markup !== "#" && /\s{2}|->|→|=/.test(text));
  return !hasColumns && /\p{L}{3}|\d|[^\p{Script=Latin}\P{L}]|^\(?\p{L}\)/u.test(text);
}
