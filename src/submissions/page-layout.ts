import type { DocumentBlock } from "../documents/document.js";
import { textOfLine } from "./placing/headings.js";

// A page has no cells or paragraphs, only places. Where those may have been mistaken, a poor mark is not final.

const ITEM = /(?:->|→).*[·•∙⋅]/;
const LONE_ACTION = /^\s*[sr]\d+\s*$/;
/** In points: more than any indent. */
const COLUMN_STEP = 100;

export function layoutDoubt(blocks: readonly DocumentBlock[]): { line: number; cause: string } | undefined {
  const onPages = blocks.filter(({ box }) => box);
  const stacked = onPages.find((block) => LONE_ACTION.test(textOfLine(block)));
  if (stacked) return { line: stacked.line, cause: "an action stands between two rows, and may belong to either" };
  const uncut = onPages.find(
    (block) =>
      block.type === "table" && block.rows.every(({ cells }) => cells.length === 1 && !ITEM.test(cells[0].text)),
  );
  if (uncut) return { line: uncut.line, cause: "the columns of a table on the page could not be told" };
  const items = onPages.filter((block) =>
    block.type === "table"
      ? block.rows.some(({ cells }) => cells.some(({ text }) => ITEM.test(text)))
      : ITEM.test(textOfLine(block)),
  );
  const leftOf = ({ box }: DocumentBlock): number => box?.[0] ?? 0;
  const aside = items.find((block) => leftOf(block) > leftOf(items[0]) + COLUMN_STEP);
  return aside && { line: aside.line, cause: "the states stand side by side on the page, and may have been mixed up" };
}
