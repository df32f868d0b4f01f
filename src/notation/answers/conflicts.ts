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

const ANY_TYPE = new RegExp(TYPES.map(([, { source }]) => source).join("|"), "giu");
const DENIED_TYPE = new RegExp(String.raw`\b(?:no|zero) (?:${ANY_TYPE.source})`, "iu");
const STATES = new RegExp(STATE, "giu");
/** A state that is only moved to or come from holds no conflict. */
const BEFORE_OTHER_STATE = /(?:\b(?:to|into|from|goto|shift|shifts|of)\s*\(?|->|→)\s*$/i;
const JOINER = /,?\s(?:and|but|while|whereas|&)\s|,(?!:)\s*|\.\s/g;
const FILLER = /\b(?:and|also|in|another|one|conflict)\b|[,.:()'"]/gi;

/** What a stretch of text says about one state. */
interface Clause {
  readonly text: string;
  readonly withoutState: string;
  readonly state?: string;
  readonly types: readonly LrConflict["type"][];
  readonly tokens: readonly Token[];
  readonly denies: boolean;
}

/** An empty list says that there are none. */
export function readConflicts(sheet: Sheet): WrittenConflict[] {
  const { lexicon } = sheet;
  const conflicts = new Map<string, WrittenConflict>();
  let denial: number | undefined;
  let titled: string | undefined;
  for (const { cells, line } of looseRows(sheet)) {
    for (const sentence of lexicon.has(";") ? [cells.join("  ")] : cells.join("  ").split(";")) {
      for (const { text, withoutState, state, types, tokens, denies } of clausesIn(lexicon, sentence)) {
        if (denies) {
          if (NONE.test(text)) denial ??= line;
          if (tokens.length > 0 || makesException(text)) sheet.passOver(line, text);
        } else if (types.length === 0) {
          if (/^[\s:#*-]*$/.test(withoutState) && state !== undefined) titled = state;
          else if (state !== undefined) sheet.passOver(line, text);
        } else {
          sheet.accept(tokens, line);
          // A line that names neither a state nor a symbol is a title or a summary.
          if (tokens.length === 0 && (state ?? titled) === undefined) {
            sheet.passOver(line, text);
            continue;
          }
          const further = furtherState(lexicon, text);
          if (further !== undefined) sheet.passOver(line, further);
          for (const type of types)
            for (const lookahead of tokens.length > 0 ? tokens.map(({ symbol }) => symbol) : [undefined]) {
              const conflict = { state: state ?? titled, lookahead, type, line };
              conflicts.set(`${conflict.state ?? `line ${line}`} ${lookahead} ${type}`, conflict);
            }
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

function readClause(lexicon: Lexicon, text: string): Clause {
  const mention = STATE.exec(text)?.[0] ?? /^[-*\s]*(?:action\s?)?[[(]?(\p{L}?\d+)(?=\s*[,:]|\s{2})/iu.exec(text)?.[1];
  const state =
    mention !== undefined && (isNumberedState(mention) || /\s/.test(mention)) ? stateName(mention) : undefined;
  const withoutState = mention === undefined ? text : text.replace(mention, " ");
  const found = TYPES.filter(([, pattern]) => withoutState.search(pattern) >= 0);
  const rest = found.reduce((left, [, pattern]) => left.replace(pattern, " ¦ "), withoutState);
  const rule = /->|→/.test(rest) ? findRuleSpans(lexicon, rest).find(({ head }) => head) : undefined;
  const tokens = found.length === 0 ? [] : lookaheadsIn(lexicon, rest.slice(0, rule?.start));
  const denies =
    (NONE.test(text) && !(state !== undefined && found.length > 0 && !/^\W*no\b/i.test(withoutState))) ||
    (DENIED_TYPE.test(text) && text.match(ANY_TYPE)?.length === 1);
  return { text, withoutState, state, types: found.map(([type]) => type), tokens, denies };
}

/** A sentence may list several conflicts, and say the type or the state that they share only once. */
function clausesIn(lexicon: Lexicon, sentence: string): Clause[] {
  const clauses: Clause[] = [];
  for (const part of cutAll(sentence, (text) => cutBetweenStates(lexicon, text, text !== sentence))) {
    let state: string | undefined;
    for (const text of cutAll(part, (text) => cutBetweenTypes(lexicon, text))) {
      const own = readClause(lexicon, text);
      const previous = clauses.at(-1);
      const clause =
        previous && !previous.denies && own.types.length === 0 && isPlace(lexicon, own)
          ? readClause(lexicon, `${previous.types.join(" ")} ${text}`)
          : own;
      state = clause.state ?? state;
      clauses.push({ ...clause, state });
      if (clause.denies) state = undefined;
    }
  }
  return clauses;
}

type Cut = readonly [string, string];

/** What is left after the last cut is passed over if it names a further state. */
const MOST_CUTS = 30;

function cutAll(text: string, cutOnce: (text: string) => Cut | undefined): string[] {
  const parts = [text];
  for (let cut = cutOnce(text); cut && parts.length <= MOST_CUTS; cut = cutOnce(cut[1])) parts.splice(-1, 1, ...cut);
  return parts;
}

/** Cuts at a comma or conjunction between two positions. Symbols are listed with commas too, so it matters at which. */
function cutBetween(text: string, from: number, to: number, early: boolean): Cut | undefined {
  const joiner = [...text.slice(from, to).matchAll(JOINER)].at(early ? 0 : -1);
  return joiner && [text.slice(0, from + joiner.index), text.slice(from + joiner.index + joiner[0].length)];
}

function statesIn(text: string): RegExpExecArray[] {
  return [...text.matchAll(STATES)]
    .filter(
      ({ index }, position) => position === 0 || !BEFORE_OTHER_STATE.test(text.slice(Math.max(0, index - 20), index)),
    )
    .filter(([name], position, all) => position === 0 || stateName(name) !== stateName(all[position - 1][0]));
}

function cutBetweenStates(lexicon: Lexicon, text: string, typed: boolean): Cut | undefined {
  const [first, second] = statesIn(text);
  if (!second) return undefined;
  const from = first.index + first[0].length;
  const opening = readClause(lexicon, text.slice(0, first.index));
  const nextType = opening.types.length > 0 ? [...text.slice(from, second.index).matchAll(ANY_TYPE)].at(-1) : undefined;
  const symbolsLead = lookaheadsIn(lexicon, text.slice(0, first.index).replace(ANY_TYPE, " ¦ ")).length > 0;
  const cut = cutBetween(text, from, nextType ? from + nextType.index : second.index, symbolsLead);
  // Before any type is named, two states may be those that LALR merges into one.
  return cut && (typed || cut[0].search(ANY_TYPE) >= 0) ? cut : undefined;
}

function cutBetweenTypes(lexicon: Lexicon, text: string): Cut | undefined {
  const types = [...text.matchAll(ANY_TYPE)].slice(0, MOST_CUTS);
  const standsAlone = (part: string): boolean => {
    const { denies, tokens } = readClause(lexicon, part);
    return denies || tokens.length > 0;
  };
  for (let next = 1; next < types.length; next++) {
    const from = types[next - 1].index + types[next - 1][0].length;
    const symbolsLead = readClause(lexicon, text.slice(0, from)).tokens.length > 0;
    const cut = cutBetween(text, from, types[next].index, symbolsLead);
    if (cut?.every(standsAlone)) return cut;
  }
  return undefined;
}

/** "In state 2 on b", with no word that could say anything else about it. */
function isPlace(lexicon: Lexicon, { state, withoutState }: Clause): boolean {
  const tokens = lexicon.split(withoutState.replace(BEFORE_SYMBOL, " ").replace(FILLER, " ").trim());
  return state !== undefined && tokens.every(({ symbol }) => isTerminal(lexicon.grammar, symbol));
}

/** The text from a second state on, where the clause could not be cut. */
function furtherState(lexicon: Lexicon, text: string): string | undefined {
  const [, second] = statesIn(text);
  if (second) return text.slice(second.index);
  const listed = /\d ?(?:,|&|and) ?(\d+)/.exec(text);
  return listed && !lexicon.has(listed[1]) ? text.slice(listed.index) : undefined;
}

/** "No conflicts except in state 2". */
function makesException(text: string): boolean {
  const exception = /\b(?:but|except|besides|other than|apart from|only)\b.*/i.exec(text)?.[0] ?? "";
  return STATE.test(exception) || exception.search(ANY_TYPE) >= 0;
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
