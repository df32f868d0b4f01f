import { type DocumentBlock, type LabelBlock, type Position, underlined } from "./document.js";

export interface Face {
  readonly bold?: boolean;
  readonly underlined?: boolean;
}

type Label = Pick<LabelBlock, "role" | "depth">;

/** Gathers flowing text into lines. */
export class BlockWriter {
  private readonly blocks: DocumentBlock[] = [];
  private pieces: string[] = [];
  private start?: Position;
  private label?: Label;
  private bold = { first: false, all: true };

  /** Nothing but white space has been written on this line. */
  get atLineStart(): boolean {
    return this.start === undefined;
  }

  /** The last piece of this line that is not white space. */
  get lastWritten(): string {
    return this.pieces.findLast((piece) => piece.trim() !== "") ?? "";
  }

  write(text: string, { line, file }: Position, face: Face = {}): void {
    if (text === "") return;
    if (text.trim() !== "") {
      if (!this.start) this.bold = { first: face.bold === true, all: true };
      this.start ??= { line, file };
      this.bold.all &&= face.bold === true;
    }
    this.pieces.push(face.underlined ? underlined(text) : text);
  }

  /** White space that collapses. */
  space(): void {
    if (/\S$/.test(this.pieces.at(-1) ?? "")) this.pieces.push(" ");
  }

  /** Makes the next line that has text a label. */
  startLabel(label: Label): void {
    this.endLine();
    this.label = label;
  }

  endLine(): void {
    const { start, bold, pieces } = this;
    [this.pieces, this.start] = [[], undefined];
    if (!start) return;
    const text = pieces.join("").trimEnd();
    const label = this.label ?? (bold.first ? ({ role: bold.all ? "bold" : "lead", depth: 1 } as const) : undefined);
    this.blocks.push(label ? { type: "label", ...start, ...label, text } : { type: "text", ...start, text });
    this.label = undefined;
  }

  endLabel(): void {
    this.endLine();
    this.label = undefined;
  }

  endParagraph({ line, file }: Position): void {
    this.endLine();
    const last = this.blocks.at(-1);
    if (last && !(last.type === "text" && last.text === "")) this.blocks.push({ type: "text", line, file, text: "" });
  }

  add(blocks: readonly DocumentBlock[]): void {
    this.endLine();
    for (const block of blocks) this.blocks.push(block);
  }

  finish(): DocumentBlock[] {
    this.endLine();
    return this.blocks;
  }
}

/** Blocks as one text, for a place that can hold nothing else. */
export function textOf(blocks: readonly DocumentBlock[]): string {
  return blocks
    .flatMap((block) => {
      if (block.type === "table") return block.rows.map(({ cells }) => cells.map(({ text }) => text).join("  "));
      return "text" in block ? [block.text] : [];
    })
    .join("\n");
}
