import { isTerminal } from "../../../grammar/grammar.js";
import { type Line, quote, Unreadable } from "../../line.js";
import type { Sheet } from "../../sheet.js";
import type { Token } from "../../symbols/lexicon.js";
import { EPSILON } from "../../symbols/spellings.js";
import { setName } from "./names.js";
import type { SetStatement } from "./statements.js";

const CALLED_WRONG = /^[\s(,-]*(?:which |that |this )?(?:would be|is|was) (?:wrong|incorrect|a mistake|not right)\b/i;
const SUPPOSING = /\b(?:would|could|might|if|unless|suppose|wrong|incorrect|mistake|not|never|thought)\b|n't\b/i;
const ADDING = /\b(?:also|plus|too|as well|add(?:s|ed)?|additionally|forgot)\b/i;
const CARRIES_ON = /^[\s(,.*-]*(?:(?:and|oh|but),? )?(?:also|plus|add|and)\b/i;
const REMOVING = /\b(?:remove|drop|delete|except|without|minus|not (?:contain|have|include))\s+\{?\s?([^\s,.}]+)/gi;
const NEGATING_OR_RULE = /\b(?:not?|never|cannot|except|without|minus)\b|n't\b|->|→|=>|⇒|[-∖] ?\{/i;
const CALL = /(\p{L}{2,12}) ?\(([^()]{1,40})\)/gu;

/** "FOLLOW(B) = {c} would be wrong" is no answer. */
export function isCalledWrong({ tail = "" }: SetStatement): boolean {
  return CALLED_WRONG.test(tail);
}

/** The words around it may mean that the student does not hold it. A reason after "because" leaves it standing. */
export function isSupposed({ lead = "", tail = "" }: SetStatement): boolean {
  return SUPPOSING.test(lead) || SUPPOSING.test(tail.replace(/\b(?:because|since|as)\b.*/i, ""));
}

/** A sentence after the last word on a set that may add to it. One that plainly changes it is left to a person. */
export function findAmendment(
  sheet: Sheet,
  family: string,
  { target, line, tail = "" }: SetStatement,
  members: readonly Token[],
  prose: readonly Line[],
): Line | undefined {
  const { lexicon, grammar } = sheet;
  const subject = target.subject.map(({ text }) => text).join("");
  const isAbout = (text: string): boolean =>
    [...text.matchAll(CALL)].some(
      ([, name, inner]) => setName(name) === family && inner.replace(/\s/g, "") === subject,
    );
  const isMember = (symbol: number | undefined): boolean => members.some((member) => member.symbol === symbol);
  const namesNewMember = (text: string): boolean =>
    text
      .replace(CALL, " ")
      .replace(/\b(?:because|since|as(?! well))\b.*/i, "")
      .split(/[\s,{}]+|\.$/)
      .some((word) => {
        const symbol = word === "" ? undefined : lexicon.single(word)?.symbol;
        return symbol !== undefined && (symbol === EPSILON || isTerminal(grammar, symbol)) && !isMember(symbol);
      });
  const sentences = [{ text: tail.trim(), number: line }, ...prose.filter(({ number }) => number > line)];
  let amendment: Line | undefined;
  for (const { text, number } of sentences) {
    const named = number > line && isAbout(text);
    if (text === "" || (!named && number > line + 1)) continue;
    if (
      (named || number === line) &&
      [...text.matchAll(REMOVING)].some(([, word]) => isMember(lexicon.single(word)?.symbol))
    )
      throw new Unreadable(number, `it is unclear whether ${quote(text)} takes a member out of the set`);
    const adds = named ? ADDING.test(text) : CARRIES_ON.test(text);
    const isNew = (named || adds) && namesNewMember(text);
    if (adds && isNew && !NEGATING_OR_RULE.test(text))
      throw new Unreadable(number, `it is unclear whether ${quote(text)} adds a member to the set`);
    if (isNew || (named && adds)) amendment ??= { text, number };
  }
  return amendment;
}
