import { blankOf, isUntouched } from "../assignment/answer-sheet.js";
import type { Question } from "../assignment/assignment.js";
import { tableOf } from "../notation/display.js";
import { writeMarkdown } from "../notation/markdown.js";
import { html } from "../reports/html/markup.js";
import { find, render } from "./dom.js";
import { cellsIn, Grid } from "./grid.js";

/** Where one answer is typed: as text, or in a grid that is only another view of that text. */
export class Editor {
  private text = "";
  private readonly blank: string;

  constructor(
    private readonly target: HTMLElement,
    private readonly question: Question,
    private readonly changed: (text: string) => void,
  ) {
    this.blank = writeMarkdown(blankOf(question));
  }

  show(text: string, asGrid = true): void {
    this.text = text;
    const gridded = cellsIn(this.blank);
    const cells = gridded && cellsIn(text.trim() === "" ? this.blank : text);
    const switchLabel = cells && asGrid ? "Type or paste as text" : "Use the grid";
    render(this.target, html`<div></div>${gridded && html`<button type="button">${switchLabel}</button>`}`);
    const [field, button] = [find(this.target, "div"), this.target.querySelector("button")];
    button?.addEventListener("click", () => {
      this.show(this.text, !(cells && asGrid));
      find(this.target, "input, textarea").focus();
    });
    if (cells && asGrid) this.showGrid(field, cells, gridded.slice(1).flat().join("") === "");
    else this.showText(field, button);
  }

  private update(text: string): void {
    this.text = text;
    this.changed(text);
  }

  private showGrid(field: HTMLElement, cells: string[][], grows: boolean): void {
    new Grid(field, cells, grows, {
      changed: ([header, ...rows]) =>
        this.update(
          writeMarkdown([
            tableOf(
              header,
              rows.filter((row) => row.join("").trim() !== ""),
            ),
          ]),
        ),
      pasted: (text) => {
        this.update(isUntouched(this.question, this.text) ? text : `${this.text}\n\n${text}`);
        this.show(this.text, false);
        find(this.target, "textarea").focus();
      },
    });
  }

  private showText(field: HTMLElement, toGrid: HTMLButtonElement | null): void {
    render(
      field,
      html`<textarea aria-label="Answer to ${this.question.id}" placeholder="Type or paste your answer" autocapitalize="off" autocorrect="off" spellcheck="false"></textarea>`,
    );
    const area = find<HTMLTextAreaElement>(field, "textarea");
    const fit = (): void => {
      area.rows = Math.min(30, Math.max(3, area.value.split("\n").length + 1));
      // The grid could not show other text, and would lose it.
      if (toGrid) toGrid.hidden = area.value.trim() !== "" && !cellsIn(area.value);
    };
    area.value = this.text === "" && !toGrid ? this.blank : this.text;
    fit();
    area.addEventListener("input", () => {
      fit();
      this.update(area.value);
    });
  }
}
