import { type GrammarSymbol, isNonterminal, type Production, sameSymbols } from "../../../grammar/grammar.js";
import type { Row } from "../../grid/rows.js";
import { ANSWER_LIMITS, quote, Unreadable } from "../../line.js";
import type { Sheet } from "../../sheet.js";
import type { Token } from "../../symbols/lexicon.js";
import { UNKNOWN } from "../../symbols/spellings.js";
import { type RuleNumbering, ruleNumberings } from "../rule-numbers.js";
import { cutTrace } from "./cells.js";
import { findColumns, type TraceColumns, type TraceVocabulary } from "./columns.js";
import { isState, readLrStacks, type StackElement } from "./lr-stacks.js";
import { combineMoves, readMove, type StatedMove } from "./moves.js";
import { lexemesIn, readString, type SymbolString, symbolsOf } from "./strings.js";

export interface WrittenMove extends StatedMove {
  /** `null` for a production that the grammar lacks; absent if none is named. */
  readonly production?: Production | null;
}

/** A part that the row does not show is absent. Stacks run from bottom to top. */
export interface WrittenStep {
  readonly line: number;
  readonly symbols?: readonly GrammarSymbol[];
  readonly states?: readonly string[];
  readonly input?: readonly GrammarSymbol[];
  readonly move: WrittenMove;
  readonly stackText: string;
  readonly inputText: string;
}

export interface WrittenTrace {
  readonly steps: readonly WrittenStep[];
  /** Each row gives the state on top, not the whole stack of them. */
  readonly topStateOnly: boolean;
}

/** `top-down` and `bottom-up` stacks hold symbols, `lr` ones states too, and `operator` ones nameless nonterminals. */
export type TraceStyle = "top-down" | "bottom-up" | "lr" | "operator";

/** The trace, once for each whole-answer convention: stack column and direction, place of the action, rule numbers. */
export function* readTrace(sheet: Sheet, style: TraceStyle, input: readonly GrammarSymbol[]): Generator<WrittenTrace> {
  const vocabulary = vocabularyFor(sheet, style, input);
  const columns = chooseColumns(sheet, vocabulary);
  const moves = readMoves(sheet, style, vocabulary, columns);
  const inputs = readInputs(sheet, vocabulary, columns);
  const numbered = moves.some(({ rule, written }) => rule !== undefined && !written);
  // The first row of a trace that puts each action beside its result has no action of its own.
  const placements = moves[0].types === undefined && moves.some(({ types }) => types) ? [true, false] : [false];
  for (const stacks of readStacks(sheet, vocabulary, columns, style, moves)) {
    const topStateOnly = stacks.length > 2 && stacks.every(({ states }) => states?.length === 1);
    for (const besideResult of placements) {
      for (const numbering of ruleNumberings(sheet)) {
        const steps = columns.body.map(({ line }, index): DraftStep => {
          const isLast = index === moves.length - 1;
          const ends = ({ types, thenAccepts }: StatedMove): boolean =>
            types?.[0] === "accept" || types?.[0] === "error" || thenAccepts === true;
          const own = moves[index];
          const next = moves[index + 1];
          const shifted = isLast
            ? ends(own) && !own.written
              ? own
              : { text: "" }
            : next.types?.[0] === "accept" && inputs[index + 1].inputText !== ""
              ? { text: "" }
              : next;
          return {
            line,
            ...stacks[index],
            ...inputs[index],
            move: resolve(besideResult ? { ...shifted, thenAccepts: false } : own, numbering),
          };
        });
        yield { steps: tidy(sheet, style, steps), topStateOnly };
        if (!numbered) break;
      }
    }
  }
}

interface DraftStep extends WrittenStep {
  readonly hasEpsilon?: boolean;
}

type Stack = Pick<DraftStep, "symbols" | "states" | "stackText" | "hasEpsilon">;

function vocabularyFor(sheet: Sheet, style: TraceStyle, input: readonly GrammarSymbol[]): TraceVocabulary {
  const { lexicon, grammar } = sheet;
  const cache = new Map<string, SymbolString>();
  const opening = sheet.lines.filter(({ text }) => text !== "").slice(0, 12);
  const cells = opening.flatMap(({ text, cells }) => cells ?? text.split(/\||\t|\s{2}/)).slice(0, 100);
  // The first cell that spells the whole input shows which lexemes the student uses, if any.
  const strings = cells.map((text) => readString(lexicon, lexicon.clean(text)));
  const whole = strings.find((string) => lexemesIn(string, input) || sameSymbols(symbolsOf(string), input));
  const lexemes = whole && lexemesIn(whole, input);
  const known = (token: Token): Token => {
    if (token.symbol !== UNKNOWN) return token;
    const placeholder = style === "operator" && /^\p{Lu}\d?'*$/u.test(token.text) ? grammar.start : UNKNOWN;
    return { ...token, symbol: lexemes?.get(token.text) ?? placeholder };
  };
  return {
    lexicon,
    input,
    hasStates: style === "lr",
    readString(text) {
      let string = cache.get(text);
      if (!string) {
        string = readString(lexicon, text);
        if (lexemes || style === "operator") string = { ...string, tokens: string.tokens.map(known) };
        cache.set(text, string);
      }
      return string;
    },
  };
}

function chooseColumns(sheet: Sheet, vocabulary: TraceVocabulary): TraceColumns {
  if (sheet.lines.filter(({ text }) => text !== "").length > ANSWER_LIMITS.rows * 2) {
    throw sheet.unreadable(`the trace has more than ${ANSWER_LIMITS.rows} rows`);
  }
  let best: TraceColumns | undefined;
  const merit = (columns?: TraceColumns): number =>
    columns ? columns.body.length - columns.misfits.length : -Infinity;
  const steps = sheet.lines.filter(({ text }) => /[$#]/.test(text)).length;
  for (const rows of cutTrace(sheet, vocabulary)) {
    const columns = findColumns(vocabulary, rows);
    if (merit(columns) > merit(best)) best = columns;
    if (best && best.misfits.length === 0 && best.body.length * 2 > steps) break;
  }
  if (!best)
    throw sheet.unreadable(
      "no trace was found. It needs a row for each step, with the stack and the rest of the input in columns",
    );
  const [misfit] = best.misfits;
  if (misfit)
    throw new Unreadable(misfit.line, `${quote(misfit.cells.join("  "))} does not fit the columns of the trace`);
  const { stacks, input } = best;
  const isFragment = ({ cells }: Row): boolean =>
    cells.filter((text) => text !== "").length === 1 && [...stacks, ...input].some((column) => cells[column]);
  const fragment = best.body.slice(1, -1).find(isFragment);
  if (fragment && best.actions.length > 0)
    throw new Unreadable(fragment.line, "this row has one cell only, and may be the rest of the row above");
  if (best.body.length > ANSWER_LIMITS.rows)
    throw sheet.unreadable(`the trace has more than ${ANSWER_LIMITS.rows} rows`);
  return best;
}

function readMoves(
  sheet: Sheet,
  style: TraceStyle,
  { lexicon, readString }: TraceVocabulary,
  { body, actions, input }: TraceColumns,
): StatedMove[] {
  return body.map(({ cells, line }, index) => {
    const lookaheads = [cells, body[index - 1]?.cells ?? []].map(
      (row) => readString(row[input[0]] ?? "").tokens[0]?.text ?? "",
    );
    const move = combineMoves(
      actions.map((column) => {
        const text = (cells[column] ?? "").replace(/\n/g, " ");
        return readMove(
          lexicon,
          text,
          lookaheads.find((word) => word !== "" && text.includes(` ${word}`)),
        );
      }),
    );
    if (move.written && style !== "operator") sheet.accept(move.written.tokens, line);
    if (!move.types && index > 0 && /\p{L}/u.test(move.text)) {
      sheet.note(
        "reading",
        line,
        `The action ${quote(move.text)} was not understood, so its row was marked on stack and input alone.`,
      );
    }
    return move;
  });
}

function readInputs(
  sheet: Sheet,
  { readString }: TraceVocabulary,
  { body, input }: TraceColumns,
): Pick<WrittenStep, "input" | "inputText">[] {
  const texts = body.map(({ cells }) =>
    input
      .map((column) => cells[column] ?? "")
      .join(" ")
      .trim(),
  );
  const usesMarker = texts.some((text) => readString(text).hasMarker);
  let above: GrammarSymbol[] | undefined;
  return texts.map((inputText, index) => {
    sheet.accept(readString(inputText).tokens, body[index].line);
    // A blank cell means "as above", or, near the end of a trace, perhaps that nothing is left.
    const unsure = inputText === "" && (above?.length ?? 0) <= (usesMarker ? 0 : 1);
    if (inputText !== "") above = symbolsOf(readString(inputText));
    return { input: unsure ? undefined : above, inputText };
  });
}

function* readStacks(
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

function resolve(move: StatedMove, numbering: RuleNumbering): WrittenMove {
  if (!move.written && move.rule === undefined) return move;
  const production = (move.written ? move.written.production : numbering.production(move.rule as number)) ?? null;
  return production?.index === 0 ? { types: ["accept"], text: move.text } : { ...move, production };
}

/** Folds the rows that some textbooks add or leave out into the usual form: one row for each move. */
function tidy({ grammar }: Sheet, style: TraceStyle, drafts: readonly DraftStep[]): WrittenStep[] {
  const steps: WrittenStep[] = [];
  for (const [index, step] of drafts.entries()) {
    const last = steps.at(-1);
    const type = step.move.types?.[0];
    const isBare =
      step.stackText === "" &&
      step.inputText === "" &&
      (style !== "top-down" || last?.symbols?.length === 0 || last?.move.types === undefined || type === "error");
    const pastEnd =
      last?.input?.length === 0 &&
      (style === "top-down"
        ? last.symbols?.length === 0 && step.symbols?.length === 0 && last.move.types?.[0] !== "accept"
        : last.move.types?.[0] === "shift" && index === drafts.length - 1);
    const awaitsGoto =
      style === "lr" &&
      last !== undefined &&
      index < drafts.length - 1 &&
      (type === "goto" || last.move.types?.[0] === "reduce") &&
      awaitsState(step, drafts[index + 1]);
    // An operator-precedence parser takes no step to reduce one nonterminal to another, but some show it.
    const terminalsOf = ({ symbols }: WrittenStep): string =>
      `${symbols?.filter((symbol) => !isNonterminal(grammar, symbol))}`;
    const next = drafts[index + 1];
    if (
      style === "operator" &&
      type === "reduce" &&
      next?.stackText !== step.stackText &&
      next?.inputText === step.inputText &&
      terminalsOf(next) === terminalsOf(step)
    )
      continue;
    if (last && (isBare || pastEnd)) {
      if (pastEnd || !last.move.types)
        steps[steps.length - 1] = { ...last, move: pastEnd ? { types: ["accept"], text: step.move.text } : step.move };
    } else if (
      !awaitsGoto &&
      !(style === "top-down" && step.hasEpsilon && !step.move.written && index < drafts.length - 1)
    ) {
      steps.push(type === "goto" ? { ...step, move: { text: step.move.text } } : step);
    }
  }
  const last = steps[steps.length - 1];
  if (last.move.thenAccepts) {
    const symbols = style === "top-down" ? [] : [grammar.start];
    steps.push({
      line: last.line,
      symbols,
      input: [],
      move: { types: ["accept"], text: "accept" },
      stackText: "",
      inputText: "",
    });
  }
  return steps;
}

/** The row between a reduction and its goto: the next one is the same but for one more state. */
function awaitsState(step: WrittenStep, next: WrittenStep): boolean {
  const sameStack =
    step.symbols?.join() === next.symbols?.join() &&
    step.input?.join() === next.input?.join() &&
    step.move.types?.[0] !== "shift";
  return (
    sameStack &&
    step.states?.join() === next.states?.slice(0, -1).join() &&
    (step.symbols !== undefined || step.move.types?.[0] !== "reduce")
  );
}
