import { isBorder, splitAtPipes } from "../notation/grid/rows.js";
import { html } from "../reports/html/markup.js";
import { find, render } from "./dom.js";

/** Header first. */
export type Cells = string[][];

/** The cells of a text that is one pipe table and nothing else, so that the grid can show all of it. */
export function cellsIn(text: string): Cells | undefined {
  const lines = text.split("\n").filter((line) => line.trim() !== "" && !isBorder(line));
  const cells = lines.map((line) => splitAtPipes(line, true).map((cell) => cell.trim().replaceAll("\\|", "|")));
  return lines.length > 0 &&
    lines.every((line) => line.trim().startsWith("|")) &&
    cells.every(({ length }) => length === cells[0].length)
    ? cells
    : undefined;
}

/** A table of inputs. Tab, Enter and the arrow keys move about, and with `grows` there is always a spare row. */
export class Grid {
  private readonly body: HTMLTableSectionElement;

  constructor(
    target: HTMLElement,
    private readonly cells: Cells,
    private readonly grows: boolean,
    private readonly listener: { changed(cells: Cells): void; pasted(text: string): void },
  ) {
    render(
      target,
      html`<div class="scroll"><table class="answer grid"><thead><tr>${cells[0].map((text) => html`<th>${text}</th>`)}</tr></thead><tbody></tbody></table></div>`,
    );
    this.body = find<HTMLTableSectionElement>(target, "tbody");
    for (let row = 1; row < cells.length; row++) this.showRow(row);
    this.update();
    this.body.addEventListener("input", ({ target: input }) => this.type(input as HTMLInputElement));
    this.body.addEventListener("keydown", (event) => this.navigate(event));
    this.body.addEventListener("paste", (event) => this.paste(event));
  }

  private showRow(row: number): void {
    const inputs = this.cells[row].map(
      (text, column) =>
        html`<td><input value="${text}" aria-label="Row ${row}, column ${this.cells[0][column] || "label"}" autocapitalize="off" autocomplete="off" autocorrect="off" spellcheck="false"></td>`,
    );
    render(this.body.insertRow(), html`${inputs}`);
  }

  private addRow(): void {
    this.showRow(this.cells.push(this.cells[0].map(() => "")) - 1);
  }

  private inputAt(row: number, column: number): HTMLInputElement | undefined {
    return this.body.rows[row - 1]?.cells[column]?.querySelector("input") ?? undefined;
  }

  private positionOf(input: HTMLInputElement): [row: number, column: number] {
    const cell = input.parentElement as HTMLTableCellElement;
    return [(cell.parentElement as HTMLTableRowElement).sectionRowIndex + 1, cell.cellIndex];
  }

  private update(): void {
    if (this.grows && (this.cells.length === 1 || this.cells.at(-1)?.some((text) => text !== ""))) this.addRow();
    const least = this.cells[0].length > 3 ? 4 : 16;
    this.cells[0].forEach((_, column) => {
      const width = `${Math.max(least, ...this.cells.map((row) => row[column].length)) + 3}ch`;
      for (let row = 1; row < this.cells.length; row++) this.inputAt(row, column)?.style.setProperty("width", width);
    });
  }

  private type(input: HTMLInputElement): void {
    const [row, column] = this.positionOf(input);
    this.cells[row][column] = input.value;
    this.update();
    this.listener.changed(this.cells);
  }

  private navigate(event: KeyboardEvent): void {
    const input = event.target as HTMLInputElement;
    const [row, column] = this.positionOf(input);
    const [atStart, atEnd] = [input.selectionStart === 0, input.selectionEnd === input.value.length];
    const moves: Readonly<Record<string, HTMLInputElement | undefined>> = {
      ArrowUp: this.inputAt(row - 1, column),
      ArrowDown: this.inputAt(row + 1, column),
      Enter: this.inputAt(row + 1, 0),
      ArrowLeft: atStart ? this.inputAt(row, column - 1) : undefined,
      ArrowRight: atEnd ? this.inputAt(row, column + 1) : undefined,
    };
    const next = event.isComposing || event.shiftKey || !Object.hasOwn(moves, event.key) ? undefined : moves[event.key];
    if (!next) return;
    event.preventDefault();
    next.focus();
    next.select();
  }

  /** Cells from a spreadsheet fill the grid from here on. Anything else with several lines is an answer in text. */
  private paste(event: ClipboardEvent): void {
    const text = event.clipboardData?.getData("text").replace(/\r/g, "").replace(/\n+$/, "") ?? "";
    if (!/[\t\n]/.test(text)) return;
    event.preventDefault();
    const [top, left] = this.positionOf(event.target as HTMLInputElement);
    const block = text.split("\n").map((line) => line.split("\t"));
    const hasHeader = block[0].filter((cell) => this.cells[0].includes(cell.trim()) && cell.trim() !== "").length > 1;
    if (!text.includes("\t") || hasHeader || block.some(({ length }) => left + length > this.cells[0].length)) {
      this.listener.pasted(text);
      return;
    }
    while (this.cells.length < top + block.length) this.addRow();
    block.forEach((values, row) => {
      for (const [column, value] of values.entries()) {
        this.cells[top + row][left + column] = value;
        Object.assign(this.inputAt(top + row, left + column) ?? {}, { value });
      }
    });
    this.update();
    this.listener.changed(this.cells);
  }
}
