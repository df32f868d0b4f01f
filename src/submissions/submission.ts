import type { AnswerText } from "../notation/line.js";

/** A file that is read only when its turn comes. */
export interface SourceFile {
  /** With `/` between folders. */
  readonly path: string;
  /** Throws `UnreadableFile`. */
  read(): Uint8Array;
}

/** One student's files. */
export interface HandIn {
  readonly student: string;
  readonly files: readonly SourceFile[];
}

export interface SubmittedAnswer extends AnswerText {
  readonly file: string;
  /** Why a person must look at it, whatever its text says. */
  readonly doubt?: { readonly line: number; readonly cause: string };
}

export interface Submission {
  readonly student: string;
  /** By question id. */
  readonly answers: ReadonlyMap<string, SubmittedAnswer>;
  /** Text that belongs to no question, such as what stands above the first heading. */
  readonly otherText: readonly SubmittedAnswer[];
  /** Why an answer that is absent may have been handed in all the same. */
  readonly doubts: readonly string[];
  /** Oddities to report that affect no mark. */
  readonly notes: readonly string[];
}

export class UnreadableFile extends Error {}
