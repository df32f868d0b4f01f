import type { LrConflict } from "../../engine/lr-table.js";
import { type GrammarSymbol, isTerminal } from "../../grammar/grammar.js";
import { looseRows } from "../grid/columns.js";
import { ANSWER_LIMITS, quote, Unreadable } from "../line.js";
import type { Sheet } from "../sheet.js";
import type { Lexicon, Token } from "../symbols/lexicon.js";
import { findRuleSpans } from "../symbols/productions.js";
import { UNKNOWN } from "../symbols/spellings.js";
import { isNumberedState, STATE_WORD, stateName } from "../symbols/state-names.js";
import { listMembers } from "./sets/members.js";

export interface WrittenConflict {
  readonly state?: string;
  /** Absent if the answer names the state alone. */
  readonly lookahead?: GrammarSymbol;
  readonly type: LrConflict["type"];
  readonly line: number;
}

const SHIFT = String.raw`(?:shift|desplaz\p{L}*|d[ée]cal\p{L}*|移进|s)\s?\d*`;
const REDUCE = String.raw`(?:r[eé]du\p{L}*|[归规]约|r)\s?\d*`;
const pairOf = (left: string, right: string): string =>
  String.raw`(?<![\p{Script=Latin}\d])${left}\s?(?:[-/\\,]|vs\.?)?\s?${right}(?![\p{Script=Latin}]|(?<=\s\p{L}\s?)\s?(?:->|→))`;
const TYPES: readonly (readonly [LrConflict["type"], RegExp])[] = [
  ["shift/reduce", new RegExp(`${pairOf(SHIFT, REDUCE)}|${pairOf(REDUCE, SHIFT)}`, "giu")],
  ["reduce/reduce", new RegExp(pairOf(REDUCE, REDUCE), "giu")],
];
const NONE =
  /^\W*(?:none|nil|no|0|∅|\{\s*\}|ninguno|nenhum|aucun|keine|无)\W*$|\b(?:no|zero|without|not have any|n't have any|free of) (?:\S+ ){0,3}?conflicts?|conflict-free|^\W*none\b|conflicts?: none|没有冲突|无冲突/iu;
const STATE = new RegExp(
  String.raw`(?<![\p{L}\d])(?:(?:${STATE_WORD})\s*#?\s*(?:\p{L}?\d+(?:[-+]\d+)*'*|\p{Lu}(?!\p{L}))|[Iq]\d+'*)`,
  "iu",
);
const BEFORE_SYMBOL =
  /\b(?:on|under|for|with|at|when|lookaheads?|symbols?|columns?|inputs?|tokens?|terminals?)\b(?:\s+(?:the|both|next|seeing|lookaheads?|symbols?|columns?|inputs?|tokens?|terminals?|is)\b)*:?|(?:符号|面临|遇到)[为是]?:?/gi;

/** An empty list says that there are none. */
export function readConflicts(sheet: Sheet): WrittenConflict[] {
  const { lexicon } = sheet;
  const conflicts = new Map<string, WrittenConflict>();
  let denial: number | undefined;
  let titled: string | undefined;
  for (const { cells, line } of looseRows(sheet)) {
    for (const text of lexicon.has(";") ? [cells.join("  ")] : cells.join("  ").split(";")) {
      const mention =
        STATE.exec(text)?.[0] ?? /^[-*\s]*(?:action\s?)?[[(]?(\p{L}?\d+)(?=\s*[,:]|\s{2})/iu.exec(text)?.[1];
      const state =
        mention !== undefined && (isNumberedState(mention) || /\s/.test(mention)) ? stateName(mention) : undefined;
      const withoutState = mention === undefined ? text : text.replace(mention, " ");
      const types = TYPES.filter(([, pattern]) => withoutState.search(pattern) >= 0);
      if (NONE.test(text) && !(state !== undefined && types.length > 0 && !/^\W*no\b/i.test(withoutState)))
        denial ??= line;
      else if (types.length === 0) {
        if (/^[\s:#*-]*$/.test(withoutState) && state !== undefined) titled = state;
        else if (state !== undefined) sheet.passOver(line, text);
      } else {
        const rest = types.reduce((left, [, pattern]) => left.replace(pattern, " ¦ "), withoutState);
        const tokens = lookaheadsIn(
          lexicon,
          rest.slice(0, findRuleSpans(lexicon, rest).find(({ head }) => head && /->|→/.test(rest))?.start),
        );
        sheet.accept(tokens, line);
        // A line that names neither a state nor a symbol is a title or a summary.
        if (tokens.length === 0 && (state ?? titled) === undefined) sheet.passOver(line, text);
        else
          for (const [type] of types)
            for (const lookahead of tokens.length > 0 ? tokens.map(({ symbol }) => symbol) : [undefined]) {
              const conflict = { state: state ?? titled, lookahead, type, line };
              conflicts.set(`${conflict.state ?? `line ${line}`} ${lookahead} ${type}`, conflict);
            }
      }
    }
  }
  if (conflicts.size > ANSWER_LIMITS.rows)
    throw sheet.unreadable(`the list has more than ${ANSWER_LIMITS.rows} conflicts`);
  const unread = sheet.notes.find(({ code }) => code === "not-marked");
  if (conflicts.size === 0 && (denial === undefined || unread)) {
    throw new Unreadable(
      unread?.line ?? sheet.firstLine,
      `no conflict could be read. Write each like ${quote("state 2, =: shift/reduce")}, or write ${quote("none")}`,
    );
  }
  return [...conflicts.values()];
}

/** The terminals of a line from which the state and the type are gone. */
function lookaheadsIn(lexicon: Lexicon, text: string): Token[] {
  const terminalsOf = (part: string): Token[] => {
    const tokens = lexicon.split(part.trim().replace(/\s(?:and|or)\s/g, " , "));
    const isPunctuation = ({ symbol, text }: Token): boolean => symbol === UNKNOWN && /^[,:;/.'"{}[\]()=-]$/.test(text);
    const end = tokens.findIndex((token) => !isTerminal(lexicon.grammar, token.symbol) && !isPunctuation(token));
    const listed = tokens
      .slice(0, end < 0 ? undefined : end)
      .filter((token) => !isPunctuation(token) || token.text === ",");
    const opensRemark = end > 0 && listed.length > 1 && /^[(,:.]$/.test(listed[listed.length - 1].text);
    return listMembers(opensRemark ? listed.slice(0, -1) : listed, /^,$/);
  };
  const usual = /^[-* ]{0,3}(?:action ?)?[[(]? ?[,:]? ?(\S.{0,200}?) ?(?:[\])] ?=|\]|:| ) ?¦/i.exec(
    text.replace(/\s+/g, " "),
  )?.[1];
  const isList =
    usual !== undefined &&
    lexicon
      .split(usual)
      .every(({ symbol, text }) => isTerminal(lexicon.grammar, symbol) || /^(?:[,/]|and)$/.test(text));
  if (isList) return terminalsOf(usual);
  const named = [...text.matchAll(BEFORE_SYMBOL)]
    .map((match) => terminalsOf(text.slice(match.index + match[0].length)))
    .find(({ length }) => length > 0);
  return (
    named ?? terminalsOf(/¦\s*(?:conflicts?)?\s*[,:]?(.*)$/i.exec(text)?.[1].replace(/^\s*\((.+)\)\s*$/, "$1") ?? "")
  );
}
