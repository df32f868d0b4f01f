import { countsApart, EXERCISE_WORD } from "./numbers.js";

export const WORDED = new RegExp(String.raw`^${EXERCISE_WORD}\.?\s*(?:no\.?|#|n[º°])?\s*`, "iu");

/** Tells question ids however they are spelled: `Q1`, `q01`, and `1` after a word like "Question". */
export class QuestionIds {
  private readonly byFolded: ReadonlyMap<string, string>;
  private readonly byNumber = new Map<string, string | undefined>();

  readonly ids: readonly string[];

  constructor(questions: readonly { readonly id: string }[]) {
    const ids = questions.map(({ id }) => id);
    this.ids = ids;
    this.byFolded = new Map(ids.map((id) => [id.toLowerCase(), id]));
    for (const id of ids) {
      const number = numberIn(id);
      if (number) this.byNumber.set(number, this.byNumber.has(number) || countsApart(id, ids) ? undefined : id);
    }
  }

  exact(name: string): string | undefined {
    return this.byFolded.get(name.toLowerCase());
  }

  numbered(name: string): string | undefined {
    return /^\d/.test(name) ? this.byNumber.get(numberIn(name) ?? "") : undefined;
  }

  /** The id that a file, a sheet or a key is named after. */
  named(text: string): string | undefined {
    const name = text.trim();
    return (
      this.exact(name) ??
      this.exact(name.replace(WORDED, "")) ??
      this.numbered(name.replace(WORDED, "").replace(/^[_-]/, ""))
    );
  }

  /** The same for `hw3_q2`, and for `q2-1` or `q2 (1)`, as an LMS or a browser renames a second copy. */
  inFileName(stem: string): string | undefined {
    const words = stem
      .split(/[\s_-]+/)
      .filter((word) => !/^\d/.test(word))
      .flatMap((word) => this.exact(word) ?? []);
    // `q1-5` may be a range of questions, which their headings then tell apart.
    return (
      this.named(stem) ?? this.named(stem.replace(/-\d$| \(\d\)$/, "")) ?? (words.length === 1 ? words[0] : undefined)
    );
  }

  /** Spelled like the ids, as `q9` is beside `q1`. */
  resembles(name: string): boolean {
    const stem = /^(\D+)\d+[a-z]?$/.exec(name.toLowerCase())?.[1];
    return (
      stem !== undefined &&
      [...this.byFolded.keys()].some((id) => id.startsWith(stem) && /^\d/.test(id.slice(stem.length)))
    );
  }
}

function numberIn(name: string): string | undefined {
  return /^\D*0*(\d.*)$/.exec(name.toLowerCase())?.[1].replace(/[._-](?=[a-z])/, "");
}
