import type { Grammar, Production } from "../../../src/grammar/grammar.js";
import type { Random } from "../random.js";

type Markup = "plain" | "latex" | "code" | "bold" | "html";
type Container = "pipes" | "bare pipes" | "tabs" | "left" | "centred" | "boxed" | "html" | "tabular";

/** One student's habits: a random combination of notations, or without `random` the plainest. */
export class Style {
  readonly container: Container;
  readonly markup: Markup;
  readonly arrow: string;
  readonly dot: string;
  readonly epsilon: string;
  readonly end: string;
  readonly prime: string;
  readonly space: string;
  private readonly stateStyle: string;
  private readonly offset: number;

  constructor(
    readonly grammar: Grammar,
    private readonly random?: Random,
  ) {
    this.container = this.pick(["pipes", "pipes", "bare pipes", "tabs", "left", "centred", "boxed", "html", "tabular"]);
    const markups: Partial<Record<Container, Markup[]>> = {
      pipes: ["plain", "latex", "code", "bold", "html"],
      tabs: ["plain", "latex"],
      html: ["plain", "html"],
      tabular: ["latex"],
    };
    this.markup = this.pick(markups[this.container] ?? ["plain"]);
    const free = (signs: string[]) => signs.filter((sign) => !grammar.names.includes(sign));
    const choose = (plain: string[], latex: string[], html: string[]) =>
      this.pick(free(this.markup === "latex" ? latex : this.markup === "html" ? html : plain));
    this.arrow = choose(
      ["->", "→", "::=", "-->", "–>", "⟶"],
      ["\\to ", "\\rightarrow ", "\\longrightarrow "],
      ["&rarr;", "-&gt;"],
    );
    this.dot = choose([".", "·", "•", "@"], ["\\cdot ", "\\bullet ", "."], ["&middot;", "&bull;"]);
    this.epsilon = choose(
      ["ε", "ϵ", "e", "epsilon", "EPSILON", "λ", "∈", "eps", "ɛ", "𝝴", "€"],
      ["\\epsilon ", "\\varepsilon ", "\\lambda "],
      ["&epsilon;"],
    );
    this.end = choose(["$", "$", "#", "eof", "EOF", "⊣"], ["\\$", "\\#", "\\dashv "], ["$", "&#36;"]);
    this.prime = choose(["'", "’", "′"], ["'", "^\\prime ", "^{\\prime}"], ["'", "&#39;"]);
    this.space = this.pick([" ", ""]);
    this.stateStyle = choose(["#", "I#", "I_#"], ["#", "I_{#}"], ["#", "I<sub>#</sub>"]);
    this.offset = this.pick([0, 1, 20]);
  }

  /** The first choice is the plainest. */
  pick<Value>(choices: readonly Value[]): Value {
    return this.random ? this.random.pick(choices) : choices[0];
  }

  shuffle<Value>(values: readonly Value[]): Value[] {
    return this.random?.chance(0.5) ? this.random.shuffle(values) : [...values];
  }

  number(state: number): string {
    return `${state + this.offset}`;
  }

  state(state: number, prefixed = false): string {
    return (prefixed && this.stateStyle === "#" ? "I#" : this.stateStyle).replace("#", this.number(state));
  }

  symbol(symbol: number): string {
    if (symbol < 0) return this.epsilon;
    const name = symbol === this.grammar.end ? this.end : this.grammar.names[symbol].replace("'", this.prime);
    return this.markup === "latex" && /^[a-z]{2,}$/.test(name) ? `\\mathbf{${name}}` : name;
  }

  /** Words are glued only where they are no longer than `id`. */
  join(words: readonly string[]): string {
    return words.join(
      this.grammar.names.some((name) => /\w{3}/.test(name)) || /eof/i.test(words.join()) ? " " : this.space,
    );
  }

  string(symbols: readonly number[]): string {
    return this.join(symbols.map((symbol) => this.symbol(symbol))) || this.epsilon;
  }

  production({ head, body }: Production): string {
    return [this.symbol(head), this.arrow, this.string(body)].join(this.space);
  }

  braces(text: string): string {
    return this.markup === "latex" ? `\\{${text}\\}` : `{${text}}`;
  }

  wrap(text: string): string {
    const [open, close] = {
      plain: ["", ""],
      latex: ["$", "$"],
      code: ["`", "`"],
      bold: ["**", "**"],
      html: ["<code>", "</code>"],
    }[this.markup];
    return text === "" ? "" : open + (this.markup === "bold" ? text.replaceAll("*", "\\*") : text).trim() + close;
  }

  lines(lines: readonly string[]): string {
    const [before, bullet, after] = this.pick([
      ["", "", ""],
      ["", "- ", ""],
      ["```\n", "", "\n```"],
      ["Here is my answer.\n\n", "", "\n\nI hope that is right."],
    ]);
    return before + lines.map((line) => bullet + this.wrap(line)).join(this.pick(["\n", "\n\n"])) + after;
  }

  /** Cells are given with their markup. */
  table(rows: readonly (readonly string[])[]): string {
    const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)) + 3);
    const centred = (text: string, width: number) => (" ".repeat((width - text.length) >> 1) + text).padEnd(width);
    const padded = (row: readonly string[]) => row.map((text, column) => centred(text, widths[column]));
    const border = `+${widths.map((width) => "-".repeat(width)).join("+")}+`;
    const layouts: Record<Container, () => string[]> = {
      pipes: () => rows.map((row) => `| ${row.join(" | ")} |`).toSpliced(1, 0, `|${":-:|".repeat(widths.length)}`),
      "bare pipes": () => rows.map((row) => row.join(" | ")).toSpliced(1, 0, widths.map(() => "---").join("|")),
      tabs: () => rows.map((row) => row.join("\t")),
      left: () => ["```", ...rows.map((row) => row.map((text, column) => text.padEnd(widths[column])).join("")), "```"],
      centred: () => rows.map((row) => padded(row).join("")),
      boxed: () => [border, ...rows.flatMap((row) => [`|${padded(row).join("|")}|`, border])],
      html: () => [
        "<table>",
        ...rows.map((row) => `<tr>\n${row.map((text) => `  <td>${text}</td>\n`).join("")}</tr>`),
        "</table>",
      ],
      tabular: () => [
        `\\begin{tabular}{|${"c|".repeat(widths.length)}} \\hline`,
        ...rows.map((row) => `${row.join(" & ")} \\\\ \\hline`),
        "\\end{tabular}",
      ],
    };
    return (
      this.pick(["", "My table is below.\n\n"]) +
      layouts[this.container]().join("\n") +
      this.pick(["", "\n\nThat took a while."])
    );
  }
}
