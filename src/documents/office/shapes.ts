import type { DocumentBlock } from "../document.js";

/** A text box, or with no `blocks` a line or a figure. What it is part of shows only in its neighbours. */
export interface Shape {
  readonly type: "shape";
  readonly blocks?: readonly DocumentBlock[];
}

export type Piece = DocumentBlock | Shape;

export const FIGURE: Shape = { type: "shape" };

/** Any other outline, such as a circle or an arrow, makes a figure even with text in it. */
export function isBoxOutline(outline: string): boolean {
  return /^(?:round-?)?rect(?:angle)?$|^(?:ooxml-(?:round)?rect|mso-spt202|flowChartProcess)$|callout/i.test(outline);
}

export function isBlank(piece: Piece): boolean {
  return piece.type === "text" && piece.text.trim() === "";
}

/**
 * Shapes with only empty lines between them belong together. If one is a figure, they are one picture, and their text
 * boxes are its labels. Otherwise each text box gives its content.
 */
export function settleShapes(pieces: readonly Piece[]): DocumentBlock[] {
  const settled: (readonly DocumentBlock[])[] = [];
  for (let start = 0; start < pieces.length; ) {
    let end = start + 1;
    if (pieces[start].type === "shape")
      for (let next = end; next < pieces.length && (pieces[next].type === "shape" || isBlank(pieces[next])); next++)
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
