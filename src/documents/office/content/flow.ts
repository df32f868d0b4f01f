import type { DocumentBlock, LabelBlock, UnknownBlock } from "../../document.js";
import { asInline } from "../../document.js";
import type { OfficePackage } from "../parts/package.js";
import { type Piece, settleShapes } from "./shapes.js";
import { isLeftOut, shownText, type TextStyle } from "./styles.js";
import { UNKNOWN_SIGN } from "./symbol-fonts.js";

/** The usual step of half an inch is then four spaces. */
const POINTS_PER_SPACE = 9;
/** Wider than a page. */
const WIDEST_INDENT = 100;

const UNKNOWN_THINGS = {
  equation: "an equation that cannot be read",
  sign: "a sign that cannot be read",
  object: "an embedded object that cannot be read",
  content: "content of a kind that cannot be read",
  error: "a formula error, where the spreadsheet took an entry for a formula",
} as const;

export function unknown(thing: keyof typeof UNKNOWN_THINGS, line = 0): UnknownBlock {
  return { type: "unknown", line, what: UNKNOWN_THINGS[thing] };
}

export interface ParagraphFormat {
  /** Of a heading, from 1. */
  readonly outlineLevel?: number;
  /** Of a list item, from 1. */
  readonly listLevel?: number;
  readonly number?: string;
  /** In points. */
  readonly indent?: number;
  /** Added to `indent` on the first line. */
  readonly firstIndent?: number;
}

interface Line {
  text: string;
  /** Undefined until the line has a word. */
  bold?: boolean;
  hasLeftOutText?: boolean;
  readonly before: Piece[];
  readonly after: Piece[];
}

const emptyLine = (): Line => ({ text: "", before: [], after: [] });
const hasText = ({ text }: Line): boolean => text.trim() !== "";

/** Makes blocks of the paragraphs of a body, a cell, a note or a text box. Their lines are not yet numbered. */
export class Flow {
  private readonly pieces: Piece[] = [];
  /** Of the open paragraph. */
  private line = emptyLine();
  private lines = [this.line];
  private notes: (readonly DocumentBlock[])[] = [];

  constructor(private readonly file: OfficePackage) {}

  write(text: string, style: TextStyle): void {
    if (isLeftOut(style)) this.leaveOut();
    else this.append(shownText(text, style), style.bold ?? false);
  }

  /** An equation has a font of its own, so it has no say in whether its line is bold. */
  writeEquation(text: string | undefined): void {
    if (text === undefined) this.embed([unknown("equation")]);
    else this.append(text);
  }

  /** A line that has lost all its text is not an empty line, which would part what stands around it. */
  leaveOut(): void {
    this.line.hasLeftOutText = true;
  }

  /** A line is never cut in two: what stands within it, or floats beside it, follows it. */
  embed(pieces: readonly Piece[], floats = false): void {
    const { line } = this;
    const leads = !floats && line.bold === undefined && line.after.length === 0;
    for (const piece of pieces)
      (leads && piece.type !== "shape" ? line.before : line.after).push(leads || floats ? piece : asInline(piece));
  }

  addNote(blocks: readonly DocumentBlock[]): void {
    this.notes.push(blocks);
  }

  /** Between paragraphs. */
  add(pieces: readonly Piece[]): void {
    this.endLooseContent();
    for (const piece of pieces) this.pieces.push(piece);
  }

  endParagraph(format: ParagraphFormat = {}): void {
    const { lines, notes, pieces } = this;
    const labelled = lines.find(hasText) ?? lines[0];
    for (const line of lines) {
      const number = line === labelled ? format.number : undefined;
      const isOnlyAPlace = line.hasLeftOutText || line.before.length + line.after.length > 0;
      const own = number || hasText(line) || !isOnlyAPlace ? [this.blockOf(line, line === labelled, format)] : [];
      const signs = line.text.includes(UNKNOWN_SIGN) ? [unknown("sign")] : [];
      for (const part of number ? [own, line.before] : [line.before, own]) for (const piece of part) pieces.push(piece);
      for (const piece of line.after.concat(signs)) pieces.push(piece);
    }
    for (const note of notes) for (const block of note) pieces.push(block);
    this.startParagraph();
  }

  finish(): DocumentBlock[] {
    this.endLooseContent();
    // Each block counts as a character, and again in every cell or box around it, which has to copy it.
    this.file.admitText(this.pieces.length);
    return settleShapes(this.pieces);
  }

  private endLooseContent(): void {
    const holdsAnything = (line: Line): boolean => hasText(line) || line.before.length + line.after.length > 0;
    if (this.notes.length > 0 || this.lines.some(holdsAnything)) this.endParagraph();
    else this.startParagraph();
  }

  private startParagraph(): void {
    this.line = emptyLine();
    this.lines = [this.line];
    this.notes = [];
  }

  private append(text: string, bold?: boolean): void {
    this.file.admitText(text.length);
    text.split("\n").forEach((part, index) => {
      if (index > 0) {
        this.line = emptyLine();
        this.lines.push(this.line);
      }
      this.line.text += part;
      if (bold !== undefined && part.trim() !== "") this.line.bold = bold && this.line.bold !== false;
    });
  }

  private blockOf(line: Line, isFirst: boolean, format: ParagraphFormat): DocumentBlock {
    const { outlineLevel, listLevel = 1, number = "", indent = 0, firstIndent = 0 } = format;
    const label = (role: LabelBlock["role"], depth: number, text: string): LabelBlock => ({
      type: "label",
      line: 0,
      role,
      depth,
      text,
    });
    if (isFirst && (number || (outlineLevel && hasText(line)))) {
      this.file.admitText(number.length);
      const text = `${number} ${line.text.trim()}`.trim();
      return outlineLevel ? label("heading", outlineLevel, text) : label("item", listLevel, text);
    }
    if (!hasText(line)) return { type: "text", line: 0, text: "" };
    const spaces = Math.round((indent + (isFirst ? firstIndent : 0)) / POINTS_PER_SPACE);
    const margin = " ".repeat(Math.max(0, Math.min(spaces, WIDEST_INDENT)));
    this.file.admitText(margin.length);
    return line.bold ? label("bold", 1, margin + line.text) : { type: "text", line: 0, text: margin + line.text };
  }
}
