import { type Line, quote, Unreadable } from "../line.js";
import type { Sheet } from "../sheet.js";
import { foldLookAlikes } from "../symbols/look-alikes.js";
import { foldCase } from "../symbols/spellings.js";
import { secondThoughts } from "./second-thoughts.js";

/** A letter that stands by itself, as the article "a" does not. */
const LONE_LETTER = /(?<![\p{L}\d'(])[([]?(\w{1,3})(?=[)\].,!]|$|\s+(?:because|since|is)\b)/gmu;
const LEAD_IN =
  /^(?:[-*]\s+)?(?:(?:the |my )?(?:correct |right )?(?:answers?|ans|options?|choices?)\b\s*(?:is|are)?\s*[:.=-]?\s*){0,2}(?:i (?:choose|pick|think)\s+)?/i;

/** A short text without what two people who mean the same would differ in: case, accents, spacing, a full stop. */
export function essenceOf(text: string): string {
  const folded = foldCase(foldLookAlikes(text)).trim();
  return /[\p{L}\d]/u.test(folded)
    ? folded.replace(/^(?:an?|the) (?=\S)|[\s"`]|(?<=\p{L})-(?=\p{L})|(?<![.\d])\.$|(?<=\d)\.$/gu, "")
    : folded;
}

export function withoutLeadIn(text: string): string {
  return text.replace(LEAD_IN, "");
}

/** The options that an answer picks, by letter or by their text. Lines after the first that picks none are reasons. */
export function readChoices(sheet: Sheet, options: ReadonlyMap<string, string>): string[] {
  const letterOf = (text: string): string | undefined =>
    [...options.keys()].find((letter) => letter.toLowerCase() === text.toLowerCase());
  const withText = (text: string): string | undefined =>
    [...options].find(([, option]) => essenceOf(sheet.lexicon.clean(option)) === essenceOf(text))?.[0];
  const optionIn = ({ text }: Line): string | undefined => {
    const [, letter = "", rest = ""] = /^[([]?(\w{1,3})[)\].:]\s*(.*)$/.exec(text) ?? [];
    return withText(rest) === letterOf(letter) ? letterOf(letter) : undefined;
  };
  /** The options may be copied out in full before the pick. */
  const withoutOptionList = (lines: readonly Line[]): readonly Line[] => {
    const start = lines.findIndex(optionIn);
    const isList =
      start >= 0 &&
      [...options.keys()].every(
        (letter, offset) => lines[start + offset] && optionIn(lines[start + offset]) === letter,
      );
    return isList && lines.length > start + options.size ? lines.toSpliced(start, options.size) : lines;
  };
  const all = sheet.plainLines();
  const ticked = all.some(({ text }) => /^(?:[-*]\s+)?\[[ xX]\]/.test(text));
  const lines = ticked
    ? all.flatMap(({ text, number }) =>
        /\[[xX]\]/.test(text) ? [{ text: text.replace(/^.*?\]\s*/, ""), number }] : [],
      )
    : withoutOptionList(all);
  const picked = new Set<string>();
  for (const { text: raw, number } of lines) {
    const text = withoutLeadIn(raw);
    const parts = text
      .replace(/\.$/, "")
      .split(/[,;&]|\band\b/)
      .map((part) => part.trim())
      .filter((part) => part !== "");
    const letters = text.split(/[\s,;&()[\].]+|\band\b/).filter((part) => part !== "");
    const [, letter = "", rest = ""] =
      /^[([]?(\w{1,3})(?:[)\].:]|\s+[-(]|,?\s+(?=because|since))\s*(.*)$/s.exec(text) ?? [];
    const candidates = [
      letters.map(letterOf),
      [withText(text)],
      parts.map(withText),
      [letterOf(letter)],
      [withText(text.split(/,?\s(?:because|since)\b/)[0])],
      /^\p{L}{2,4}$/u.test(text) ? [...text].map(letterOf) : [],
    ];
    const chosen = candidates.find((list) => list.length > 0 && !list.includes(undefined)) as string[] | undefined;
    if (!chosen && picked.size > 0) break;
    const named = chosen === candidates[3] ? (withText(rest) ?? withText(rest.replace(/\)$/, ""))) : undefined;
    if (chosen && named !== undefined && named !== chosen[0])
      throw new Unreadable(number, `${quote(text)} gives the letter of one option and the text of another`);
    // In "A: c" the first letter may stand for "answer".
    const [second] = withoutLeadIn(rest).matchAll(LONE_LETTER);
    const other = chosen === candidates[3] && named === undefined && second?.index === 0 && letterOf(second[1]);
    if (other && other !== chosen?.[0]) throw new Unreadable(number, `${quote(text)} gives the letters of two options`);
    // After a first pick, a line like "b) is wrong because" is a reason.
    if (picked.size > 0 && chosen === candidates[3] && named === undefined)
      throw new Unreadable(number, `it is unclear whether ${quote(text)} picks an option or discusses it`);
    for (const option of chosen ?? []) picked.add(option);
  }
  if (picked.size === 0)
    throw sheet.unreadable(
      `no option could be told from the answer. Write its letter: ${[...options.keys()].join(", ")}`,
    );
  const later = [...secondThoughts(sheet).matchAll(LONE_LETTER)].flatMap(([, letter]) => letterOf(letter) ?? []);
  if (later.some((letter) => !picked.has(letter)))
    throw sheet.unreadable("it is unclear which option is meant in the end");
  return [...picked];
}
