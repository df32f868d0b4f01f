/** What stands in a converted text for a picture, a drawing or an equation that cannot be read. */
export const PICTURE = "![picture](embedded)";

/** Spreadsheet rows as tab-separated lines, one for each row, so that a line's number is its row's. */
export function rowsAsText(rows: readonly (readonly string[])[]): string {
  const isBlank = (cell: string): boolean => cell.trim() === "";
  const lines: string[] = [];
  let block: (readonly string[])[] = [];
  const flush = (): void => {
    const margin = block.reduce(
      (least, row) =>
        Math.min(
          least,
          row.findIndex((cell) => !isBlank(cell)),
        ),
      Infinity,
    );
    const width = block.reduce((most, row) => Math.max(most, row.findLastIndex((cell) => !isBlank(cell)) + 1), 0);
    for (const row of block) {
      const cells = Array.from({ length: width - margin }, (_, column) =>
        (row[margin + column] ?? "").trim().replace(/\t/g, " ").replace(/\r?\n/g, "<br>"),
      );
      // A heading or a sentence in the first column is no row of a table; a state's name alone is.
      const standsAlone = cells.slice(1).every(isBlank);
      lines.push(standsAlone ? cells[0] : cells.join("\t"));
    }
    block = [];
  };
  for (const row of rows) {
    const filled = row.filter((cell) => !isBlank(cell));
    // A heading at the margin must not hold a table that stands further right away from it.
    const isHeading =
      filled.length === 1 &&
      /^(?:#|\p{L}{1,12} ?\d)/u.test(filled[0]) &&
      !isBlank(row[0]) &&
      block.every((other) => other.filter((cell) => !isBlank(cell)).length === 1);
    if (filled.length > 0) block.push(row);
    if (filled.length === 0 || isHeading) flush();
    if (filled.length === 0) lines.push("");
  }
  flush();
  return lines.join("\n");
}
