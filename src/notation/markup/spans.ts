import { ANSWER_LIMITS, type Line } from "../line.js";

export interface SpanningCell {
  readonly text: string;
  readonly columns: number;
  readonly rows: number;
}

/** Lays cells out on a plain grid, row by row. A spanning cell keeps its text in its first place. */
export class SpanLayout {
  private readonly hanging: { rowsLeft: number }[] = [];

  nextRow(cells: readonly SpanningCell[]): string[] {
    return [...(this.nextLine(cells).cells ?? [])];
  }

  nextLine(cells: readonly SpanningCell[]): Omit<Line, "number"> {
    const row: string[] = [];
    const origins: number[] = [];
    const skipCovered = (): void => {
      while (this.hanging[row.length]?.rowsLeft > 0) {
        this.hanging[row.length].rowsLeft--;
        origins.push(row.length);
        row.push("");
      }
    };
    for (const { text, columns, rows } of cells) {
      skipCovered();
      for (let column = 0; column < columns && (column === 0 || row.length < ANSWER_LIMITS.columns); column++) {
        this.hanging[row.length] = { rowsLeft: rows - 1 };
        origins.push(row.length - column);
        row.push(column === 0 ? text : "");
      }
    }
    skipCovered();
    return {
      text: row.join("  "),
      cells: row,
      origins: cells.some(({ columns }) => columns > 1) ? origins : undefined,
    };
  }
}
