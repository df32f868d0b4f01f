import { spellNumber } from "../numerals.js";
import { type Definitions, NUMERALS } from "./expansion.js";

export const NUMBERED_LIST = /^(?:enumerate\*?|compactenum|inparaenum|questions|(?:sub)*parts|tasks)$/;
export const OTHER_LIST = /^(?:itemize\*?|compactitem|description|list)$/;

const USUAL_LABELS = [String.raw`\arabic*.`, String.raw`(\alph*)`, String.raw`\roman*.`, String.raw`\Alph*.`];
const SHORT_LABELS: Readonly<Record<string, string>> = { 1: "arabic", a: "alph", A: "Alph", i: "roman", I: "Roman" };

interface List {
  /** Absent if it has bullets. */
  readonly counter?: string;
  /** LaTeX in which `\alph*` and its like stand for the number. */
  readonly label?: string;
}

/** The lists that are open, and the labels of their items. */
export class Lists {
  private readonly open: List[] = [];

  constructor(private readonly definitions: Definitions) {}

  get depth(): number {
    return this.open.length;
  }

  /** `options` are those of the packages enumerate and enumitem. */
  begin(environment: string, options: string): void {
    if (!NUMBERED_LIST.test(environment)) {
      this.open.push({});
      return;
    }
    const level = Math.min(this.open.filter(({ counter }) => counter).length, 3);
    const name = `enum${spellNumber(level + 1, "roman")}`;
    if (!/\bresume\b/.test(options)) this.definitions.set(name, Number(/start ?= ?(\d+)/.exec(options)?.[1] ?? 1) - 1);
    const short = options.split(",").find((part) => !/=|resume|nosep|noitemsep|wide/.test(part)) ?? "";
    const counted = short.replace(/\{[^{}]*\}|\\[a-z]+|(?<![a-z])[1aAiI](?![a-z])/gi, (part) =>
      part in SHORT_LABELS ? `\\${SHORT_LABELS[part]}*` : part,
    );
    const own = this.definitions.has(`label${name}`) ? `\\label${name}` : undefined;
    const label =
      /label ?= ?((?:[^,{}]|\{[^{}]*\}|[{}])*)/.exec(options)?.[1] ??
      (counted.includes("*") ? counted : (own ?? (this.definitions.has(`the${name}`) ? `\\the${name}.` : undefined)));
    this.open.push({ counter: name, label: label ?? USUAL_LABELS[environment.endsWith("parts") ? level || 1 : level] });
  }

  end(): void {
    this.open.pop();
  }

  /** The next item's label as LaTeX; nothing for a bullet. */
  nextLabel(): string | undefined {
    const { counter, label } = this.open.at(-1) ?? {};
    if (counter === undefined) return undefined;
    this.definitions.step(counter);
    return label?.replace(/\\(\w+)\*/g, (all, numerals: string) =>
      NUMERALS.has(numerals) ? `\\${numerals}{${counter}}` : all,
    );
  }
}
