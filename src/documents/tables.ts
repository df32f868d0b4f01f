import type { Cell, DocumentBlock, Position, TableRow } from "./document.js";
import { asInline } from "./document.js";
import { FILE_LIMITS } from "./files/limits.js";

/** A cell as a format has it, with anything in it. */
export interface NestedCell {
  readonly blocks: readonly DocumentBlock[];
  readonly columns: number;
  readonly rows: number;
}

export interface NestedRow extends Position {
  readonly cells: readonly NestedCell[];
}

/** A table, followed by what its cells hold besides text. One that only lays the page out gives way to its content. */
export function tableBlocks(rows: readonly NestedRow[]): DocumentBlock[] {
  const filled = rows.filter(({ cells }) => cells.length > 0);
  const inner = filled.flatMap(({ cells }) => cells.flatMap(({ blocks }) => blocks));
  if (filled.every(({ cells }) => cells.length < 2) || inner.some(({ type }) => type === "table")) return inner;
  const textOf = ({ blocks }: NestedCell): string =>
    blocks.flatMap((block) => ("text" in block && block.text.trim() !== "" ? [block.text.trim()] : [])).join("\n");
  const flat = filled.map(
    (row): TableRow => ({
      ...row,
      cells: row.cells.map((cell) => ({ text: textOf(cell), columns: cell.columns, rows: cell.rows })),
    }),
  );
  const objects = inner.filter((block) => !("text" in block)).map(asInline);
  const { cells: _, ...position } = filled[0];
  return [{ type: "table", ...position, rows: flat }, ...objects];
}

export interface GridRow {
  /** One for each column. A cell that spans several has its text in the first. */
  readonly texts: readonly string[];
  /** Present where a cell spans columns: for each column, where the cell that covers it starts. */
  readonly origins?: readonly number[];
}

/** Lays spanning cells out on a plain grid. */
export function gridOf(rows: readonly { readonly cells: readonly Cell[] }[]): GridRow[] {
  const rowsLeft: number[] = [];
  return rows.map(({ cells }) => {
    const texts: string[] = [];
    const origins: number[] = [];
    const skipCovered = (): void => {
      while (rowsLeft[texts.length] > 0) {
        rowsLeft[texts.length]--;
        origins.push(texts.length);
        texts.push("");
      }
    };
    for (const cell of cells) {
      skipCovered();
      const width = Math.max(1, Math.min(cell.columns, FILE_LIMITS.tableColumns - texts.length));
      for (let column = 0; column < width; column++) {
        rowsLeft[texts.length] = cell.rows - 1;
        origins.push(texts.length - column);
        texts.push(column === 0 ? cell.text : "");
      }
    }
    skipCovered();
    return { texts, origins: cells.some(({ columns }) => columns > 1) ? origins : undefined };
  });
}
