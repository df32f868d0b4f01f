import type { Position } from "../document.js";

/** `text` is a command's name without its backslash, or else the characters themselves. */
export interface TexToken extends Position {
  readonly kind: "command" | "open" | "close" | "math" | "tab" | "space" | "newline" | "sign" | "verbatim";
  readonly text: string;
  /** It has LaTeX's own meaning, whatever the document defined later under this name. */
  readonly isPrimitive?: boolean;
}

const VERBATIM = String.raw`\\begin\{(verbatim\*?|[BL]?Verbatim|lstlisting|minted|comment|filecontents\*?)\}`;
const TOKEN = new RegExp(String.raw`${VERBATIM}|\\(?:verb\*?|lstinline)([^a-zA-Z\s])|\\([a-zA-Z@]+|.)|[^]`, "suy");
const KINDS: Readonly<Record<string, TexToken["kind"]>> = {
  "{": "open",
  "}": "close",
  $: "math",
  "&": "tab",
  " ": "space",
  "\t": "space",
  "\n": "newline",
};

export function tokenise(source: string, start: Position, hasComments = true): TexToken[] {
  const tokens: TexToken[] = [];
  let { line } = start;
  const add = (kind: TexToken["kind"], text: string): void => void tokens.push({ kind, text, line, file: start.file });
  const endOf = (closer: string, from: number): number => {
    const end = source.indexOf(closer, from);
    return end < 0 ? source.length : end;
  };
  for (let at = 0; at < source.length; ) {
    TOKEN.lastIndex = at;
    const [typed, environment, delimiter, command] = TOKEN.exec(source) as RegExpExecArray;
    at += typed.length;
    if (environment !== undefined) {
      const end = endOf(`\\end{${environment}}`, at);
      const lines = source.slice(at, end).split("\n");
      for (const [index, text] of lines.entries()) {
        const isShown = !/^(?:comment|file)/.test(environment) && !(index === 0 && /^\s*[[{]/.test(text));
        if (isShown && text.trim() !== "") add("verbatim", text);
        if (isShown) add("newline", "\n");
        if (index < lines.length - 1) line++;
      }
      at = end + environment.length + 6;
    } else if (delimiter !== undefined) {
      const [text] = source
        .slice(at, at + LONGEST_VERB)
        .split(delimiter === "{" ? "}" : delimiter, 1)[0]
        .split("\n");
      add("verbatim", text);
      at += text.length + (source[at + text.length] === "\n" ? 0 : 1);
    } else if (command === "\n") {
      add("newline", "\n");
      line++;
    } else if (command !== undefined) add("command", command);
    else if (typed === "%" && hasComments) {
      // After text the line still ends here, as the lines of the source are taken for lines of the answer.
      while (tokens.at(-1)?.kind === "space") tokens.pop();
      if (tokens.length > 0 && tokens.at(-1)?.kind !== "newline") add("newline", "\n");
      at = endOf("\n", at) + 1;
      line++;
    } else {
      add(KINDS[typed] ?? "sign", typed);
      if (typed === "\n") line++;
    }
  }
  return tokens;
}

const LONGEST_VERB = 1000;

export function isBlank({ kind }: TexToken): boolean {
  return kind === "space" || kind === "newline";
}

export function isCommand(token: TexToken | undefined, name: string): boolean {
  return token?.kind === "command" && token.text === name;
}

/** A name or an option as it was typed. */
export function spelling(tokens: readonly TexToken[] = []): string {
  return tokens
    .map(({ kind, text }) => (kind === "command" ? `\\${text}` : text))
    .join("")
    .trim();
}

/** Tokens for text that the reader makes itself. */
export function tokensOf(source: string, { line, file }: Position): TexToken[] {
  return tokenise(source, { line, file }, false);
}
