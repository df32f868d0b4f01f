import { BlockWriter, type Face, textOf } from "../block-writer.js";
import type { DocumentBlock } from "../document.js";
import { FILE_LIMITS, refuseAbove } from "../files/limits.js";
import type { Symbols } from "../symbols.js";
import { ACCENTS, FONTS, SIGNS, SILENT } from "./commands.js";
import type { Definitions } from "./expansion.js";
import type { Floats } from "./floats.js";
import { LENGTH } from "./grids.js";
import type { Lists } from "./lists.js";
import { typesetStructure } from "./structure.js";
import { TokenStream } from "./token-stream.js";
import { isCommand, type TexToken } from "./tokens.js";

/** What holds for a whole document or fragment. */
export interface Setting {
  readonly symbols: Symbols;
  readonly definitions: Definitions;
  readonly lists: Lists;
  readonly floats: Floats;
  /** It is plain text with a command here and there, so `$`, `~`, `&`, braces and runs of spaces are what they are. */
  readonly isPlain?: boolean;
  /** The tokens of another file of the submission. */
  readonly include?: (name: string) => readonly TexToken[] | undefined;
}

interface Group extends Face {
  readonly closer: string;
}

const SWITCH = /^(?:bf|it|tt|rm|sf|em|color|\w\wseries|\w\wshape|\w\wfamily)$/;
const ARROWS: Readonly<Record<string, string>> = { xrightarrow: "→", xlongrightarrow: "→", xRightarrow: "⇒" };

/** Turns tokens into blocks. A line of the source stays a line, as that is how students lay an answer out. */
export class Typesetter {
  readonly writer = new BlockWriter();
  readonly stream: TokenStream;
  private readonly groups: Group[] = [];
  private inFormula = false;
  /** Since the last line end of the source, nothing has come but white space. */
  private onBlankLine = false;

  constructor(
    tokens: readonly TexToken[],
    readonly setting: Setting,
    private readonly depth = 0,
  ) {
    refuseAbove(depth, FILE_LIMITS.structureDepth, "LaTeX commands within each other");
    setting.definitions.spend(tokens.length);
    this.stream = new TokenStream(tokens);
  }

  run(): DocumentBlock[] {
    for (let token = this.next(); token; token = this.next()) this.typeset(token);
    return this.writer.finish();
  }

  next(): TexToken | undefined {
    return this.setting.definitions.next(this.stream);
  }

  blocksOf(tokens: readonly TexToken[]): DocumentBlock[] {
    return new Typesetter(tokens, this.setting, this.depth + 1).run();
  }

  /** On one line. */
  textOf(tokens: readonly TexToken[]): string {
    return textOf(this.blocksOf(tokens)).replace(/\n+/g, " ").trim();
  }

  private write(text: string, token: TexToken): void {
    const isSetApart = /^ \S+ $/.test(text);
    if (isSetApart || text === " ") this.writer.space();
    if (text !== " ") this.writer.write(isSetApart ? text.trim() : text, token, this.groups.at(-1));
    if (isSetApart && this.stream.peek()?.kind !== "space") this.writer.space();
  }

  private typeset(token: TexToken): void {
    const { writer, stream } = this;
    const { isPlain, symbols } = this.setting;
    const { kind, text } = token;
    if (kind === "newline" && this.onBlankLine) {
      writer.endParagraph(token);
      this.inFormula = false;
    } else if (kind === "newline" && !this.inFormula) writer.endLine();
    else if (kind === "command") this.command(token);
    else if (kind === "open") this.open(this.showsBraces() ? "{" : "", {}, token);
    else if (kind === "close") this.write(this.groups.pop()?.closer ?? (isPlain ? "}" : ""), token);
    else if (kind === "verbatim") writer.write(text, token, this.groups.at(-1));
    else if ((text === "^" || text === "_") && stream.peek()?.kind === "open") this.script(token);
    else if (text === "^" && (isCommand(stream.peek(), "prime") || stream.peek()?.text === "'")) return;
    else if (isPlain || (text === "~" && symbols.has("~"))) writer.write(text, token, this.groups.at(-1));
    else if (kind === "math") this.inFormula = !stream.skip("$") && !this.inFormula;
    else if (text === "~") writer.write(" ", token);
    else this.write(kind === "sign" ? text : " ", token);
    if (kind !== "space") this.onBlankLine = kind === "newline";
  }

  /** Students leave the braces of a set unescaped, and then mean them. */
  private showsBraces(): boolean {
    const [first, second, third] = [0, 1, 2].map((ahead) => this.stream.peek(ahead));
    if (first?.kind === "command" && (SWITCH.test(first.text) || first.text === "{")) return false;
    if (this.setting.isPlain) return !(second?.kind === "close" && /^['^_]$/.test(third?.text ?? ""));
    const standsApart = first?.kind === "space" && this.setting.symbols.has("{");
    return standsApart || (/[=∪]$/.test(this.writer.lastWritten) && !this.setting.symbols.has("="));
  }

  private open(opener: string, face: Face, token: TexToken): void {
    refuseAbove(this.groups.length, FILE_LIMITS.structureDepth, "braces within each other");
    this.write(opener, token);
    this.groups.push({ ...this.groups.at(-1), ...face, closer: opener && "}" });
  }

  /** Opens the group that a command applies to, whose braces never show. */
  private openArgument(face: Face, token: TexToken): boolean {
    if (this.stream.peek()?.text === " " && this.stream.peek(1)?.kind === "open") this.stream.take();
    const opens = this.stream.skip("{");
    if (opens) this.open("", face, token);
    return opens;
  }

  private script(token: TexToken): void {
    const text = this.textOf(this.stream.argument());
    this.write(/^['′]*$/.test(text) ? text : token.text + text.replace(/ /g, ""), token);
  }

  private command(token: TexToken): void {
    const { writer, stream } = this;
    const { symbols, isPlain } = this.setting;
    const name = token.text;
    const [sign, signature] = [SIGNS.get(name), SILENT.get(name)];
    if (symbols.has(`\\${name}`)) this.write(`\\${name}`, token);
    else if (name === " ") writer.write(" ", token);
    else if (sign !== undefined) {
      if (stream.peek()?.kind === "open" && stream.peek(1)?.kind === "close") stream.drop("m");
      this.write(sign === " ∖ " && symbols.has("\\") ? " \\ " : sign, token);
    } else if (signature !== undefined) {
      stream.drop(signature);
      if (signature !== "") this.openArgument({}, token);
    } else if (/^(?:\\|newline|linebreak|par|cr|[[\]])$/.test(name)) {
      stream.option(LENGTH);
      writer.endLine();
    } else if (name === "(" || name === ")") this.inFormula = name === "(";
    else if (name === "left" || name === "right") stream.skip(".");
    else if (/^[hv]skip$|^kern$/.test(name)) while (/^[\d. ptcmex-]$/.test(stream.peek()?.text ?? "")) stream.take();
    else if (name === "hspace") {
      stream.drop("sm");
      this.write("  ", token);
    } else if (name === "bf" || name === "bfseries") {
      const group = this.groups.pop();
      if (group) this.groups.push({ ...group, bold: true });
    } else if (/^(?:overset|underset|stackrel)$/.test(name) || Object.hasOwn(ARROWS, name)) this.labelledSign(token);
    else if (/^(?:diagbox|(?:back)?slashbox)$/.test(name)) stream.drop("omm");
    else if (/^(?:[dt]?frac|sqrt|infer(?:ence|rule)?)$/.test(name)) {
      writer.add([{ type: "unknown", line: token.line, file: token.file, what: "an equation that cannot be read" }]);
    } else if (ACCENTS.has(name) && !isPlain) {
      const letter = /^[a-zA-Z{]$/.test(stream.peek()?.text ?? "") ? this.textOf(stream.argument()) : "";
      this.write(letter === "" ? name : (letter + ACCENTS.get(name)).normalize("NFC"), token);
    } else if (!typesetStructure(this, token)) {
      const face = /^(?:u|under)(?:line|brace)$/.test(name)
        ? { underlined: true }
        : name === "textbf"
          ? { bold: true }
          : {};
      const takesGroup = FONTS.test(name) || (/^[a-z]/i.test(name) && stream.peek()?.kind === "open");
      if (takesGroup && this.openArgument(face, token)) return;
      // A macro from a file that was not handed in is most likely named for what it shows.
      if (!FONTS.test(name)) this.write(name, token);
    }
  }

  /** A symbol on a single arrow makes it a transition. Anything else on a sign is a remark. */
  private labelledSign(token: TexToken): void {
    this.stream.option();
    const label = this.textOf(this.stream.argument());
    const sign = ARROWS[token.text] ?? this.textOf(this.stream.argument());
    if (sign === "→" && this.setting.symbols.has(label)) this.write(` -${label}-> `, token);
    else this.write(/^[→⇒]$/.test(sign) ? ` ${sign}${/^[*+]$/.test(label) ? `^${label}` : ""} ` : sign, token);
  }
}
