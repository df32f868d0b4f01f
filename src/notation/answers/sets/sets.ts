import { type GrammarSymbol, isNonterminal } from "../../../grammar/grammar.js";
import { type Line, quote, Unreadable } from "../../line.js";
import type { Sheet } from "../../sheet.js";
import type { Token } from "../../symbols/lexicon.js";
import { EPSILON } from "../../symbols/spellings.js";
import { hasAutoClosedBracket, sameMember, setMembers } from "./members.js";
import { type SetFamily, type SetName, setNameIn } from "./names.js";
import { readStatements, type SetReference, type SetStatement, symbolsOfSubject } from "./statements.js";
import { readSetTables } from "./tables.js";

export interface WrittenSet {
  readonly family: SetFamily;
  readonly subject: readonly GrammarSymbol[];
  readonly members: readonly Token[];
  readonly line: number;
}

export interface AskedSet {
  readonly family: SetFamily;
  readonly subject: readonly GrammarSymbol[];
}

export function setKey({ family, subject }: { family: SetName; subject: readonly GrammarSymbol[] }): string {
  return `${family} ${subject.join()}`;
}

/** The asked sets that the answer gives, once for each way in which its names and separators can be meant. */
export function* readSets(sheet: Sheet, asked: readonly AskedSet[]): Generator<WrittenSet[]> {
  const families = [...new Set(asked.map(({ family }) => family))];
  const { statements, sections, nullable } = collect(sheet);
  const knownName = ({ target, line }: SetStatement): SetName | undefined => {
    const name =
      (target.name === undefined ? undefined : setNameIn(target.name)) ??
      sections.findLast((section) => section.line <= line)?.name;
    return families.includes("leading") && name === "first" ? "leading" : name;
  };
  const foreign = [
    ...new Set(statements.filter((statement) => !knownName(statement)).map(({ target }) => target.name)),
  ];
  const open = families.filter((family) => !statements.some((statement) => knownName(statement) === family));
  if (open.length > 1 && foreign.length === 1 && statements.length > 0) {
    throw new Unreadable(
      statements[0].line,
      `it is not said which sets are ${open.map((name) => name.toUpperCase()).join(" and which ")}`,
    );
  }
  // Names that this reader does not know can only be the sets still open, in one order or the other.
  const namings = open.length === 0 || foreign.length === 0 ? [[]] : orderedPicks(foreign.slice(0, 4), open.length);
  const spacings = sheet.lexicon.has(",") && separatesBySpaces(sheet, statements) ? [true, false] : [false];
  for (const naming of namings) {
    for (const spaced of spacings) {
      const nameOf = (statement: SetStatement): SetName | undefined =>
        knownName(statement) ?? open[naming.indexOf(statement.target.name)];
      const sets = evaluate(sheet, statements, asked, { nameOf, spaced, nullable });
      if (sets.length === 0) {
        throw sheet.unreadable(
          `no ${families.join(" or ").toUpperCase()} set was found. Write each like \`${families[0].toUpperCase()}(A) = { a, b }\``,
        );
      }
      yield sets;
    }
  }
}

function orderedPicks<Value>(values: readonly Value[], count: number): Value[][] {
  if (count === 0 || values.length === 0) return [[]];
  return values.flatMap((value, index) =>
    orderedPicks(values.toSpliced(index, 1), count - 1).map((rest) => [value, ...rest]),
  );
}

function separatesBySpaces(sheet: Sheet, statements: readonly SetStatement[]): boolean {
  const lists = statements.flatMap(({ value }) => value.flatMap((term) => ("text" in term ? [term.text] : [])));
  return lists.every(
    (text) =>
      !/[^\s{,],|,[^\s},]/.test(text) && setMembers(sheet.lexicon, text, true).length >= text.split(",").length - 1,
  );
}

interface Collected {
  readonly statements: SetStatement[];
  readonly sections: { line: number; name: SetName }[];
  readonly nullable: Set<GrammarSymbol>;
}

function collect(sheet: Sheet): Collected {
  const { lexicon, grammar } = sheet;
  const collected: Collected = { statements: [], sections: [], nullable: new Set() };
  const unread: Line[] = [];
  let subject: readonly Token[] | undefined;
  for (const { text, number } of logicalLines(sheet)) {
    const found = readStatements(lexicon, text, number, subject);
    collected.statements.push(...found);
    if (found.length > 0) continue;
    const lone = lexicon.single(text.replace(/^[-*#\s]+(?:for )?|:$/gi, ""));
    const name = setNameIn(text);
    if (lone && isNonterminal(grammar, lone.symbol)) subject = [lone];
    else if (name === "nullable" && !/[|\t]| {2}/.test(text) && !/\bnot\b|\bnon-?\s?null/i.test(text)) {
      for (const { symbol } of lexicon.split(text)) if (isNonterminal(grammar, symbol)) collected.nullable.add(symbol);
    } else if (name && !/[{=]/.test(text) && text.length < 60) collected.sections.push({ line: number, name });
    else if (/\{.*\}|\)\s*=/.test(text.slice(0, 300))) unread.push({ text, number });
  }
  collected.statements.push(...readSetTables(sheet, new Set(collected.statements.map(({ line }) => line))));
  collected.statements.sort((left, right) => left.line - right.line);
  const used = new Set(collected.statements.map(({ line }) => line));
  for (const { text, number } of unread) if (!used.has(number)) sheet.passOver(number, text);
  return collected;
}

/** Lines, with those that carry on a set or a chain joined to their start. */
function logicalLines(sheet: Sheet): Line[] {
  const lines: Line[] = [];
  for (const { text, number } of sheet.plainLines()) {
    const last = lines.at(-1);
    const unclosed = last && last.text.lastIndexOf("{") > last.text.lastIndexOf("}") && !text.includes("{");
    const carriesOn =
      unclosed || /^(?:=(?!=)|∪|U )/.test(text) || (last && /\)\s*[=:]$|∪$/.test(last.text) && !/\)\s*[=:]/.test(text));
    if (last && carriesOn && last.text.length < 2000)
      lines[lines.length - 1] = { ...last, text: `${last.text} ${text}` };
    else lines.push({ text: text.startsWith("|") ? text.replace(/\s\|(?=\s|$)|^\|/g, "  ").trim() : text, number });
  }
  return lines;
}

interface Convention {
  nameOf(statement: SetStatement): SetName | undefined;
  readonly spaced: boolean;
  readonly nullable: ReadonlySet<GrammarSymbol>;
}

/** The last word on each set is the answer; where it refers to other sets, those are the student's own. */
function evaluate(
  sheet: Sheet,
  statements: readonly SetStatement[],
  asked: readonly AskedSet[],
  convention: Convention,
): WrittenSet[] {
  const { lexicon, grammar } = sheet;
  const keyOf = (statement: SetStatement, target: SetReference = statement.target): string =>
    setKey({ family: convention.nameOf({ ...statement, target }) ?? "other", subject: symbolsOfSubject(target) });
  const nullable = new Set(convention.nullable);
  const last = new Map<string, SetStatement[]>();
  for (const statement of statements) {
    const { value, aside, target } = statement;
    if (convention.nameOf(statement) === "nullable") {
      const saysYes = "text" in value[0] && /^(?:y|t|s|o|j|1|✓|✔|√|是|x$)/i.test(value[0].text);
      if (saysYes) nullable.add(target.subject[0].symbol);
      continue;
    }
    const key = keyOf(statement);
    const before = last.get(key) ?? [];
    const refers = (other: SetStatement): boolean => other.value.some((term) => "reference" in term);
    if (value.some((term) => "reference" in term && keyOf(statement, term.reference) === key))
      last.set(key, [...before, statement]);
    else if (before.length === 0 || before[0].aside || (!aside && (!refers(statement) || refers(before[0]))))
      last.set(key, [statement]);
    else if (aside && !refers(statement) && grows(before[0], statement)) last.set(key, [statement]);
  }

  function grows(earlier: SetStatement, later: SetStatement): boolean {
    const count = ({ value }: SetStatement): number =>
      "text" in value[0] ? setMembers(lexicon, value[0].text, convention.spaced).length : 0;
    return statements.every((other) => other.line !== later.line || other === later) && count(later) > count(earlier);
  }

  let work = 0;
  function membersOf(key: string, pending: readonly string[]): Token[] {
    let members: Token[] = [];
    for (const statement of last.get(key) ?? []) {
      for (const term of statement.value) {
        if (work++ > 20_000)
          throw new Unreadable(statement.line, "the sets refer to each other too often to be worked out");
        const inner =
          "text" in term
            ? setMembers(lexicon, term.text, convention.spaced)
            : referredMembers(statement, term.reference, [...pending, key]);
        if ("text" in term && hasAutoClosedBracket(term.text)) {
          sheet.note(
            "reading",
            statement.line,
            `The last \`)\` in ${quote(term.text)} has no comma before it, so it was not taken as a member.`,
          );
        }
        members = members.filter((member) => !inner.some((other) => sameMember(member, other)));
        if (!term.removed) members.push(...inner);
      }
    }
    return members;
  }

  function referredMembers(statement: SetStatement, reference: SetReference, pending: readonly string[]): Token[] {
    const key = keyOf(statement, reference);
    if (pending.includes(key)) return [];
    if (last.has(key)) return membersOf(key, pending);
    const [first] = reference.subject;
    if (key.startsWith("first") && !isNonterminal(grammar, first.symbol)) return [first];
    const name = `${reference.name}(${reference.subject.map(({ text }) => text).join(" ")})`;
    throw new Unreadable(statement.line, `the set is given in terms of ${quote(name)}, which is not worked out`);
  }

  return asked.flatMap(({ family, subject }) => {
    const key = setKey({ family, subject });
    const statement = last.get(key)?.at(-1);
    if (!statement) return [];
    const members = membersOf(key, []);
    sheet.accept([...statement.target.subject, ...members], statement.line);
    const impliesEpsilon =
      family === "first" &&
      subject.every((symbol) => nullable.has(symbol)) &&
      !members.some(({ symbol }) => symbol === EPSILON);
    if (impliesEpsilon) members.push({ symbol: EPSILON, text: "ε", offset: 0, respelled: false });
    return [{ family, subject, members, line: statement.line }];
  });
}
