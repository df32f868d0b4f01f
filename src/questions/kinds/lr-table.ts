import { compareLrTables } from "../../compare/lr-table.js";
import { ACCEPTING, type LrCell, type LrTable, lrConflicts, METHOD_NAMES } from "../../engine/lr-table.js";
import { type Grammar, type GrammarSymbol, isNonterminal, lookaheadsOf } from "../../grammar/grammar.js";
import { spellProduction } from "../../grammar/spelling.js";
import { readLrTable, type WrittenLrCell, type WrittenLrTable } from "../../notation/answers/lr-table.js";
import { type Block, listOf, tableOf } from "../../notation/display.js";
import { METHOD, type MethodKey, methodOf } from "../keys.js";
import type { Exercise, Kind } from "../kind.js";
import { type LrTableKey, markLrTable } from "../lr-table-marking.js";
import { automatonGiven, lrTableGiven, lrTablePremises } from "../premises.js";
import { drawStates, placeOfState, StateRoster, startFirst } from "../state-marking.js";

export const lrTable: Kind<{ readonly method: MethodKey }> = {
  name: "lr-table",
  summary: "The ACTION and GOTO table; cells keep conflicts.",
  keys: { method: METHOD },
  required: ["method"],
  pose(keys, grammar): Exercise<LrTableKey, WrittenLrTable> {
    const method = methodOf(keys.method);
    const reference = lrTableGiven(grammar, method, {});
    const header = ["State", ...columnsOf(grammar).map((column) => grammar.names[column])];
    const conflicts = new Set(lrConflicts(reference).map(({ state, lookahead }) => `${state} ${lookahead}`)).size;
    const warnings = [];
    if (conflicts > 0)
      warnings.push(
        `${conflicts} of the ${METHOD_NAMES[method]} table's cells hold a conflict, and students must give every entry`,
      );
    if (method === "lr0")
      warnings.push(
        "textbooks disagree on whether an LR(0) table accepts only under the end marker or across the row; both are accepted",
      );
    const precedence = grammar.precedence.size > 0 ? " Settle conflicts by the declared precedence." : "";
    return {
      statement: `Build the ${METHOD_NAMES[method]} table, with a row for each state.${precedence} If a cell gets several entries, give them all.`,
      warnings,
      needs: lrTablePremises(method),
      solve(premises) {
        const table = lrTableGiven(grammar, method, premises);
        const tables =
          method === "lr0"
            ? [table, acceptingAcross(grammar, table, true), acceptingAcross(grammar, table, false)]
            : [table];
        return tables.map((table) => ({ method, table, automaton: automatonGiven(grammar, method, premises) }));
      },
      write: ({ table }) => [
        listOf(
          grammar.productions
            .slice(1)
            .map((production) => `(${production.index}) ${spellProduction(grammar, production)}`),
        ),
        tableOf(
          header,
          table.map((row, state) => [
            `${state}`,
            ...columnsOf(grammar).map((column) => spellCell(grammar, column, row.get(column))),
          ]),
        ),
      ],
      blank: () => [tableOf(header, [header.map(() => "")])],
      read: readLrTable,
      mark: (key, answer) => markLrTable(grammar, key, answer),
      show: (answer) => show(grammar, answer),
      implies(answer) {
        const roster = new StateRoster(answer.rows);
        const own = startFirst(roster, compareLrTables(answer, reference, roster), (state, renumber) => {
          const cells = [...(answer.rows[state]?.cells ?? [])].map(
            ([column, { targets, reductions }]): [GrammarSymbol, LrCell] => [
              column,
              {
                target: targets.length === 1 ? renumber(roster.numberOf(targets[0])) : undefined,
                reductions: reductions.flatMap((production) => production?.index ?? []),
              },
            ],
          );
          return new Map(cells);
        });
        return { [`${method}Table`]: own };
      },
    };
  },
};

function columnsOf(grammar: Grammar): GrammarSymbol[] {
  return [...lookaheadsOf(grammar), ...grammar.nonterminals];
}

/** The LR(0) table of those who treat accepting like any other reduction, in blank cells only or in all. */
function acceptingAcross(grammar: Grammar, table: LrTable, blanksOnly: boolean): LrTable {
  return table.map((row) => {
    if (!row.get(grammar.end)?.reductions.includes(ACCEPTING)) return row;
    const across = grammar.terminals
      .filter((terminal) => !(blanksOnly && row.has(terminal)))
      .map((terminal): [GrammarSymbol, LrCell] => [
        terminal,
        { ...row.get(terminal), reductions: [ACCEPTING, ...(row.get(terminal)?.reductions ?? [])] },
      ]);
    return new Map([...row, ...across]);
  });
}

function spellCell(grammar: Grammar, column: GrammarSymbol, cell: LrCell | undefined): string {
  const move = cell?.target === undefined ? [] : [`${isNonterminal(grammar, column) ? "" : "s"}${cell.target}`];
  return [...move, ...(cell?.reductions ?? []).map((index) => (index === ACCEPTING ? "acc" : `r${index}`))].join("/");
}

function show(grammar: Grammar, { rows, columns: given, numbering }: WrittenLrTable): Block[] {
  const columns = [
    ...new Set([
      ...given.filter((column) => column !== grammar.augmented || rows.some(({ cells }) => cells.has(column))),
      ...columnsOf(grammar),
    ]),
  ];
  const textOf = (column: GrammarSymbol, cell?: WrittenLrCell): string => {
    if (!cell || cell.reductions.includes(undefined)) return cell?.text ?? "";
    const reductions = cell.reductions.map((production) =>
      !production || production.index === ACCEPTING ? "acc" : `r${numbering.numberOf(production)}`,
    );
    return [
      ...cell.targets.map((target) => `${isNonterminal(grammar, column) ? "" : "s"}${target}`),
      ...reductions,
    ].join("/");
  };
  const body = rows.map(({ name, label, cells }) => [
    { text: label, place: `${placeOfState(name)}/title` },
    ...columns.map((column) => ({ text: textOf(column, cells.get(column)), place: `${placeOfState(name)}/${column}` })),
  ]);
  const rules = grammar.productions
    .slice(1)
    .map((production) => `r${numbering.numberOf(production) ?? "?"}: ${spellProduction(grammar, production)}`);
  return [
    { type: "table", header: ["State", ...columns.map((column) => grammar.names[column] ?? "ε")], rows: body },
    { ...listOf(rules), title: { text: "Rule numbers" } },
    drawStates(grammar, rows, (state) =>
      [...rows[state].cells].flatMap(([symbol, { targets }]) =>
        targets.map((target) => ({ symbol, target, place: `${placeOfState(rows[state].name)}/${symbol}` })),
      ),
    ),
  ];
}
