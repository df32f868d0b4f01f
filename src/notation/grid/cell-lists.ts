import type { Lexicon } from "../symbols/lexicon.js";
import type { MatrixShape } from "./matrix-shape.js";

const CELL = String.raw`\p{L}{0,8}[[(] ?[^\s,]{1,40} ?, ?(?:[^\s,\])]{1,40}|[,\])]) ?[\])]`;
const LISTED_CELLS = new RegExp(String.raw`(?<![^\s,;=])(?:${CELL}(?: ?[,&]|,? and)? ?){2,100}(?=[=:])`, "gu");
const CELL_AND_JOINER = new RegExp(`(${CELL})(?: ?,(?! and)| ?&|,? and| )(?= ?${CELL})`, "gu");

const WIDE_CELL = /(?<![^\s,;=])\p{L}{0,8}[[(] ?([^\s,]{1,40}) ?, ?\{?([^[\]{}=]{1,200}?)\}? ?[\])](?= ?[=:])/gu;

/** `M[S, {a, b}]` and `M[S, a/b]` name a cell for each column. */
function withOneColumnEach(lexicon: Lexicon, shape: MatrixShape, text: string): string {
  return text.replace(WIDE_CELL, (cell, row: string, listed: string) => {
    const columns = listed.split(/[,/|]| or | and /).map((column) => column.trim());
    const isList =
      columns.length > 1 &&
      !lexicon.has(listed) &&
      columns.every((column) => shape.isColumn(lexicon.single(column)?.symbol ?? -1));
    return isList ? columns.map((column) => `M[${row}, ${column}]`).join(" = ") : cell;
  });
}

/** Puts `M[S, a], M[S, b] = ...` as the chain `M[S, a] = M[S, b] = ...`. */
export function withChainedCells(lexicon: Lexicon, shape: MatrixShape, text: string): string {
  return withOneColumnEach(lexicon, shape, text).replace(LISTED_CELLS, (cells) =>
    cells.replace(CELL_AND_JOINER, "$1 = "),
  );
}
