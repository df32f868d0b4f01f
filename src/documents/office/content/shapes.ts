import type { DocumentBlock } from "../../document.js";

/** A text box, or with no `blocks` a line or a figure. What it is part of shows only in its neighbours. */
export interface Shape {
  readonly type: "shape";
  readonly blocks?: readonly DocumentBlock[];
}

export type Piece = DocumentBlock | Shape;

/** Enough for `num` and `I12`. */
const LABEL_LENGTH = 3;

export const FIGURE: Shape = { type: "shape" };

/** Any other outline, such as a circle or an arrow, makes a figure even with text in it. */
export function isBoxOutline(outline: string): boolean {
  return /^(?:round-?)?rect(?:angle)?$|^(?:ooxml-(?:round)?rect|mso-spt202|flowChartProcess)$|callout/i.test(outline);
}

export function isBlank(piece: Piece): boolean {
  return piece.type === "text" && piece.text.trim() === "";
}

/** Short names that are pushed into place with white space, like the nodes of a tree whose edges are shapes. */
function isRowOfLabels(piece: Piece): boolean {
  if (piece.type !== "text" || !/\t| {3}/.test(piece.text.trimEnd())) return false;
  const words = piece.text.trim().split(/\s+/);
  const mayBeHeading = /^\(?\w+[.):]$/.test(words[0]) || (words.length === 1 && /\d/.test(words[0]));
  return !mayBeHeading && words.every((word) => word.length <= LABEL_LENGTH && !/[→⇒=]|->/.test(word));
}

function mayBeInDrawing(piece: Piece): boolean {
  return piece.type === "shape" || isBlank(piece) || isRowOfLabels(piece);
}

/**
 * Shapes with only empty lines and labels between them belong together. If one is a figure, they are one picture, and
 * their text boxes are its labels too. Otherwise each text box gives its content.
 */
export function settleShapes(pieces: readonly Piece[]): DocumentBlock[] {
  const settled: (readonly DocumentBlock[])[] = [];
  for (let start = 0; start < pieces.length; ) {
    let end = start + 1;
    if (pieces[start].type === "shape")
      for (let next = end; next < pieces.length && mayBeInDrawing(pieces[next]); next++)
        if (pieces[next].type === "shape") end = next + 1;
    const group = pieces.slice(start, end);
    const isDrawing = group.some((piece) => piece.type === "shape" && !piece.blocks);
    settled.push(
      isDrawing
        ? [{ type: "picture", line: 0 }]
        : group.flatMap((piece) => (piece.type === "shape" ? (piece.blocks ?? []) : [piece])),
    );
    start = end;
  }
  return settled.flat();
}
