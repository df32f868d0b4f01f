const CHARACTERS: Readonly<Record<string, string>> = {
  " → ": "to rightarrow longrightarrow mapsto textrightarrow rarr xrightarrow",
  " ⇒ ": "Rightarrow Longrightarrow implies Rarr xRightarrow",
  " ⇐ ": "Leftarrow Longleftarrow",
  " ← ": "leftarrow gets",
  " ε ": "epsilon varepsilon Epsilon textepsilon",
  " λ ": "lambda Lambda",
  " · ": "cdot centerdot cdotp ldotp textperiodcentered",
  " • ": "bullet textbullet circ",
  " | ": "mid vert textbar",
  " ∅ ": "emptyset varnothing empty phi Phi varphi",
  " ∈ ": "in",
  " ∪ ": "cup bigcup",
  " ∖ ": "setminus backslash smallsetminus",
  " ⊆ ": "subseteq subset",
  " ⊇ ": "supseteq supset",
  " ⋖ ": "lessdot prec",
  " ⋗ ": "gtrdot succ",
  " ≐ ": "doteq eqcirc circeq equiv",
  " ⊣ ": "dashv",
  " ⊢ ": "vdash",
  " ⊥ ": "bot perp",
  " ✓ ": "checkmark surd",
  " ∧ ": "land wedge",
  " ∨ ": "lor vee",
  " ¬ ": "neg lnot",
  " ↑ ": "uparrow",
  " × ": "times",
  " ÷ ": "div",
  " ≤ ": "le leq",
  " ≥ ": "ge geq",
  " ≠ ": "ne neq",
  "*": "ast star textasteriskcentered",
  "'": "prime textquotesingle",
  "<": "lt langle textless",
  ">": "gt rangle textgreater",
  "{": "lbrace textbraceleft",
  "}": "rbrace textbraceright",
  "[": "lbrack",
  "]": "rbrack",
  $: "textdollar dollar mathdollar",
  "#": "sharp",
  "~": "sim textasciitilde",
  "^": "textasciicircum",
  ":": "colon",
  "::=": "Coloneqq",
  ":=": "coloneqq",
  "…": "dots ldots cdots",
  α: "alpha",
  β: "beta",
  γ: "gamma",
  "\n": "newline linebreak par item",
  "  ": "quad qquad hfill",
  "\u2009": "space enspace thinspace",
  "":
    "left right big Big bigg Bigg bigl bigr Bigl Bigr displaystyle textstyle bf it tt rm sf em bfseries itshape " +
    "ttfamily small footnotesize scriptsize tiny large Large normalsize centering noindent hline toprule midrule " +
    "bottomrule nonumber notag limits medskip bigskip smallskip newpage endhead endfirsthead therefore",
};
/** Parts a sign from its neighbours without making a run of spaces, which would part columns. */
const SOFT_SPACE = "\u2009";
const CHARACTER_OF = new Map(
  Object.entries(CHARACTERS).flatMap(([character, names]) =>
    names.split(" ").map((name) => [name, character.replace(/^ (.) $/, `${SOFT_SPACE}$1${SOFT_SPACE}`)]),
  ),
);

/** Commands whose first argument is layout, or struck out, and not part of the answer. */
const DISCARDS_ARGUMENT =
  /^(?:color|textcolor|cellcolor|rowcolor|colorbox|[hv]space|[hv]?phantom|label|tag|cline|cmidrule|caption|begin|end|overset|underset|stackrel|[bx]?cancel|sout|st)$/;
/** What may stand between a command and its argument: a space, or the text under an arrow. */
const BEFORE_ARGUMENT =
  /(\\(?:text[a-z]{0,6}|math[a-z]{2,4}|operatorname|mbox)) (?=\{)|(\\x[rR]ightarrow)\[[^\]]{0,40}\]/g;
const ORDER_ON_ARROW = /(?<=\\x[rR]ightarrow)\{(?:\\(?:text|mathrm)\{[lr]md?\}|[lr]md?|\*)\}/g;
const TOKEN = /\\([a-zA-Z]+)(\*?\{|\{\})?|\\(.)|[_^]\{|[{}]/gs;

/** Plain text for inline LaTeX. Braces that belong to a command go; others stay, as they may enclose a set. */
export function stripLatex(source: string, isSymbol: (name: string) => boolean): string {
  const text = source.replace(BEFORE_ARGUMENT, "$1$2").replace(ORDER_ON_ARROW, "{}");
  const groupsAreInvisible = /\\(?:\{|lbrace)/.test(text);
  const groups: { closer: string; discardFrom?: number }[] = [];
  const pieces: string[] = [];
  let position = 0;
  for (const match of text.matchAll(TOKEN)) {
    const [token, command, opener, escaped] = match;
    pieces.push(text.slice(position, match.index));
    position = match.index + token.length;
    if (isSymbol(token.replace(/\{$/, "")) && token.startsWith("\\")) pieces.push(token);
    else if (command) {
      const known = CHARACTER_OF.get(command);
      pieces.push(known ?? (opener ? "" : command));
      if (!opener) continue;
      if (known !== undefined && !command.startsWith("x")) {
        const visible = !groupsAreInvisible && /^(?:left|[bB]ig)/.test(command);
        pieces.push(visible ? "{" : "");
        groups.push({ closer: visible ? "}" : "" });
      } else groups.push({ closer: "", discardFrom: DISCARDS_ARGUMENT.test(command) ? pieces.length : undefined });
    } else if (escaped) pieces.push(unescapeCharacter(escaped, text));
    else if (token === "}") {
      const group = groups.pop() ?? { closer: "}" };
      if (group.discardFrom === undefined) pieces.push(group.closer);
      else {
        pieces.length = group.discardFrom;
        if (text[position] === "{") groups.push({ closer: "\0" });
      }
    } else if (groups.at(-1)?.closer === "\0") groups[groups.length - 1] = { closer: "" };
    else {
      const invisible = token !== "{" || groupsAreInvisible || isGroup(text, position);
      pieces.push(invisible ? token.slice(0, -1) : "{");
      groups.push({ closer: invisible ? "" : "}" });
    }
  }
  return (pieces.join("") + text.slice(position)).replace(/\^(?=')/g, "").replace(/ ?\u2009(?: ?\u2009)* ?/g, " ");
}

/** `{\bf id}` and `{E}'` are groups, not sets. */
function isGroup(text: string, contentStart: number): boolean {
  return /^(?:\\(?:bf|it|tt|rm|sf|em|color)|\w+\}['^_])/.test(text.slice(contentStart, contentStart + 20));
}

function unescapeCharacter(character: string, text: string): string {
  if (character === "\\") return "\n";
  if (/[,;:\s]/.test(character)) return SOFT_SPACE;
  // `\(` opens maths in LaTeX but is a parenthesis in Markdown, where it seldom comes as a pair around a command.
  if (/[()[\]]/.test(character))
    return /\\[([]/.test(text) && !/^\\[([]$/.test(text) && delimitsMath(text) ? "" : character;
  return character === "!" ? "" : character;
}

function delimitsMath(text: string): boolean {
  return /\\[a-zA-Z{$]|[_^]/.test(text) || /^\\[([].*\\[)\]]$/s.test(text);
}
