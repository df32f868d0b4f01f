import type { Symbols } from "../symbols.js";

// CommonMark's own rules would take the stars of `T*F | F*G` for emphasis.

const BOLD = /\*\*(\S.{0,300}?)\*\*/g;
const ITALIC = /(?<![\p{L}\d])\*([^\s*>→][^*>→]{0,100}?)(?<!\s)\*|^\*(\p{L}[^*]{1,200})\*$/gu;
/** Where `*` is a terminal, `S**` may be a string, and only a word or a whole production is ever in italics. */
const BOLD_AMONG_STARS =
  /(?<!\*)\*\*(\*|[^\s*](?:(?!\*\*).){0,300}?)(?<!\s)\*\*(?!\*)(?:(?!\p{Script=Latin})|(?<=\*\*\p{Lu}\*\*)|(?<=[:.)]\*\*))/gu;
const ITALIC_AMONG_STARS =
  /(?<![^\s({,])\*(\p{L}[\p{L}\d']*)\*(?![^\s,)}])|^\*(\p{L}[^*]{0,100}(?:→|->)[^*]{1,100})\*$/gu;
const UNDERSCORED = /(?<![\p{L}\d_])(__?)([^\s_](?:[^_>→]{0,100}[^\s_])?)\1(?![\p{L}\d_])/gu;

export function withoutEmphasis(typed: string, symbols: Symbols): string {
  let text = typed;
  if (text.includes("*") && symbols.has("*")) {
    text = text
      .replace(/\*{3}(\p{L}[^*]{0,300})\*{3}/gu, "$1")
      .replace(BOLD_AMONG_STARS, "$1")
      .replace(/\*{4}/g, "")
      .replace(ITALIC_AMONG_STARS, (all, word: string | undefined, rule: string) =>
        word?.length === 1 && symbols.has("*", word) ? all : (word ?? rule),
      );
  } else if (text.includes("*")) text = text.replace(BOLD, "$1").replace(/\*\*/g, "").replace(ITALIC, "$1$2");
  if (text.includes("~") && !symbols.has("~"))
    text = text.replace(/~~[^~]{1,400}~~/g, "").replace(/(?<=\S)~(\w{1,4})~/g, "$1");
  return text.includes("_") && !symbols.has("_") ? text.replace(UNDERSCORED, "$2") : text;
}
