import { Parser } from "htmlparser2";
import { FILE_LIMITS, refuseAbove } from "../../documents/files/limits.js";
import { SpanLayout, type SpanningCell } from "../../notation/markup/spans.js";
import { PICTURE } from "./rows.js";

const tags = (names: string): Set<string> => new Set(names.split(" "));
const HIDDEN = tags("head script style title template del s strike annotation annotation-xml");
const PICTURES = tags("img svg object embed iframe canvas video picture");
const BLOCKS = tags("p div li ul ol pre blockquote section article h1 h2 h3 h4 h5 h6 hr dt dd caption");
const INLINE = tags(
  "html body meta link main header footer a b i em strong span font code tt kbd var sub sup mark ins small big center thead tbody tfoot colgroup col dl figure figcaption label nobr wbr o:p",
);

interface OpenTable {
  readonly layout: SpanLayout;
  readonly rows: string[][];
  cells: SpanningCell[];
  /** The text around the table, while that of a cell is collected. */
  readonly outside: string;
}

/**
 * A page as Markdown-like text: headings, lines and pipe tables. With `exact`, white space counts everywhere, as it
 * does in a word processor.
 */
export function htmlAsText(html: string, exact = false): string {
  let text = "";
  let [hidden, preformatted, depth] = [0, 0, 0];
  // The end of `text`, kept apart because looking into a string that is still growing copies it.
  let tail = "\n";
  const tables: OpenTable[] = [];
  const lists: (number | undefined)[] = [];
  /** For each open tag, whether it hides its content. */
  const hiding: boolean[] = [];
  const spans: Record<string, string>[] = [];
  const write = (piece: string): void => {
    if (hidden > 0 || piece === "") return;
    text += piece;
    tail = (tail + piece).slice(-8);
  };
  const endLine = (): void => write(tail.endsWith("\n") ? "" : "\n");
  let blockStart = 0;

  function open(name: string, attributes: Record<string, string>, source: string): void {
    refuseAbove(++depth, FILE_LIMITS.structureDepth, "tags within each other");
    // An LMS's editor shows an equation as a picture and keeps its LaTeX beside it.
    const latex =
      attributes["data-equation-content"] ??
      (/equation|texrender/.test(attributes.class ?? "") ? attributes.alt : undefined);
    if (PICTURES.has(name)) write(latex ? `$${latex}$` : PICTURE);
    // `<S>` in a page is more likely a nonterminal that was not escaped than a strike-through.
    const hides = (HIDDEN.has(name) && source !== "<S>") || PICTURES.has(name);
    hiding.push(hides);
    if (hides) hidden++;
    if (BLOCKS.has(name) && !(name === "p" && /(?:^|\n)\d+\. $/.test(tail))) endLine();
    if (BLOCKS.has(name)) blockStart = text.length;
    if (/^h\d$/.test(name) && tables.length === 0) write("## ");
    else if (name === "br") write("\n");
    else if (name === "u") write("<u>");
    else if (name === "pre") preformatted++;
    else if (name === "ol" || name === "ul") lists.push(name === "ol" ? Number(attributes.start ?? 1) : undefined);
    else if (name === "li") {
      const number = lists.pop();
      lists.push(number === undefined ? undefined : number + 1);
      write("  ".repeat(Math.min(lists.length - 1, 50)) + (number === undefined ? "" : `${number}. `));
    } else if (name === "table") {
      endLine();
      tables.push({ layout: new SpanLayout(), rows: [], cells: [], outside: text });
    } else if (name === "td" || name === "th") {
      spans.push(attributes);
      if (tables.length > 0) [text, tail] = ["", "\n"];
    } else if (
      !BLOCKS.has(name) &&
      !INLINE.has(name) &&
      hidden === 0 &&
      name !== "tr" &&
      !/^(?:m[a-z]{1,9}|semantics)$/.test(name)
    )
      write(source);
  }

  function close(name: string): void {
    depth--;
    if (hiding.pop()) hidden--;
    const table = tables.at(-1);
    if (name === "p" && text.length === blockStart) write("\n");
    if (BLOCKS.has(name)) endLine();
    if (name === "u") write("</u>");
    else if (name === "pre") preformatted--;
    else if (name === "ol" || name === "ul") lists.pop();
    else if (table && (name === "td" || name === "th")) {
      const { colspan, rowspan } = spans.pop() ?? {};
      table.cells.push({ text: text.trim(), columns: Number(colspan) || 1, rows: Number(rowspan) || 1 });
    } else if (table && name === "tr") {
      table.rows.push(table.layout.nextRow(table.cells));
      table.cells = [];
    } else if (table && name === "table") {
      tables.pop();
      text = table.outside;
      write(`${tableAsText(table.rows)}\n\n`);
    }
  }

  const parser: Parser = new Parser({
    onopentag: (name, attributes) => open(name, attributes, html.slice(parser.startIndex, parser.endIndex + 1)),
    onclosetag: close,
    ontext(piece) {
      const flowing =
        exact || preformatted > 0 ? piece : piece.replace(/[ \t\n]+/g, " ").replace(/^ /, /\s$/.test(tail) ? "" : " ");
      write(flowing.replace(/\u00a0/g, " "));
    },
  });
  parser.end(html);
  return text;
}

function tableAsText(rows: readonly (readonly string[])[]): string {
  // A table with one column, or with tables or headings in its cells, only lays the page out.
  if (rows.every(({ length }) => length < 2) || rows.some((row) => row.some((cell) => /^\| ---/m.test(cell))))
    return rows.flat().join("\n");
  const lines = rows.map(
    (row) => `| ${row.map((cell) => cell.replace(/(?<!\\)\|/g, "\\|").replace(/\n+/g, "<br>")).join(" | ")} |`,
  );
  return lines.toSpliced(1, 0, `|${" --- |".repeat(rows[0].length)}`).join("\n");
}
