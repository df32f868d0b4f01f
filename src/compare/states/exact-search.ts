import { type Matching, UNMATCHED } from "../assignment-problem.js";
import { type AlignmentCosts, isAstray } from "./costs.js";
import type { Alignment } from "./graph.js";

/**
 * Branch and bound for something cheaper than `known`. `relaxed` is the best matching with targets ignored; its prices
 * bound every branch from below. The result is the optimum unless the budget, in pairs tried, runs out.
 */
export function searchExactly(costs: AlignmentCosts, relaxed: Matching, known: Alignment, budget: number): Alignment {
  const { rows, columns, touching } = costs;
  const order = connectedOrder(costs);
  const rank = new Int32Array(rows);
  for (const [position, row] of order.entries()) rank[row] = position;
  const closedAt = order.map((row) =>
    touching[row].filter(({ from, to }) => Math.max(rank[from], rank[to]) === rank[row]),
  );
  const sum = (prices: Float64Array): number => prices.reduce((total, price) => total + price, 0);
  const alignment = new Array<number>(rows).fill(UNMATCHED);
  const taken = new Uint8Array(columns);
  let best = known;
  let bestCost = costs.total(known);
  let work = 0;

  function extend(position: number, bound: number): void {
    if (position === rows) {
      const cost = costs.total(alignment);
      if (cost < bestCost) [best, bestCost] = [[...alignment], cost];
      return;
    }
    const row = order[position];
    for (let column = UNMATCHED; column < columns && work++ < budget; column++) {
      if (column !== UNMATCHED && taken[column]) continue;
      let next =
        bound +
        costs.ofPair(row, column) -
        relaxed.rowPrice[row] -
        (column === UNMATCHED ? 0 : relaxed.columnPrice[column]);
      if (next >= bestCost) continue;
      alignment[row] = column;
      for (const edge of closedAt[position]) if (isAstray(edge, alignment)) next++;
      if (next >= bestCost) continue;
      if (column !== UNMATCHED) taken[column] = 1;
      extend(position + 1, next);
      if (column !== UNMATCHED) taken[column] = 0;
    }
  }

  extend(0, costs.base + sum(relaxed.rowPrice) + sum(relaxed.columnPrice));
  return best;
}

/** Neighbours next to each other, so that a wrong choice shows early. */
function connectedOrder({ rows, touching }: AlignmentCosts): number[] {
  const order = new Set<number>();
  for (let root = 0; root < rows; root++) {
    const pending = order.has(root) ? [] : [root];
    order.add(root);
    for (const row of pending) {
      const neighbours = touching[row].flatMap(({ from, to }) => [from, to]);
      for (const neighbour of neighbours) {
        if (!order.has(neighbour)) pending.push(neighbour);
        order.add(neighbour);
      }
    }
  }
  return [...order];
}
