import type { GrammarClass } from "../../engine/classes.js";
import { CLASS_NAMES } from "../../engine/classes.js";
import { looseRows } from "../grid/columns.js";
import { Unreadable } from "../line.js";
import type { Sheet } from "../sheet.js";
import { secondThoughts } from "./second-thoughts.js";

export interface Claim {
  readonly holds: boolean;
  readonly line: number;
}

const YES =
  /^(?:yes|y|true|t|correct|right|s[ií]|sim|oui|ja|vrai|verdader[oa]|verdadeiro|v|wahr|是|对|正确|예|[✓✔√✅☑])(?![\p{L}\d'])/iu;
const NO =
  /^(?:no|n|false|f|not|incorrect|wrong|n[aã]o|non|nein|faux|fals[oa]|falsch|不是|否|错误?|아니[오요]|[✗✘×❌x])(?![\p{L}\d'])/iu;

/** The yes or no that a text starts with. "No conflicts" is neither. */
export function truthAtStart(text: string): boolean | undefined {
  const bare = text.replace(/^[\s[("*-]+/, "");
  if (/^(?:no|not) (?!it|the|because|since|as)\p{L}|^\p{L}+ ?(?:\/|or )\s*(?:yes|no|true|false|t|f)\b/iu.test(bare))
    return undefined;
  return YES.test(bare) ? true : NO.test(bare) ? false : undefined;
}

const CLASS =
  /(?<![\p{Script=Latin}\d])(?:(LL ?\(?1\)?)|(LR ?\(?0\)?)|(SLR(?: ?\(?1\)?)?)|(LALR(?: ?\(?1\)?)?)|((?:canonical )?(?:CLR(?: ?\(?1\)?)?|LR ?\(?1\)?)|canonical LR)|(operator(?: grammar| form)?))(?![\p{Script=Latin}\d]|\(\d)/giu;
const CLASSES: readonly GrammarClass[] = ["ll1", "lr0", "slr", "lalr", "clr", "operator"];

function mentionsIn(text: string): { name: GrammarClass; start: number; end: number }[] {
  return [...text.matchAll(CLASS)].map((match) => ({
    name: CLASSES[match.slice(1).findIndex(Boolean)],
    start: match.index,
    end: match.index + match[0].length,
  }));
}

/** For each class, whether the answer says that the grammar is in it. `SLR(1): no` outweighs what a sentence says. */
export function readClassification(sheet: Sheet, asked: readonly GrammarClass[]): Map<GrammarClass, Claim> {
  const [plain, prose] = [[], []] as [GrammarClass, Claim][][];
  const rows = looseRows(sheet).filter(({ cells }) => cells.some((text) => text !== ""));
  rows.forEach(({ cells, line }, index) => {
    cells.forEach((cell, column) => {
      const [mention] = mentionsIn(cell);
      const below =
        cells.length > 1 && mention?.end === cell.length
          ? truthAtStart(rows[index + 1]?.cells[column] ?? "")
          : undefined;
      if (below !== undefined) plain.push([mention.name, { holds: below, line: rows[index + 1].line }]);
    });
    const text = cells.join("  ");
    const mentions = mentionsIn(text);
    const bare = asked.length === 1 && index === 0 ? truthAtStart(text) : undefined;
    if (
      bare !== undefined &&
      !/^\W*not?\s/i.test(text.slice(0, mentions[0]?.start ?? 0).replace(/^(\W*no)\s*[,.:]/i, "$1,"))
    )
      plain.push([asked[0], { holds: bare, line }]);
    let previous: boolean | undefined;
    mentions.forEach(({ name, start, end }, position) => {
      const [before, after] = [
        text.slice(mentions[position - 1]?.end ?? 0, start),
        text.slice(end, mentions[position + 1]?.start),
      ];
      const answer = /^\s*(?:[:=?-]+>?|\s|→)/.test(after)
        ? truthAtStart(
            after.replace(/^\s*(?:[:=?-]+>?|→)?/, "") ||
              (mentions.length === 1 ? (rows[index + 1]?.cells[0] ?? "") : ""),
          )
        : undefined;
      previous = answer === undefined ? claimIn(before, after, previous, position === 0, line) : undefined;
      if (answer !== undefined) plain.push([name, { holds: answer, line }]);
      else if (previous !== undefined) prose.push([name, { holds: previous, line }]);
    });
  });
  if (plain.length === 0) prose.push(...impliedBy(prose));
  const claims = new Map<GrammarClass, Claim>();
  for (const name of asked) {
    const [first, ...others] =
      [plain, prose]
        .map((all) => all.filter(([other]) => other === name).map(([, claim]) => claim))
        .find(({ length }) => length > 0) ?? [];
    const contrary = others.find(({ holds }) => holds !== first.holds);
    if (contrary)
      throw new Unreadable(
        contrary.line,
        `the answer says both that the grammar is ${CLASS_NAMES[name]} and that it is not`,
      );
    const mentioned = rows.find(
      ({ cells }) =>
        mentionsIn(cells.join(" ")).some((mention) => mention.name === name) &&
        !/^\S+( grammar)?:$/.test(cells.join(" ")),
    );
    if (first) claims.set(name, first);
    else if (mentioned)
      throw new Unreadable(
        mentioned.line,
        `it cannot be told whether the answer says that the grammar is ${CLASS_NAMES[name]}`,
      );
  }
  if (claims.size === 0)
    throw sheet.unreadable(`no verdict was found. Write one for each class, like \`${CLASS_NAMES[asked[0]]}: yes\``);
  return claims;
}

/** Each holds those before it. */
const HIERARCHY: readonly GrammarClass[] = ["lr0", "slr", "lalr", "clr"];

/** "SLR(1), but not LR(0)" gives the grammar its place among the LR classes, and so a verdict on all of them. */
function impliedBy(claims: readonly [GrammarClass, Claim][]): [GrammarClass, Claim][] {
  const claimOn = (name: GrammarClass | undefined): Claim | undefined => claims.find(([other]) => other === name)?.[1];
  const least = HIERARCHY.findIndex(
    (name, rank) => claimOn(name)?.holds && claimOn(HIERARCHY[rank - 1])?.holds === false,
  );
  const line = claimOn(HIERARCHY[least])?.line;
  return line === undefined
    ? []
    : HIERARCHY.flatMap((name, rank) => (claimOn(name) ? [] : [[name, { holds: rank >= least, line }]]));
}

/** What a sentence says of the class that it mentions between `before` and `after`. */
function claimIn(
  before: string,
  after: string,
  previous: boolean | undefined,
  startsLine: boolean,
  line: number,
): boolean | undefined {
  const clause = (before.split(/[.;!]/).at(-1) ?? "").slice(-200).toLowerCase();
  if (
    /^\s*(?:table|pars|item|state|autom|conflict|collection|set|grammars|grammar (?:must|is|has|can|requires)|(?:only )?(?:iff?|when)\b|[?:])/i.test(
      after,
    ) ||
    /\b(?:if|whether|every|all|any|check|suppose|assume|were|would)\b|是否|是不是|如果|若|判断/.test(clause)
  )
    return undefined;
  // Korean puts the verb after the class.
  if (/^ ?(?:문법)?[이가] 아[니닙]/.test(after)) return false;
  if (/^ ?(?:문법)?(?:이다|입니다)/.test(after)) return true;
  if (
    /(?:\bnot|n't|\bneither|\bnor|\bcannot|\bnon|\bnicht|\bpas|\bn[aã]o|\bno es|\bkeine?|不是(?:一[个种])?|不为|不属于|并非|не является|(?<!\S)не)[\s-]*(?:(?:be|an?|in|even|also|é|un[ae]?)\s+){0,2}$/.test(
      clause,
    )
  )
    return false;
  if (
    /(?:\bis|'s|\bes|\best|\bist|é|是(?:一[个种])?|[法故即则]为|属于|является|\bboth|\bbut|\baber|\bmas|\bpero|\bmais|\balso|\bhence|\bthus|\btherefore|\bso)[\s,]*(?:(?:an?|in|also|indeed|still)\s+){0,2}$/.test(
      clause,
    )
  )
    return true;
  if (startsLine)
    return /^[\s\d.)*-]*$/.test(before) && /^\s*(?:[.,;]|and|but|$)/.test(after) && after !== ":" ? true : undefined;
  if (previous === undefined || !/^,?\s*(?:and|or|&)?$/.test(before.trim())) return undefined;
  if (!previous && !/\bor\b/.test(before)) throw new Unreadable(line, 'it is unclear how far the "not" reaches');
  return previous;
}

export function readTruth(sheet: Sheet): Claim {
  const lines = sheet.plainLines();
  const claims = lines.flatMap(({ text, number }, index) => {
    const stated = /^(?:\[x\]|answer:?|(?:the|this) (?:answer|statement|claim) is|it is|it's|that is)\s*(.*)/i.exec(
      text.replace(/^[-*]\s+/, ""),
    )?.[1];
    const holds =
      stated !== undefined || index === 0
        ? truthAtStart(stated ?? text)
        : /^\p{L}+\.?$/u.test(text)
          ? truthAtStart(text)
          : undefined;
    return holds === undefined ? [] : [{ holds, line: number }];
  });
  if (claims.length === 0 || claims.some(({ holds }) => holds !== claims[0].holds) || alsoSays(sheet, !claims[0].holds))
    throw sheet.unreadable("the answer is not plainly `true` or `false`");
  return claims[0];
}

/** A verdict as a clause of its own or as a second thought. Within a reason, "true" and "no" are ordinary words. */
function alsoSays(sheet: Sheet, holds: boolean): boolean {
  const clauses = sheet
    .plainLines()
    .filter(({ text }) => !/\[ ?\]/.test(text))
    .flatMap(({ text }) => text.split(/[.,;!?…]|\s-+\s/));
  const alone = clauses.flatMap(
    (clause) => /^(?:(?:no|or|but|so|maybe|it's|it is) )*(true|false)$/i.exec(clause.trim())?.[1] ?? [],
  );
  const later = secondThoughts(sheet).match(/\b(?:true|false)\b|\b(?:yes|no|t|f)(?<!'t)(?=[.!]?$)/gim) ?? [];
  return [...alone, ...later].some((word) => truthAtStart(word) === holds);
}
