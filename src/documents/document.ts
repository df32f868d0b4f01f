// The one model that every format is read into. It knows nothing of questions.

/** A part of a page as it is shown, in points from its top left corner. */
export type Box = readonly [left: number, top: number, right: number, bottom: number];

export interface Position {
  /** In the source text, or the row of a sheet. Formats without lines count those that a reader sees. */
  readonly line: number;
  readonly page?: number;
  readonly box?: Box;
  /** Where it is not the document's own file, as after `\input`. */
  readonly file?: string;
}

interface Typed extends Position {
  /** The line as it was typed, in formats that can be typed again as they stand. */
  readonly source?: string;
}

/** One line without markup; an empty one parts paragraphs. Tabs and runs of spaces are kept, as they make columns. */
export interface TextBlock extends Typed {
  readonly type: "text";
  readonly text: string;
}

/** A line that the format sets off. A number that is only typed in front of a line leaves it a `TextBlock`. */
export interface LabelBlock extends Typed {
  readonly type: "label";
  /** An `item` is one of a numbered list. A `bold` line is bold from end to end, and a `lead` only starts so. */
  readonly role: "heading" | "item" | "bold" | "lead";
  /** Among labels of its role, from 1. */
  readonly depth: number;
  /** The whole line, with the number that a reader sees in front. */
  readonly text: string;
}

export interface Cell {
  /** With `\n` between its lines. */
  readonly text: string;
  readonly columns: number;
  readonly rows: number;
}

export interface TableRow extends Typed {
  /** As in HTML, a place that another cell spans has no cell of its own. */
  readonly cells: readonly Cell[];
}

export interface TableBlock extends Position {
  readonly type: "table";
  readonly rows: readonly TableRow[];
}

/** A photo or a drawing, for a person to see. In a PDF it is the `box` of its `page`. */
export interface PictureBlock extends Typed {
  readonly type: "picture";
  /** It stands within a line or a cell, and may be one of its signs. */
  readonly isInline?: boolean;
  /** The path or address that the document gives for it. */
  readonly name?: string;
  /** Present where the document holds the picture itself. */
  readonly read?: () => Uint8Array;
}

/** Something that a reader met and cannot give as text. */
export interface UnknownBlock extends Typed {
  readonly type: "unknown";
  /** Completes "the answer has …", like "an equation that cannot be read". */
  readonly what: string;
}

export type DocumentBlock = TextBlock | LabelBlock | TableBlock | PictureBlock | UnknownBlock;

/** A file, or one sheet of a workbook. */
export interface Document {
  /** Of the sheet. */
  readonly name?: string;
  /** In reading order. */
  readonly blocks: readonly DocumentBlock[];
}

export const UNDERLINE = "\u0332";

/** Underlining picks out a handle, so it is kept, as a combining mark after each sign. */
export function underlined(text: string): string {
  return text.replace(/(?!\u0332)\S(?!\u0332)/gu, `$&${UNDERLINE}`);
}

/** Counts the lines and table rows of a format that has no lines of its own. */
export function withLineNumbers(blocks: readonly DocumentBlock[]): DocumentBlock[] {
  let line = 0;
  return blocks.map((block) =>
    block.type === "table"
      ? { ...block, line: line + 1, rows: block.rows.map((row) => ({ ...row, line: ++line })) }
      : { ...block, line: ++line },
  );
}

export function asInline<Block extends { readonly type: string }>(block: Block): Block {
  return block.type === "picture" ? { ...block, isInline: true } : block;
}
