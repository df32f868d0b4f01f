import { expect, it } from "vitest";
import type { DocumentBlock } from "../../src/documents/document.js";
import { answerOf } from "../../src/submissions/answer.js";

const at = (left: number) => ({ line: 1, page: 1, box: [left, 0, left + 50, 10] }) as const;
const line = (text: string, left = 70): DocumentBlock => ({ type: "text", text, ...at(left) });
const uncut: DocumentBlock = {
  type: "table",
  ...at(70),
  rows: [{ line: 1, cells: [{ text: "0 a $ s2", columns: 1, rows: 1 }] }],
};
const doubtOf = (blocks: DocumentBlock[]) => answerOf(blocks, "a.pdf", { at: blocks[0], by: "number" }).unread?.cause;

it.each<[string, DocumentBlock[]]>([
  ["between two rows", [line("1   acc"), line("s6"), line("2   r5")]],
  ["side by side", [line("S → · a"), line("S → a ·", 300)]],
  ["columns of a table", [uncut]],
])("a page is doubted for: %s", (cause, blocks) => {
  expect(doubtOf(blocks)).toContain(cause);
});

it("items in one column, indented or not, are not doubted", () => {
  expect(doubtOf([line("I0: S' → · S"), line("S → · a", 100)])).toBeUndefined();
});
