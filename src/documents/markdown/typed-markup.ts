import type { DocumentBlock } from "../document.js";
import type { InlineMarkup } from "./inline.js";

/** In a word processor or a spreadsheet, only this shows that dollars and stars are not what they seem. */
export const PLAINLY_MARKUP = /\\[a-zA-Z]{2}|\\[|{$]|<br ?\/?>|\*\*\w.*\*\*|[_^]\{|`\S+`|&\w{2,8};/;

/** Resolves the Markdown and LaTeX that were typed or pasted into another format, in texts that match `sign`. */
export function withTypedMarkup(blocks: readonly DocumentBlock[], inline: InlineMarkup, sign = /./): DocumentBlock[] {
  return blocks.flatMap((block) => {
    const found: DocumentBlock[] = [];
    const show = (typed: string): string => {
      if (!sign.test(typed)) return typed;
      const { text, objects } = inline.show(typed);
      for (const object of objects) found.push({ ...object, line: block.line });
      return text;
    };
    if ("text" in block) return [{ ...block, text: show(block.text) }, ...found];
    if (block.type !== "table") return [block];
    const rows = block.rows.map((row) => ({
      ...row,
      cells: row.cells.map((cell) => ({ ...cell, text: cell.text.split("\n").map(show).join("\n") })),
    }));
    return [{ ...block, rows }, ...found];
  });
}
