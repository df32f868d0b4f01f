import type { SourceFile } from "../documents/files/source-file.js";
import type { Passage } from "../notation/line.js";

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

/** A reason for a person to look at an answer. */
export interface Doubt {
  readonly line: number;
  readonly cause: string;
}

export interface SubmittedAnswer extends Passage {
  readonly file: string;
  /** Where in the file, in words. */
  readonly found: string;
  /** What settled it: the file's name, a heading that names the question, the numbers of the outline, or the content alone. */
  readonly foundBy: "file" | "heading" | "number" | "content";
  /** It holds whatever the text says. */
  readonly doubt?: Doubt;
  /** A part that could not be read, such as a picture. Unless the text alone earns full marks, a person must look. */
  readonly unread?: Doubt;
  /** A picture that may as well be the task or working. A person must look if the text is not a whole answer. */
  readonly beside?: Doubt;
}

export interface Submission {
  readonly identity: Identity;
  /** By question id. */
  readonly answers: ReadonlyMap<string, SubmittedAnswer>;
  /** All that was handed in, whether or not it belongs to a question. */
  readonly passages: readonly Passage[];
  /** By question id: what may be its answer, in case it has none. */
  readonly leads: ReadonlyMap<string, string>;
  /** Why any answer that is absent may have been handed in all the same. */
  readonly doubts: readonly string[];
  /** Oddities to report that affect no mark. */
  readonly notes: readonly string[];
  /** Of all its files together, by which a change to a picture is noticed. */
  readonly bytes?: number;
}
