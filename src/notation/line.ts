/** One question's answer, as cut from a submission. */
export interface AnswerText {
  readonly text: string;
  /** The number, in its file, of the text's first line. */
  readonly firstLine: number;
}

export interface Line {
  readonly number: number;
  readonly text: string;
  /** Present where HTML or LaTeX marked the cells of a table row. */
  readonly cells?: readonly string[];
  /** Present where a cell spans columns: for each place, where the cell that covers it starts. */
  readonly origins?: readonly number[];
}

/** Thrown by a reader that would have to guess. The answer then goes to a person. */
export class Unreadable extends Error {
  constructor(
    readonly line: number,
    cause: string,
  ) {
    super(cause);
  }
}

/** Far above real answers; they keep a hostile one from taking long. */
export const ANSWER_LIMITS = { lines: 20_000, lineLength: 5_000, columns: 500, states: 1_500, rows: 500 } as const;

/** A piece of a user's text, fit to stand in a message. */
export function quote(text: string): string {
  const flat = text.slice(0, 400).replace(/\s+/g, " ").trim();
  return `\`${flat.length > 80 ? `${flat.slice(0, 77)}...` : flat}\``;
}

export function countLineBreaks(text: string): number {
  let count = 0;
  for (let position = text.indexOf("\n"); position >= 0; position = text.indexOf("\n", position + 1)) count++;
  return count;
}
