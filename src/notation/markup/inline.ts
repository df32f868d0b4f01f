import { decodeHTMLStrict } from "entities/decode";
import { stripMathDelimiters } from "./dollars.js";
import { stripLatex } from "./latex.js";

const LOOK_ALIKES: readonly (readonly [RegExp, string])[] = [
  [/\p{Cf}|\u0332|\ufe0f/gu, ""],
  [/[’‘′ʹʼ´‛]/g, "'"],
  [/″/g, "''"],
  [/[“”„]/g, '"'],
  [/[‐‑‒–—―−]/g, "-"],
  [/[∣│┃║¦]/g, "|"],
  [/[∗⁎⋆]/g, "*"],
  [/[⟶➔➜➝➞⇾⭢🡪🡢↦\uf0e0\uf0ae]/gu, "→"],
  [/[⟹⇨\uf0e8\uf0de]/g, "⇒"],
  [/[⋅∙・･‧]/g, "·"],
  [/[●⦁◦∘\uf0b7]/g, "•"],
  [/\uf065/g, "ε"],
  [/[⟨〈]/g, "<"],
  [/[⟩〉]/g, ">"],
  [/、/g, ","],
  // A circled number would otherwise run into the symbol after it.
  [/[①-⑳](?=\p{L})/gu, "($&) "],
  [/。/g, "."],
];

const TAG =
  /<\/?(?:b|i|u|em|strong|code|tt|kbd|var|sub|sup|span|font|mark|ins|small|big|center|pre|nobr|ul|ol|br|p|div|li|h[1-6]|details|summary)(?:\s[^<>]{0,400}|\/)?>/gi;
const LINE_BREAKING_TAG = /^<(?:br|\/p|\/div|\/li)\b/i;
const STRUCK_OUT = /~~[^~]{1,400}~~|<(del|s|strike)>[^<]{0,400}<\/\1>/g;

/** Folds full-width, mathematical and typographic forms of a character into the plain one. */
export function foldLookAlikes(text: string): string {
  if (!/[^ -~]/.test(text)) return text;
  let folded = text;
  for (const [pattern, plain] of LOOK_ALIKES) folded = folded.replace(pattern, plain);
  return folded.normalize("NFKC");
}

/** Plain text for a line or a cell; a line break inside it becomes `\n`. Markup never swallows a grammar symbol. */
export function stripMarkup(raw: string, isSymbol: (name: string) => boolean): string {
  let text = raw.trim();
  if (isSymbol(text)) return text;
  if (/[<~]/.test(text)) {
    text = text
      .replace(STRUCK_OUT, (struck, tag?: string) => (isSymbol(tag ? `<${tag}>` : "~") ? struck : ""))
      .replace(TAG, (tag) => (isSymbol(tag) ? tag : LINE_BREAKING_TAG.test(tag) ? "\n" : ""));
  }
  if (text.includes("`")) text = stripBackticks(text);
  if (text.includes("*")) text = stripAsterisks(text, isSymbol("*"));
  if (text.includes("$")) text = stripMathDelimiters(text.trim());
  if (/\\|[_^]\{/.test(text)) text = stripLatex(text.replace(/\\verb(.)(.{0,200}?)\1/g, "$2"), isSymbol);
  if (text.includes("&")) text = decodeHTMLStrict(text);
  text = foldLookAlikes(text);
  if (text.includes("_") && !isSymbol("_")) text = stripUnderscores(text, isSymbol);
  return text.replace(/\^'/g, "'").trim();
}

/** A dollar in a code span is literal, and a backtick after a capital with no partner is a prime. */
function stripBackticks(text: string): string {
  return text
    .replace(/(?<![\p{L}\d`])`+([^`]+)`+/gu, (_, code: string) => code.replace(/^\$$/, "\\$"))
    .replace(/(?<=\p{L})`/gu, "'")
    .replace(/`/g, "");
}

function stripAsterisks(text: string, isTerminal: boolean): string {
  const bold = isTerminal
    ? /(?<![*\\])\*\*(\*|[^\s*](?:(?!\*\*).){0,300}?)(?<![\s\\])\*\*(?!\*)(?:(?!\p{L})|(?<=\*\*\p{Lu}\*\*))/gu
    : /\*\*(\S.{0,300}?)\*\*/g;
  // With `*` in the grammar, only a whole word or a whole production counts as emphasised: `*a*` may be input.
  const italic = isTerminal
    ? /(?<![^\s({,])\*(\p{L}[\p{L}\d']+)\*(?![^\s,)}])|^\*(\p{L}[^*]{0,100}(?:→|->)[^*]{1,100})\*$/gu
    : /(?<![\p{L}\d\\])\*([^\s*>→][^*>→]{0,100}?)(?<![\s\\])\*|^\*(\p{L}[^*]{1,200})\*$/gu;
  // An escaped asterisk is never a delimiter; NUL keeps its place meanwhile.
  const unbolded = text.replaceAll("\\*", "\0").replace(bold, "$1").replace(/\*{4}/g, "");
  return (isTerminal ? unbolded : unbolded.replace(/\*\*/g, "")).replace(italic, "$1$2").replaceAll("\0", "\\*");
}

/** `_x_` is emphasis and `I_0` a subscript, unless the grammar spells a symbol so. */
function stripUnderscores(text: string, isSymbol: (name: string) => boolean): string {
  return text
    .replace(/(?<![\p{L}\d_])(__?)([^\s_](?:[^_>→]{0,100}[^\s_])?)\1(?![\p{L}\d_])/gu, (all, _, inner: string) =>
      isSymbol(all) ? all : inner,
    )
    .replace(/(?<![\p{L}\d])(\p{L}{1,30})_(\d+)/gu, (all, name: string, digits: string) =>
      isSymbol(all) || isSymbol(digits) ? all : name + digits,
    );
}
