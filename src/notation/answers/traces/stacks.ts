import { isNonterminal } from "../../../grammar/grammar.js";
import type { Row } from "../../grid/rows.js";
import type { Sheet } from "../../sheet.js";
import type { Token } from "../../symbols/lexicon.js";
import { UNKNOWN } from "../../symbols/spellings.js";
import type { TraceColumns, TraceVocabulary } from "./columns.js";
import { isState, readLrStacks, type StackElement } from "./lr-stacks.js";
import type { StatedMove } from "./moves.js";
import type { Stack, TraceStyle } from "./steps.js";
import { symbolsOf } from "./strings.js";

/** Every row's stack, once for each column that can hold it and each direction. */
export function* readStacks(
  sheet: Sheet,
  vocabulary: TraceVocabulary,
  { body, stacks }: TraceColumns,
  style: TraceStyle,
  moves: readonly StatedMove[],
): Generator<Stack[]> {
  const textsOf = (column: number): string[] => body.map(({ cells }: Row) => (cells[column] ?? "").replace(/\n/g, " "));
  const bothWays = function* (rows: Stack[], topFirst: boolean): Generator<Stack[]> {
    const reversed = (): Stack[] =>
      rows.map((row) => ({ ...row, symbols: row.symbols?.toReversed(), states: row.states?.toReversed() }));
    yield topFirst ? reversed() : rows;
    yield topFirst ? rows : reversed();
  };
  if (style !== "lr") {
    for (const [rank, column] of stacks.slice(0, 3).entries()) {
      const texts = textsOf(column);
      const strings = texts.map(vocabulary.readString);
      if (rank > 0 && strings.some(({ tokens }) => tokens.some(({ symbol }) => symbol === UNKNOWN))) continue;
      for (const [index, { tokens }] of strings.entries()) sheet.accept(tokens, body[index].line);
      const rows = strings.map((string, index) => ({
        symbols: symbolsOf(string),
        stackText: texts[index],
        hasEpsilon: string.hasEpsilon,
      }));
      yield* bothWays(
        rows,
        texts.some((text) => /[^$#\s]\s*[$#]$/.test(text)),
      );
    }
    return;
  }
  const hasDigits = (column: number): boolean => /\w/.test(textsOf(column)[0]);
  const stateColumn = stacks.find(hasDigits) ?? stacks[0];
  const symbolColumn = hasDigits(stateColumn)
    ? stacks.find(
        (column) =>
          !hasDigits(column) &&
          textsOf(column).some((text) =>
            vocabulary.readString(text).tokens.some(({ symbol }) => isNonterminal(sheet.grammar, symbol)),
          ),
      )
    : undefined;
  const apart =
    symbolColumn === undefined ? undefined : textsOf(symbolColumn).map((text) => vocabulary.readString(text).tokens);
  const depths = apart?.map((tokens) => [tokens.length + 1]) ?? depthsFrom(sheet, moves);
  const elements: StackElement[][] = readLrStacks(vocabulary, textsOf(stateColumn), depths);
  const symbols = elements.map((row, index) =>
    row.every(isState) && apart ? apart[index] : row.filter((element): element is Token => !isState(element)),
  );
  const shows = (rows: readonly (readonly unknown[])[]): boolean =>
    rows.filter((row) => row.length > 0).length * 2 >= rows.length - 1;
  const states = elements.map((row) => row.filter(isState));
  const lacksStart = states[0].length === 0 && shows(states);
  const rows = body.map(({ line, cells }, index): Stack => {
    sheet.accept(symbols[index], line);
    return {
      symbols:
        shows(symbols) && symbols.some((row) => row.length > 0)
          ? symbols[index].map(({ symbol }) => symbol)
          : undefined,
      states: shows(states) ? (lacksStart ? ["start", ...states[index]] : states[index]) : undefined,
      stackText: [stateColumn, ...(symbolColumn === undefined ? [] : [symbolColumn])]
        .map((column) => cells[column] ?? "")
        .join("  ")
        .trim(),
    };
  });
  yield* bothWays(rows, false);
}

/** The depth of each row's stack, as far as the moves above it tell. */
function depthsFrom({ grammar }: Sheet, moves: readonly StatedMove[]): number[][] {
  const applied = moves[0].types ? moves : moves.slice(1);
  let depth: number | undefined = 1;
  return moves.map((_, index) => {
    const { types, written, rule } = applied[index - 1] ?? {};
    const popped = written
      ? written.production?.body.length
      : rule === undefined
        ? undefined
        : grammar.productions[rule]?.body.length;
    const change = types?.[0] === "shift" ? 1 : popped === undefined ? undefined : 1 - popped;
    if (index > 0) depth = depth === undefined || change === undefined ? undefined : depth + change;
    return depth === undefined ? [] : [depth];
  });
}
