import { MOST_PRODUCTIONS } from "../../engine/rewriting/rewrite.js";
import { rewrittenGrammar } from "../../engine/rewriting/rule-set.js";
import { type Grammar, type Rule, rulesOf } from "../../grammar/grammar.js";
import { isBorder, splitRows } from "../grid/rows.js";
import { type Line, quote, Unreadable } from "../line.js";
import type { Sheet } from "../sheet.js";
import { Lexicon, type Token } from "../symbols/lexicon.js";
import { EPSILON, foldCase, UNKNOWN } from "../symbols/spellings.js";

export interface WrittenGrammar {
  /** Only the rules that the start symbol reaches. */
  readonly grammar: Grammar;
  /** By nonterminal: the line of its rule, if the student wrote one. */
  readonly lines: ReadonlyMap<string, number>;
}

/** One left side with its alternatives. `stage` counts the prose before it, and `paragraph` the blank lines too. */
interface RuleLine {
  readonly head: string;
  text: string;
  readonly line: number;
  readonly stage: number;
  readonly paragraph: number;
}

const HEAD =
  /(?:^|(?<=[\s,;:{]))((?:<[^<>]{1,40}>|[\p{L}_][\p{L}\d_-]{0,40}?)(?: ?'|")?[\d']{0,8})\s*(?:-+ ?>|→|::=|⇒|=>)/gu;
const PLAIN_HEAD = /^(<[^<>]{1,40}>'*|\p{L}[\p{L}\d_-]{0,40}'*)\s*(?::=|=|:)\s*(?=\S)/u;

/** A rewritten grammar, once for each way of telling the result from the stages that lead to it. */
export function* readGrammar(sheet: Sheet): Generator<WrittenGrammar> {
  const original = sheet.grammar;
  const seen = new Set<string>();
  for (const lines of columnsOfRules(sheet)) {
    const rules = findRules(sheet, lines);
    if (rules.length === 0) continue;
    if (rules.length > MOST_PRODUCTIONS)
      throw sheet.unreadable(`the grammar has more than ${MOST_PRODUCTIONS} productions`);
    const lastOf = (part: "stage" | "paragraph"): RuleLine[] =>
      rules.filter((rule) => rule[part] === rules.findLast(({ head }) => head === rule.head)?.[part]);
    for (const chosen of [lastOf("stage"), lastOf("paragraph"), rules]) {
      const ownStart = original.names[original.start];
      const [firstHead, lastStage] = [
        chosen[0].head,
        chosen.find(({ stage }) => stage === chosen[chosen.length - 1].stage)?.head as string,
      ];
      // Unchanged rules may be left out, the start symbol's among them.
      const keepsNames = chosen.some(({ head }) => original.names.includes(head));
      const definesStart = chosen.some(({ head }) => head === ownStart);
      const isNew = (head: string): boolean =>
        !original.names.includes(head) || !keepsNames || head === original.names[original.augmented];
      for (const start of new Set([
        ...(definesStart || keepsNames ? [ownStart] : []),
        ...[firstHead, lastStage].filter((head) => isNew(head) || definesStart),
      ])) {
        const key = `${start} ${chosen.map(({ line, text }) => line + text)}`;
        if (seen.size < MOST_READINGS && seen.size < seen.add(key).size) yield assemble(sheet, chosen, start);
      }
    }
  }
  if (seen.size === 0) throw sheet.unreadable("no rule was found. Write each like `A -> a B | ε`");
}

const MOST_READINGS = 4;

/** The answer's lines; for a table, each column's from the right, where a result stands beside the original. */
function columnsOfRules(sheet: Sheet): Line[][] {
  const isTable = sheet.lines.some(
    ({ text, cells }) => cells || (/^\s*\|.*\|\s*$/.test(text) && sheet.lines.some((line) => isBorder(line.text))),
  );
  const linesOf = (rows: readonly { text: string; number: number }[]): Line[] =>
    rows.flatMap(({ text, number }) => text.split("\n").map((part) => ({ text: part.trim(), number })));
  if (!isTable) return [linesOf(sheet.lines.map(({ text, number }) => ({ text: sheet.lexicon.clean(text), number })))];
  const rows = splitRows(sheet, sheet.lines.some(({ cells }) => cells) ? "marked" : "pipe");
  const startsRule = (text: string): boolean => text.search(HEAD) === 0;
  const ruled = [
    ...new Set(rows.flatMap(({ cells }) => cells.flatMap((text, column) => (startsRule(text) ? [column] : [])))),
  ].sort((left, right) => right - left);
  const joined = (cells: readonly string[]): string => {
    const rest = cells.filter(
      (text, column) => text !== "" && !(column === 0 && /^\(?\d+[.)]?$/.test(text) && cells.length > 1),
    );
    const hasArrow = rest.some((text) => /->|→|::=/.test(text));
    if (!hasArrow)
      return rest.length > 1 &&
        /^\S+$/.test(rest[0]) &&
        !/^\|/.test(rest[0]) &&
        rows.every(({ cells }) => !cells.some((text) => /->|→/.test(text)))
        ? `${rest[0]} -> ${rest.slice(1).join(" | ")}`
        : rest.join(" ");
    // In a pipe table an unescaped `|` between alternatives cuts the cell.
    return rest.join(startsRule(rest[0]) && !/(?:>|→|=)$/.test(rest[0]) ? " | " : " ");
  };
  if (ruled.length < 2) return [linesOf(rows.map(({ cells, line }) => ({ text: joined(cells), number: line })))];
  return ruled.map((column) => linesOf(rows.map(({ cells, line }) => ({ text: cells[column] ?? "", number: line }))));
}

function findRules(sheet: Sheet, lines: readonly Line[]): RuleLine[] {
  const { lexicon, grammar } = sheet;
  const rules: RuleLine[] = [];
  let [stage, paragraph] = [0, 0];
  for (const { text: raw, number: line } of lines) {
    const text = raw.replace(/^(?:[-*+•>]\s+)?(?:\(?\d{1,3}[.):]\s*)?/, "");
    const matches = [...text.matchAll(HEAD)].filter(
      (match, index) => index === 0 || !lexicon.has(match[0].replace(match[1], "").trim()),
    );
    const plain = matches.length === 0 ? PLAIN_HEAD.exec(text) : null;
    const isPlainRule =
      plain &&
      !/\p{L}{3} \p{L}{3,} \p{L}{3}/u.test(text) &&
      lexicon.split(text.slice(plain[0].length)).some(({ symbol }) => symbol !== UNKNOWN) &&
      (lexicon.has(plain[1]) || plain[1].length < 3 || /['_<]/.test(plain[1]));
    const heads = isPlainRule ? [plain] : matches;
    const last = rules.at(-1);
    const lead = text.slice(0, heads[0]?.index);
    if (
      heads.length === 0 &&
      last &&
      (/^(?:\||-+>|→)/.test(text) || (text !== "" && /(?:\||^)\s*$/.test(last.text) && last.line >= line - 1))
    ) {
      last.text += ` ${text.replace(/^(?:-+>|→)/, "|")}`;
    } else if (heads.length === 0 || (/\p{L}{2}/u.test(lead) && !/:\s*\{?\s*$/.test(lead))) {
      paragraph++;
      if (/\p{L}/u.test(text) || isBorder(text)) stage++;
      if (heads.length > 0) sheet.note("reading", line, "The rule in this sentence was taken as a remark.");
    } else {
      if (/\p{L}{2}/u.test(lead)) [stage, paragraph] = [stage + 1, paragraph + 1];
      heads.forEach((match, index) => {
        let body = text.slice(match.index + match[0].length, heads[index + 1]?.index);
        const becomes = /\s(?:becomes|gives|⇒|=+>)\s*$/.exec(body);
        if (index < heads.length - 1) body = body.slice(0, becomes?.index).replace(/(?:[,;]|\sand)\s*$/, "");
        rules.push({ head: match[1].replace(" ", "").replace(/"$/, "''"), text: body, line, stage, paragraph });
        if (becomes) [stage, paragraph] = [stage + 1, paragraph + 1];
      });
    }
  }
  const defined = new Set(rules.map(({ head }) => head));
  return rules.map((rule) => {
    // A head in the wrong letter case, while the right sides keep to the original's.
    const meant = grammar.nonterminals
      .map((symbol) => grammar.names[symbol])
      .find((name) => !defined.has(name) && foldCase(name) === foldCase(rule.head));
    return meant === undefined ? rule : { ...rule, head: meant };
  });
}

function assemble(sheet: Sheet, written: readonly RuleLine[], start: string): WrittenGrammar {
  const original = sheet.grammar;
  const inherited = rulesOf(original).filter(({ head }) => !written.some((rule) => rule.head === head));
  const clash = written.find(({ head }) => original.terminals.some((symbol) => original.names[symbol] === head));
  if (clash) throw new Unreadable(clash.line, `${quote(clash.head)} is a terminal of the grammar, but has a rule here`);
  const lexicon = new Lexicon(
    rewrittenGrammar(
      original,
      [...written, ...inherited].map(({ head }) => ({ head, body: [] })),
      start,
    ),
  );
  const rules = new Map<string, Rule>();
  const reached = new Set([start]);
  for (const head of reached) {
    const own = written.filter((rule) => rule.head === head);
    const kept = inherited.filter((rule) => rule.head === head);
    if (kept.length > 0)
      sheet.note("reading", sheet.firstLine, `You give no rule for ${head}, so it keeps its original ones.`);
    const bodies = [...own.flatMap((rule) => readAlternatives(sheet, lexicon, rule)), ...kept.map(({ body }) => body)];
    for (const body of bodies) {
      rules.set(`${head} ${body.join(" ")}`, { head, body });
      for (const name of body) reached.add(name);
    }
  }
  if (rules.size > MOST_PRODUCTIONS)
    throw sheet.unreadable(`the grammar has more than ${MOST_PRODUCTIONS} productions`);
  const order = [...new Set([start, ...written.map(({ head }) => head), ...inherited.map(({ head }) => head)])];
  const sorted = [...rules.values()].sort((left, right) => order.indexOf(left.head) - order.indexOf(right.head));
  return {
    grammar: rewrittenGrammar(original, sorted, start),
    lines: new Map(written.toReversed().map(({ head, line }) => [head, line])),
  };
}

const LONGEST_BODY = 100;

function readAlternatives(sheet: Sheet, lexicon: Lexicon, { text, line }: RuleLine): string[][] {
  const { names, augmented, end } = lexicon.grammar;
  const remark = text.search(/\s(?:\/\/|#\s|<-|←|\(\p{L}{3,}[\s:)])/u);
  const isRemark =
    remark >= 0 &&
    lexicon.split(text.slice(remark)).some(({ symbol, text }) => symbol === UNKNOWN && /\p{L}{2}/u.test(text));
  const tokens = [...lexicon.split(isRemark ? text.slice(0, remark) : text)];
  while (tokens.at(-1)?.symbol === UNKNOWN && /^[.,;]$/.test(tokens[tokens.length - 1].text)) tokens.pop();
  const separates = ({ symbol, text }: Token): boolean =>
    text === "|" || (symbol === UNKNOWN && /^(?:\/|or)$/.test(text));
  const bodies: string[][] = [[]];
  for (const token of tokens) {
    const stray = token.symbol === UNKNOWN || token.symbol === augmented || token.symbol === end;
    if (separates(token)) bodies.push([]);
    else if (stray && !/^[a-zA-Z]'*$/.test(token.text) && token.symbol !== augmented) {
      throw new Unreadable(
        line,
        `${quote(token.text)} is neither a terminal of the grammar nor a nonterminal with a rule`,
      );
    } else if (token.symbol !== EPSILON) bodies[bodies.length - 1].push(stray ? token.text : names[token.symbol]);
    if (token.respelled)
      sheet.note("respelled", line, `${quote(token.text)} was read as ${quote(names[token.symbol])}.`);
  }
  if (bodies.some(({ length }) => length > LONGEST_BODY))
    throw new Unreadable(line, `an alternative has more than ${LONGEST_BODY} symbols`);
  return bodies;
}
