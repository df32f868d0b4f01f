import { UNDERLINE } from "../../documents/document.js";
import { columnsOf, countsRows, looseRows } from "../grid/columns.js";
import { ANSWER_LIMITS, quote } from "../line.js";
import type { Sheet } from "../sheet.js";
import { findProductions } from "../symbols/productions.js";
import { EPSILON } from "../symbols/spellings.js";
import { stringIn, type WrittenString, withoutBullet } from "../symbols/symbol-strings.js";

const UNDERLINED = new RegExp(`\\S${UNDERLINE}(?: ?\\S${UNDERLINE})*`, "gu");

interface Entry {
  readonly text: string;
  readonly line: number;
}

/** A list of strings, once for each column that holds one and for each way of taking bullets and commas. */
export function* readStringList(sheet: Sheet, what: string): Generator<WrittenString[]> {
  const lists = listsIn(sheet);
  if (lists.length === 0)
    throw sheet.unreadable(`no ${what} was found. Write one on each line, in the grammar's symbols`);
  yield* commit(sheet, lists);
}

/** Handles as bare strings, as the right sides of productions, or underlined in their forms. */
export function* readHandles(sheet: Sheet): Generator<WrittenString[]> {
  const { lexicon } = sheet;
  const underlined = sheet.lines.flatMap(({ text, number }) =>
    (text.match(UNDERLINED) ?? []).flatMap((handle) => stringIn(lexicon, lexicon.clean(handle), number) ?? []),
  );
  const rightSides = sheet.plainLines().flatMap(({ text, number }) =>
    findProductions(lexicon, text.replace(/={1,4}>|⇒/g, "  ").replace(/\s\|(?=\s|$)/g, " ¦")).flatMap(
      ({ tokens: [, ...body], text: typed }): WrittenString[] => {
        const tokens = body.filter(({ symbol }) => symbol !== EPSILON);
        return [{ tokens, symbols: tokens.map(({ symbol }) => symbol), text: typed, line: number }];
      },
    ),
  );
  // Underlining in a derivation runs against the order of reduction.
  const marked = underlined.length > 0 ? [underlined, underlined.toReversed()] : [];
  const lists = [...marked, ...(rightSides.length > 0 ? [rightSides] : []), ...listsIn(sheet, rightSides.length > 0)];
  if (lists.length === 0)
    throw sheet.unreadable("no handle was found. Write one on each line, in the order of reduction");
  yield* commit(sheet, lists);
}

function* commit(sheet: Sheet, lists: readonly WrittenString[][]): Generator<WrittenString[]> {
  for (const list of lists) {
    if (list.length > ANSWER_LIMITS.rows)
      throw sheet.unreadable(`the list has more than ${ANSWER_LIMITS.rows} entries`);
    for (const { tokens, line } of list) sheet.accept(tokens, line);
    yield list;
  }
}

function listsIn(sheet: Sheet, quietly = false): WrittenString[][] {
  const { lexicon } = sheet;
  const rows = looseRows(sheet);
  const columns = columnsOf(rows).filter((column) => !countsRows(column.map(({ text }) => text)));
  const whole = rows
    .filter(({ cells }) => cells.length > 0)
    .map(({ cells, line }) => ({ text: cells.join("  "), line }));
  const candidates = columns.length > 1 ? [...columns, whole, columns.flat()] : columns;
  const lists = new Map<string, WrittenString[]>();
  for (const entries of candidates) {
    const listed = entries.filter(({ text }) => !text.endsWith(":") || lexicon.has(":"));
    const bulleted = listed.every(({ text }) => withoutBullet(lexicon, text, true) !== text);
    for (const alsoTerminals of bulleted ? [true, false] : [false]) {
      // A comma that is a terminal parts nothing, unless the whole list is on one line.
      for (const atCommas of lexicon.has(",") ? [false, ...(listed.length === 1 ? [true] : [])] : [true]) {
        const parts = listed.flatMap(({ text, line }) =>
          splitEntry(sheet, { text: withoutBullet(lexicon, text, alsoTerminals), line }, atCommas),
        );
        const strings = parts.flatMap(({ text, line }) => stringIn(lexicon, text, line) ?? []);
        if (strings.length > 0) lists.set(strings.map(({ symbols }) => symbols).join(";"), strings);
      }
    }
  }
  const used = new Set([...lists.values()].flat().map(({ line }) => line));
  for (const { text, line } of quietly ? [] : whole) {
    const tokens = lexicon.split(text, "lexemes");
    const mostlySymbols = tokens.filter(({ symbol }) => symbol >= 0).length * 2 >= tokens.length;
    if (!used.has(line) && mostlySymbols && !text.endsWith(":")) sheet.passOver(line, text);
  }
  return [...lists.values()];
}

function splitEntry({ lexicon }: Sheet, { text, line }: Entry, atCommas: boolean): Entry[] {
  const inner = lexicon.has("{") ? text : text.replace(/^[^{]{0,40}\{(.*)\}\.?$/s, "$1");
  const separator = new RegExp(
    [
      ...(atCommas ? [","] : []),
      ...(lexicon.has(";") ? [] : [";"]),
      ...(lexicon.has("and") ? [] : ["\\sand\\s"]),
      "\\n",
    ].join("|"),
  );
  const parts = /\(.{0,80}\p{L}{4}.{0,80},/u.test(inner) && !lexicon.has("(") ? [inner] : inner.split(separator);
  return parts
    .map((part) => ({ text: part.trim(), line }))
    .filter((part) => part.text !== "" && !/^(?:\.{3}|etc\.?)$/.test(part.text));
}

export interface WrittenExample {
  /** Absent where only the two parts are given. */
  readonly whole?: WrittenString;
  readonly read: WrittenString;
  readonly left: WrittenString;
  readonly line: number;
}

/** Rows of a string, the part read and the part left; or strings with a dot between the two parts. */
export function readExamples(sheet: Sheet): WrittenExample[] {
  const { lexicon } = sheet;
  const rows = looseRows(sheet);
  const numbered =
    countsRows(rows.filter(({ cells }) => cells.length > 1).map(({ cells }) => cells[0])) &&
    rows.some(({ cells }) => cells.length > 3);
  const dot = new RegExp(`[${[..."•·.|"].filter((sign) => !lexicon.has(sign)).join("")}](?!(?<=\\d\\.)\\d)`);
  const examples = rows.flatMap(({ cells: all, line }): WrittenExample[] => {
    const cells = all.slice(numbered ? 1 : 0).map((text, index) => (index === 0 ? withoutBullet(lexicon, text) : text));
    const separator = [";", ","].find((sign) => !lexicon.has(sign) && cells[0]?.includes(sign));
    const texts = cells.length > 1 ? cells : (cells[0] ?? "").split(separator ?? dot);
    const strings = texts.map((text) =>
      stringIn(
        lexicon,
        /^-?$/.test(text.trim()) && !lexicon.has(text) ? "ε" : text.trim().replace(/^(?:read|left)\s/i, ""),
        line,
      ),
    );
    const [left, read, whole] = strings.toReversed();
    if (left && read && strings.length <= 3 && !strings.includes(undefined)) return [{ whole, read, left, line }];
    if (strings.some((string) => string && string.symbols.length > 0)) sheet.passOver(line, all.join("  "));
    return [];
  });
  if (examples.length === 0)
    throw sheet.unreadable(`no example was found. Write each as a row like ${quote("string | part read | part left")}`);
  if (examples.length > ANSWER_LIMITS.rows)
    throw sheet.unreadable(`there are more than ${ANSWER_LIMITS.rows} examples`);
  for (const { whole, read, left, line } of examples)
    sheet.accept([...(whole?.tokens ?? []), ...read.tokens, ...left.tokens], line);
  return examples;
}
