import { FILE_LIMITS, refuseAbove } from "../files/limits.js";
import { isBlank, spelling, type TexToken } from "./tokens.js";

/** A bracket that is not closed within this many tokens is text. */
const LONGEST_OPTION = 400;

/** Tokens as they were typed, and the arguments among them. */
export class TokenStream {
  /** Reversed, so that the next token is the last. */
  private readonly pending: TexToken[];
  /** For closing braces that are not there. */
  private searched = 0;

  constructor(tokens: readonly TexToken[]) {
    this.pending = tokens.toReversed();
  }

  take(): TexToken | undefined {
    return this.pending.pop();
  }

  peek(ahead = 0): TexToken | undefined {
    return this.pending[this.pending.length - 1 - ahead];
  }

  putBack(tokens: readonly TexToken[]): void {
    for (let index = tokens.length - 1; index >= 0; index--) this.pending.push(tokens[index]);
  }

  skipBlanks(): void {
    while (this.pending.length > 0 && isBlank(this.pending[this.pending.length - 1])) this.pending.pop();
  }

  /** Takes the sign if it comes next. */
  skip(sign: string): boolean {
    const next = this.peek();
    return next !== undefined && next.kind !== "command" && next.text === sign && this.take() === next;
  }

  /** A group without its braces, or one token. A group that is never closed ends with its paragraph. */
  argument(): TexToken[] {
    this.skipBlanks();
    if (this.peek()?.kind === "close") return [];
    const first = this.take();
    if (first?.kind !== "open") return first ? [first] : [];
    const tokens: TexToken[] = [];
    for (let depth = 1, token = this.take(); token; token = this.take()) {
      depth += token.kind === "open" ? 1 : token.kind === "close" ? -1 : 0;
      if (depth === 0) return tokens;
      tokens.push(token);
    }
    this.searched += tokens.length;
    refuseAbove(this.searched, FILE_LIMITS.texTokens, "LaTeX tokens");
    const end = tokens.findIndex(({ kind }, index) => kind === "newline" && tokens[index + 1]?.kind === "newline");
    this.putBack(tokens.splice(end < 0 ? tokens.length : end));
    return tokens;
  }

  name(): string {
    return spelling(this.argument());
  }

  /** What stands in brackets, if it `fits`. So `\\[S]` keeps its `[S]`, where `\\[2pt]` does not. */
  option(fits = /(?:)/): TexToken[] | undefined {
    const start = this.peek()?.kind === "space" ? 1 : 0;
    if (this.peek(start)?.kind !== "sign" || this.peek(start)?.text !== "[") return undefined;
    const tokens: TexToken[] = [];
    for (let depth = 0; tokens.length < LONGEST_OPTION; ) {
      const token = this.peek(start + 1 + tokens.length);
      if (!token) break;
      if (depth === 0 && token.kind === "sign" && token.text === "]") {
        if (!fits.test(spelling(tokens))) break;
        this.pending.length -= start + tokens.length + 2;
        return tokens;
      }
      depth += token.kind === "open" ? 1 : token.kind === "close" ? -1 : 0;
      tokens.push(token);
    }
    return undefined;
  }

  /** Drops arguments by a signature: `s` for a star, `o` for an option, `m` for a group. */
  drop(signature: string): void {
    for (const letter of signature) {
      if (letter === "s") this.skip("*");
      else if (letter === "o") this.option();
      else this.argument();
    }
  }
}
