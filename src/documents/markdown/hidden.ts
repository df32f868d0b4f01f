import type { Symbols } from "../symbols.js";

/** Without comments, and without what is struck out over several lines. Line breaks stay, so that line numbers hold. */
export function withoutHidden(text: string, symbols: Symbols): string {
  // Where `<!--` is a terminal, a comment is one that opens a line with words, as the template's do.
  const shown = withoutComments(text, symbols.has("<!--") ? /^<!--(?=\s*\p{L}{3})/gmu : /<!--/g);
  const untagged = shown.replace(/<(del|s|strike)>(?:(?!<\/?\1>|\n#{1,6} )[\s\S]){0,5000}<\/\1>/g, blankedIfLong);
  return symbols.has("~") || symbols.has("~~")
    ? untagged
    : untagged.replace(/(?<!~)~~(?![~\s])(?:(?!\n[\n#])[^~]){1,5000}(?<!\s)~~(?!~)/g, blankedIfLong);
}

const blanked = (text: string): string => text.replace(/[^\n]+/g, "");

/** What is struck within one line stays in that line's source. */
const blankedIfLong = (struck: string): string => (struck.includes("\n") ? blanked(struck) : struck);

function withoutComments(text: string, opener: RegExp): string {
  let kept = "";
  let position = 0;
  for (const { index: start } of text.matchAll(opener)) {
    if (start < position) continue;
    const end = text.indexOf("-->", start + 4);
    if (end < 0) break;
    kept += text.slice(position, start) + blanked(text.slice(start, end));
    position = end + 3;
  }
  return kept + text.slice(position);
}
