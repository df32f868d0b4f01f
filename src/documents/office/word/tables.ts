import type { DocumentBlock } from "../../document.js";
import { FILE_LIMITS, refuseAbove } from "../../files/limits.js";
import { type NestedRow, tableBlocks } from "../../tables.js";
import {
  ABSENT,
  child,
  descendants,
  elementsOf,
  integer,
  isOn,
  points,
  setting,
  type XmlElement,
} from "../parts/xml.js";

/** In points. A narrower column holds no letter: it is left where the borders of two rows just miss each other. */
const SLIVER = 4;

/** A cell between two lines of the table's grid. */
interface Place {
  readonly cell: XmlElement;
  readonly left: number;
  right: number;
}

interface MergedCell {
  readonly blocks: readonly DocumentBlock[];
  readonly columns: number;
  rows: number;
}

export function wordTable(table: XmlElement, readCell: (cell: XmlElement) => DocumentBlock[]): DocumentBlock[] {
  const placed = descendants(table, "w:tr").filter(isShown).map(placesOf);
  const columnAt = columnsAtLines(table, placed.flat());
  const rows: NestedRow[] = [];
  let above = new Map<number, MergedCell>();
  for (const places of placed) {
    const cells: MergedCell[] = [];
    const continued: MergedCell[] = [];
    const current = new Map<number, MergedCell>();
    for (const { cell, left, right } of places) {
      const [column, columns] = [columnAt(left), columnAt(right) - columnAt(left)];
      if (cell === ABSENT && columns === 0) continue;
      const origin = continues(cell, "w:vMerge") ? above.get(column) : undefined;
      const merged = origin ?? { blocks: readCell(cell), columns: Math.max(1, columns), rows: 1 };
      (origin ? continued : cells).push(merged);
      current.set(column, merged);
    }
    // A row that only continues the one above adds nothing to it.
    if (cells.length === 0) continue;
    for (const cell of continued) cell.rows++;
    rows.push({ line: 0, cells });
    above = current;
  }
  return tableBlocks(rows);
}

function isShown(row: XmlElement): boolean {
  return !isOn(setting(row, "w:trPr", "w:del"));
}

function continues(cell: XmlElement, merge: string): boolean {
  return (setting(cell, "w:tcPr", merge) ?? "restart") !== "restart";
}

function placesOf(row: XmlElement): Place[] {
  const before = integer(setting(row, "w:trPr", "w:gridBefore")) ?? 0;
  const places: Place[] = before > 0 ? [{ cell: ABSENT, left: 0, right: before }] : [];
  for (const cell of descendants(row, "w:tc")) {
    const last = places.at(-1);
    const left = last?.right ?? 0;
    const right = left + Math.max(1, integer(setting(cell, "w:tcPr", "w:gridSpan")) ?? 1);
    if (last && continues(cell, "w:hMerge")) last.right = right;
    else places.push({ cell, left, right });
  }
  refuseAbove(places.length, FILE_LIMITS.tableColumns, "columns");
  return places;
}

/** How many columns a reader sees to the left of a line of the grid. Lines that no cell ends at are not seen. */
function columnsAtLines(table: XmlElement, places: readonly Place[]): (line: number) => number {
  const widths = elementsOf(child(table, "w:tblGrid"), "w:gridCol").map(({ attributes }) => points(attributes["w:w"]));
  const isSliver = widths.map((width) => width !== undefined && width < SLIVER);
  // Some writers give every column a token width, and leave the rest to the layout.
  const hasWidths = isSliver.includes(false);
  const columns = new Map<number, number>();
  let [previous, count] = [0, 0];
  for (const line of [...new Set(places.map(({ right }) => right))].sort((left, right) => left - right)) {
    if (!hasWidths || line > widths.length || isSliver.slice(previous, line).includes(false)) count++;
    columns.set(line, count);
    previous = line;
  }
  return (line) => columns.get(line) ?? 0;
}
