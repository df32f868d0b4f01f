/** Numbers tables and figures, so that a `\ref` reads as it does on the page. */
export class Floats {
  /** By label, like `Table 2`. A label may stand after its use, so those of an earlier pass can be given. */
  readonly names: Map<string, string>;
  private readonly counts = { Table: 0, Figure: 0 };
  private open?: keyof typeof this.counts;
  private current?: string;

  constructor(earlier?: Floats) {
    this.names = new Map(earlier?.names);
  }

  begin(environment: string): void {
    const [, kind] = /^(?:wrap|sideways|long)?(table|figure)\*?$/.exec(environment) ?? [];
    if (kind) [this.open, this.current] = [kind === "table" ? "Table" : "Figure", undefined];
  }

  end(environment: string): void {
    if (/^(?:wrap|sideways|long)?(?:table|figure)\*?$/.test(environment)) this.open = this.current = undefined;
  }

  /** The name in front of a caption; nothing outside a float. */
  nextName(): string | undefined {
    this.current = this.open && `${this.open} ${++this.counts[this.open]}`;
    return this.current;
  }

  label(label: string): void {
    if (this.current) this.names.set(label, this.current);
  }
}
