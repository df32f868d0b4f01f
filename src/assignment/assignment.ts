import type { Grammar } from "../grammar/grammar.js";
import type { Exercise } from "../questions/kind.js";
import type { Diagnostic } from "./diagnostics.js";

export const FEEDBACK_LEVELS = ["score", "locate", "explain", "reveal"] as const;

export type FeedbackLevel = (typeof FEEDBACK_LEVELS)[number];

export type Scoring = "proportional" | "all-or-nothing" | { readonly "per-mistake": number };

export interface Question {
  readonly id: string;
  readonly kind: string;
  readonly points: number;
  readonly prompt?: string;
  readonly scoring: Scoring;
  readonly followThrough: boolean;
  readonly feedback: FeedbackLevel;
  /** Absent for a question without a grammar. */
  readonly grammarName?: string;
  readonly grammar: Grammar;
  readonly exercise: Exercise;
  /** In a copy for students: the question cannot be marked, as its key was left out. */
  readonly withheld?: boolean;
  /** Students get different versions of it. */
  readonly varies?: boolean;
  /** Present if the grammar is the answer to an earlier question; `grammar` is then the model answer. */
  readonly onRewrite?: {
    readonly questionId: string;
    /** The question on a student's grammar; nothing if that is not fit for the job. */
    pose(grammar: Grammar): Exercise | undefined;
  };
}

/** A checked assignment: every question in it has an answer. */
export interface Assignment {
  readonly id: string;
  readonly title: string;
  readonly grammars: ReadonlyMap<string, Grammar>;
  readonly questions: readonly Question[];
  /** The file as it was read, after its schema was checked. */
  readonly entry: object;
  readonly warnings: readonly Diagnostic[];
}
