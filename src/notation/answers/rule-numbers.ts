import type { Production } from "../../grammar/grammar.js";
import { Unreadable } from "../line.js";
import { Sheet } from "../sheet.js";
import { ARROW, findProductions } from "../symbols/productions.js";

/** What a number after `r` stands for. */
export interface RuleNumbering {
  production(number: number): Production | undefined;
  numberOf(production: Production): number | undefined;
}

const NUMBER_BEFORE = /(?:^|[\s,;|])(?:rule |r|p)?[([]?(\d{1,4})[.):\]]?[\s|:]*$/i;
const NUMBER_AFTER = /^[\s.…|-]*(?:\(r?(\d{1,4})\)|(?:rule|r) ?(\d{1,4}))/i;

/** The usual numberings, and then any that the student lists. No other order is excused. */
export function* ruleNumberings(sheet: Sheet): Generator<RuleNumbering> {
  const { productions } = sheet.grammar;
  // From 1 without the augmented rule; from 1 with it; from 0 without it.
  for (const offset of [0, 1, -1]) {
    yield {
      production: (number) => productions[number - offset],
      numberOf: ({ index }) => index + offset,
    };
  }
  for (const list of numberedLists(sheet)) {
    yield {
      production: (number) => list.get(number),
      numberOf: (production) => [...list].find(([, listed]) => listed === production)?.[0],
    };
  }
}

function numberedLists({ wholeSubmission, grammar, lexicon }: Sheet): Map<number, Production>[] {
  const lists = [new Map<number, Production>()];
  for (const answer of wholeSubmission) {
    for (const { text } of linesOf(() => new Sheet(answer, grammar))) {
      if (!/\d/.test(text) || !ARROW.test(text)) continue;
      // Several rules may share a line; each number starts a new one.
      for (const part of text.split(/\s(?=\(?r?\d{1,4}[.):]\s*\S{1,40}\s*(?:-+>|→|::=))/)) {
        const found = findProductions(lexicon, part);
        const before = found.length > 0 ? NUMBER_BEFORE.exec(part.slice(0, found[0].start).slice(-40)) : null;
        const leads =
          before && !/[\p{L}\d$]/u.test(part.slice(0, found[0].start).slice(0, -before[0].length).replace(/^.*:/, ""));
        const after = found.length > 0 ? NUMBER_AFTER.exec(part.slice(found[found.length - 1].end)) : null;
        const digits = leads ? before[1] : (after?.[1] ?? after?.[2]);
        if (digits === undefined) continue;
        found.forEach(({ production }, offset) => {
          const number = Number(digits) + offset;
          const list = lists[lists.length - 1];
          if (!production || list.get(number) === production) return;
          const clashes = list.has(number) || [...list.values()].includes(production);
          if (clashes) lists.push(new Map([[number, production]]));
          else list.set(number, production);
        });
      }
    }
  }
  return lists.filter((list) => list.size * 2 >= grammar.productions.length).slice(0, 8);
}

/** Another answer that cannot be read has no list to offer; it is reported under its own question. */
function linesOf(open: () => Sheet): ReturnType<Sheet["plainLines"]> {
  try {
    return open().plainLines();
  } catch (error) {
    if (error instanceof Unreadable) return [];
    throw error;
  }
}
