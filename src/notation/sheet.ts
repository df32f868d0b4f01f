import { readMarkdown } from "../documents/markdown/markdown.js";
import { Symbols } from "../documents/symbols.js";
import type { Grammar } from "../grammar/grammar.js";
import { linesOf } from "./block-lines.js";
import { type Line, type Passage, quote, Unreadable } from "./line.js";
import { type Lexicon, lexiconOf, type Token } from "./symbols/lexicon.js";
import { UNKNOWN } from "./symbols/spellings.js";

export interface ReadingNote {
  readonly code: "respelled" | "not-marked" | "reading";
  readonly line: number;
  readonly message: string;
}

/** Some or all of the lines of an answer. */
export interface Excerpt {
  readonly lexicon: Lexicon;
  readonly lines: readonly Line[];
  plainLines(): Line[];
}

/** One answer while it is read: its lines, the grammar's symbols, and what the student should hear about the reading. */
export class Sheet {
  readonly lexicon: Lexicon;
  readonly lines: readonly Line[];
  readonly notes: ReadingNote[] = [];
  private readonly noted = new Set<string>();
  private readonly unknownAt = new Map<string, number>();

  constructor(
    answer: Passage,
    readonly grammar: Grammar,
    /** Everything that the student handed in, for conventions stated once, like rule numbers. */
    readonly wholeSubmission: readonly Passage[] = [answer],
  ) {
    this.lexicon = lexiconOf(grammar);
    this.lines = linesOf(answer, this.lexicon);
    this.firstLine = this.lines.find((line) => line.text.trim() !== "")?.number ?? answer.firstLine;
  }

  readonly firstLine: number;

  /** The lines that are not blank, in plain signs. */
  plainLines(lines = this.lines): Line[] {
    const plain: Line[] = [];
    for (const { text, number, cells } of lines) {
      const clean = cells ? cells.map((cell) => this.lexicon.clean(cell)).join("  ") : this.lexicon.clean(text);
      for (const part of clean.includes("\n") ? clean.split("\n") : [clean])
        if (part.trim() !== "") plain.push({ text: part.trim(), number });
    }
    return plain;
  }

  /** What the global `pattern` finds in the nearest line at or above `line` in which it finds anything. */
  captionAbove(line: number, pattern: RegExp): string[] {
    return (
      this.lines.findLast(({ number, text }) => number <= line && text.search(pattern) >= 0)?.text.match(pattern) ?? []
    );
  }

  excerpt(lines: readonly Line[]): Excerpt {
    return { lexicon: this.lexicon, lines, plainLines: () => this.plainLines(lines) };
  }

  note(code: ReadingNote["code"], line: number, message: string): void {
    if (this.noted.has(message) || this.notes.length >= MOST_NOTES) return;
    this.noted.add(message);
    this.notes.push({ code, line, message });
  }

  /** Says that text which may belong to the answer was passed over. */
  passOver(line: number, text: string): void {
    this.note("not-marked", line, `${quote(text)} was taken as a remark and not marked.`);
  }

  /**
   * Commits to a reading of some tokens. One stray plain character is a slip and is marked as one; any other
   * unknown text is more likely a notation that this reader lacks.
   */
  accept(tokens: readonly Token[], line: number): void {
    for (const { symbol, text, respelled } of tokens) {
      if (respelled) this.note("respelled", line, `${quote(text)} was read as ${quote(this.grammar.names[symbol])}.`);
      if (symbol !== UNKNOWN) continue;
      if (!/^[!-~]'*$/.test(text) || (this.unknownAt.get(text) ?? line) !== line) {
        throw new Unreadable(line, `${quote(text)} is not a symbol of the grammar`);
      }
      this.unknownAt.set(text, line);
    }
  }

  unreadable(cause: string): Unreadable {
    return new Unreadable(this.firstLine, cause);
  }
}

const MOST_NOTES = 50;

/** For a key, or for what an instructor typed into the assignment. */
export function sheetOf(markdown: string, grammar: Grammar): Sheet {
  return new Sheet({ blocks: readMarkdown(markdown, new Symbols([grammar.names])), firstLine: 1 }, grammar);
}
