import type { LrTable } from "../engine/lr-table.js";
import { memoised } from "../grammar/memoised.js";
import type { WrittenLrTable } from "../notation/answers/lr-table.js";
import { compareStates, type StateComparison } from "./states/differences.js";
import type { Entry, ReferenceGraph } from "./states/graph.js";

const graphOf = memoised(
  (table: LrTable): ReferenceGraph =>
    table.map(
      (row) =>
        new Map(
          [...row].map(([symbol, { target, reductions }]) => [
            symbol,
            entryOf(target === undefined ? [] : [target], reductions),
          ]),
        ),
    ),
);

function entryOf(targets: readonly number[], reductions: readonly number[]): Entry {
  return { value: `${targets.length} ${reductions.join()}`, target: targets.length === 1 ? targets[0] : undefined };
}

/** A slot is a column. `roster` numbers the student's states, and learns of those that have no row. */
export function compareLrTables(
  written: WrittenLrTable,
  reference: LrTable,
  roster: { numberOf(name: string): number; readonly states: readonly unknown[] },
): StateComparison {
  const shapes = written.rows.map(({ cells }) => {
    const shape = new Map<number, Entry>();
    for (const [column, { targets, reductions }] of cells) {
      const indices = reductions.map((production) => production?.index ?? -1).sort((left, right) => left - right);
      // Several shifts in one cell are wrong wherever they point, and name no state.
      shape.set(column, entryOf(targets.length === 1 ? [roster.numberOf(targets[0])] : targets.map(() => 0), indices));
    }
    return shape;
  });
  return compareStates(
    roster.states.map((_, state) => shapes[state]),
    graphOf(reference),
  );
}

/** How many cells hold reductions that no state of the reference has, in that column, left for them. */
export function strayReductions(written: WrittenLrTable, reference: LrTable): number {
  const left = new Map(reductionCounts(reference));
  let strays = 0;
  for (const { cells } of written.rows) {
    for (const [column, { reductions }] of cells) {
      if (reductions.length !== 1) continue;
      const key = `${column} ${reductions[0]?.index}`;
      const count = left.get(key) ?? 0;
      if (count === 0) strays++;
      else left.set(key, count - 1);
    }
  }
  return strays;
}

const reductionCounts = memoised((table: LrTable): ReadonlyMap<string, number> => {
  const counts = new Map<string, number>();
  for (const row of table)
    for (const [column, { reductions }] of row)
      for (const index of reductions) counts.set(`${column} ${index}`, (counts.get(`${column} ${index}`) ?? 0) + 1);
  return counts;
});
