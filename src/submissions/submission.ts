import type { SourceFile } from "../documents/files/source-file.js";
import type { AnswerText } from "../notation/line.js";

export type Lms = "canvas" | "moodle" | "blackboard" | "brightspace" | "gradescope";

/** Who handed something in. */
export interface Identity {
  /** Unique in the class: the roster's id, or else the name on the file or folder. */
  readonly student: string;
  readonly name?: string;
  readonly lms?: Lms;
  /** The id that the LMS put in the download. */
  readonly lmsId?: string;
  /** The LMS flagged it as late. */
  readonly late?: boolean;
  /** On the roster, but handed in nothing. */
  readonly absent?: boolean;
}

/** One student's files. */
export interface HandIn extends Identity {
  readonly files: readonly SourceFile[];
  readonly notes?: readonly string[];
}

export interface SubmittedAnswer extends AnswerText {
  readonly file: string;
  /** Why a person must look at it, whatever its text says. */
  readonly doubt?: { readonly line: number; readonly cause: string };
  /** A part that could not be read, such as a picture. Unless the text alone earns full marks, a person must look. */
  readonly unread?: { readonly line: number; readonly cause: string };
}

export interface Submission {
  readonly identity: Identity;
  /** By question id. */
  readonly answers: ReadonlyMap<string, SubmittedAnswer>;
  /** Text that belongs to no question, such as what stands above the first heading. */
  readonly otherText: readonly SubmittedAnswer[];
  /** Why an answer that is absent may have been handed in all the same. */
  readonly doubts: readonly string[];
  /** Oddities to report that affect no mark. */
  readonly notes: readonly string[];
  /** Of all its files together, by which a change to a picture is noticed. */
  readonly bytes?: number;
}
