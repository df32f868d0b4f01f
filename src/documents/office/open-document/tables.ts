import type { DocumentBlock } from "../../document.js";
import { type NestedCell, type NestedRow, tableBlocks } from "../../tables.js";
import type { OfficePackage } from "../parts/package.js";
import { descendants, elementsOf, integer, type XmlElement } from "../parts/xml.js";
import type { CellAllowance } from "../spreadsheet/grid.js";

const countOf = ({ attributes }: XmlElement, name: string): number =>
  Math.max(1, integer(attributes[`table:number-${name}`]) ?? 1);

/** Covered cells have another name, and so are passed over. */
export function openTable(
  table: XmlElement,
  readCell: (cell: XmlElement) => DocumentBlock[],
  file: OfficePackage,
  allowance: CellAllowance,
): DocumentBlock[] {
  const rows: NestedRow[] = [];
  for (const row of descendants(table, "table:table-row")) {
    const elements = elementsOf(row, "table:table-cell");
    const repeats = countOf(row, "rows-repeated");
    allowance.admit(
      repeats,
      elements.reduce((sum, cell) => sum + countOf(cell, "columns-repeated"), 0),
    );
    const cells = elements.flatMap((element): NestedCell[] => {
      const cell = {
        blocks: readCell(element),
        columns: countOf(element, "columns-spanned"),
        rows: countOf(element, "rows-spanned"),
      };
      const copies = countOf(element, "columns-repeated");
      // Each copy costs what the first one holds.
      if (copies * repeats > 1) file.admitText((copies * repeats - 1) * JSON.stringify(cell.blocks).length);
      return new Array(copies).fill(cell);
    });
    if (cells.length > 0) for (let copy = 0; copy < repeats; copy++) rows.push({ line: 0, cells });
  }
  return tableBlocks(rows);
}
