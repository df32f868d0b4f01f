const DRAFT_FORMAT = 1;

/** A student's answers, kept in the browser between visits. */
export class Drafts {
  private readonly answers: Map<string, string>;
  /** False where the browser keeps nothing, or keeps a draft that this page must not overwrite. */
  isKept = true;

  constructor(private readonly key: string) {
    this.answers = this.read();
  }

  get(id: string): string {
    return this.answers.get(id) ?? "";
  }

  set(id: string, text: string): void {
    // Another tab may have changed other answers meanwhile.
    const stored = this.isKept ? this.read() : undefined;
    this.answers.set(id, text);
    try {
      const answers = Object.fromEntries((stored ?? new Map()).set(id, text));
      if (this.isKept) localStorage.setItem(this.key, JSON.stringify({ format: DRAFT_FORMAT, answers }));
    } catch {
      this.isKept = false;
    }
  }

  private read(): Map<string, string> {
    try {
      const { format = DRAFT_FORMAT, answers = {} } = JSON.parse(localStorage.getItem(this.key) ?? "{}");
      this.isKept = format <= DRAFT_FORMAT;
      return new Map(this.isKept ? Object.entries<string>(answers) : []);
    } catch {
      this.isKept = false;
      return new Map();
    }
  }
}
