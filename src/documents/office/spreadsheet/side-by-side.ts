import { between, extentOf, type SheetRow } from "./grid.js";

/** With fewer, a header and one filled row of a GOTO part would pass for a table. */
const FEWEST_ROWS = 3;
/** One table may lack a cell in its first or last row, as a trace does, so its sides may differ by one row. */
const UNEVEN_ROWS = 2;
/** A title, a header and a first row. */
const TOP_ROWS = 3;

/** The tables that stand beside each other in these rows. An empty column alone parts nothing: it may be a spacer. */
export function sideBySide(rows: readonly SheetRow[]): SheetRow[][] {
  const stretches = usedStretches(rows);
  const starts = [0];
  for (let index = 1; index < stretches.length; index++) {
    const [left, right] = [stretches[index - 1], stretches[index]].map(([from, to]) => between(rows, from, to));
    if (areApart(left, right)) starts.push(stretches[index][0]);
  }
  return starts.map((start, index) => between(rows, start, starts[index + 1] ?? Infinity));
}

function usedStretches(rows: readonly SheetRow[]): [left: number, right: number][] {
  const reach: number[] = [];
  for (const { cells } of rows)
    for (const { column, columns } of cells) reach[column] = Math.max(reach[column] ?? 0, column + columns);
  const stretches: [number, number][] = [];
  reach.forEach((right, left) => {
    const last = stretches.at(-1);
    if (last && left <= last[1]) last[1] = Math.max(last[1], right);
    else stretches.push([left, right]);
  });
  return stretches;
}

function areApart(left: readonly SheetRow[], right: readonly SheetRow[]): boolean {
  const [leftHeads, rightHeads] = [rowHeads(left), rowHeads(right)];
  const wideRows = right.filter(({ cells }) => cells.length > 1);
  if (!leftHeads || !rightHeads || wideRows.length < 2) return false;
  const holdsOnlyGotos = wideRows.slice(1).every(({ cells }) => cells.every(({ text }) => /^\d+$/.test(text)));
  if (holdsOnlyGotos) return false;
  const startAlike = leftHeads
    .slice(0, TOP_ROWS)
    .some((head, index) => head !== undefined && head === rightHeads[index]);
  const unevenRows = left.filter(({ cells }, index) => (cells.length === 0) !== (right[index].cells.length === 0));
  return startAlike || (wideRows.length >= FEWEST_ROWS && unevenRows.length >= UNEVEN_ROWS);
}

/** The texts of the first column, if it names every row below the header, as that of a whole table does. */
function rowHeads(rows: readonly SheetRow[]): (string | undefined)[] | undefined {
  const [margin] = extentOf(rows);
  const heads = rows.map(({ cells: [first] }) => (first?.column === margin ? first.text : undefined));
  const isFilled = ({ cells }: SheetRow): boolean => cells.length > 0;
  const body = heads.slice(rows.findIndex(isFilled) + 2, rows.findLastIndex(isFilled) + 1);
  return body.includes(undefined) ? undefined : heads;
}
