import { cheapestMatching, UNMATCHED } from "../assignment-problem.js";
import { type AlignmentCosts, type Edge, isAstray } from "./costs.js";
import type { Alignment } from "./graph.js";

const SPREADING_ROUNDS = 4;

/** Matches states by their own entries and by how alike their neighbours are, which tells twins with one core apart. */
export function seedBySimilarity(costs: AlignmentCosts): number[] {
  const { rows, columns, differences, pairing, edges } = costs;
  const unlike = differences.slice();
  const outward = new Float64Array(unlike.length);
  const inward = new Float64Array(unlike.length);
  const entered = new Set(edges.map(({ to }) => to));
  for (let round = 0; round < SPREADING_ROUNDS; round++) {
    outward.fill(0);
    inward.fill(2);
    for (let row = 0; row < rows; row++) if (!entered.has(row)) inward[row * columns] = 0;
    for (const { from, to, expected, peers } of edges) {
      for (const peer of peers) {
        const [source, target] = [from * columns + peer, to * columns + expected[peer]];
        outward[source] += Math.min(unlike[target], 2);
        if (unlike[source] < inward[target]) inward[target] = unlike[source];
      }
    }
    // Powers of two keep the arithmetic exact, and so the same on every machine and in any order.
    for (let pair = 0; pair < unlike.length; pair++)
      unlike[pair] = differences[pair] + outward[pair] / 4 + inward[pair] / 2;
  }
  for (let pair = 0; pair < unlike.length; pair++)
    unlike[pair] = pairing[pair] + (unlike[pair] - differences[pair]) / 2 - 0.5;
  return cheapestMatching(unlike, rows, columns).columnOf;
}

/** Improves an alignment until neither kind of step helps. */
export function refine(costs: AlignmentCosts, seed: Alignment, lowerBound: number): number[] {
  let best = [...seed];
  for (let cost = costs.total(best); cost > lowerBound; ) {
    const walker = new Walker(costs, best);
    for (const edge of costs.edges) walker.tryToMend(edge);
    const rematched = rematch(costs, walker.alignment);
    const next = costs.total(rematched) < costs.total(walker.alignment) ? rematched : walker.alignment;
    if (costs.total(next) >= cost) break;
    best = next;
    cost = costs.total(best);
  }
  return best;
}

/** The best place for every state at once, supposing that its neighbours stay where they are. */
function rematch({ rows, columns, pairing, edges }: AlignmentCosts, alignment: Alignment): number[] {
  const costs = pairing.slice();
  for (const { from, to, expected, peers } of edges) {
    for (const peer of peers)
      if (expected[peer] !== (from === to ? peer : alignment[to])) costs[from * columns + peer]++;
    const target = alignment[from] === UNMATCHED || from === to ? UNMATCHED : expected[alignment[from]];
    if (target !== UNMATCHED) costs[to * columns + target]--;
  }
  return cheapestMatching(costs, rows, columns).columnOf;
}

/** Work allowed for one pass over the edges, in edges looked at. */
const WALK_BUDGET = 2_000_000;

/** Mends an edge by moving its target, and the states behind it too: twins come in clusters that only move together. */
class Walker {
  readonly alignment: number[];
  private readonly holder: Int32Array;
  private work = 0;

  constructor(
    private readonly costs: AlignmentCosts,
    start: Alignment,
  ) {
    this.alignment = [...start];
    this.holder = new Int32Array(costs.columns).fill(UNMATCHED);
    for (const [row, column] of start.entries()) if (column !== UNMATCHED) this.holder[column] = row;
  }

  tryToMend(first: Edge): void {
    const { alignment, costs } = this;
    if (!isAstray(first, alignment) || this.work > WALK_BUDGET) return;
    const undo: [row: number, column: number, displaced: number][] = [];
    const moved = new Set([first.from]);
    const pending = [first];
    let [change, bestChange, bestLength] = [0, 0, 0];
    for (const edge of pending) {
      if (moved.has(edge.to) || !isAstray(edge, alignment)) continue;
      const column = edge.expected[alignment[edge.from]];
      const displaced = this.holder[column];
      const fitsWorse =
        costs.differences[edge.to * costs.columns + column] >
        2 +
          (alignment[edge.to] === UNMATCHED
            ? Infinity
            : costs.differences[edge.to * costs.columns + alignment[edge.to]]);
      if (moved.has(displaced) || (fitsWorse && edge !== first)) continue;
      undo.push([edge.to, alignment[edge.to], displaced]);
      change += this.swap(edge.to, column, displaced);
      if (change < bestChange) [bestChange, bestLength] = [change, undo.length];
      moved.add(edge.to);
      for (const row of [edge.to, displaced])
        for (const next of costs.touching[row] ?? []) if (next.from === row) pending.push(next);
    }
    for (const [row, column, displaced] of undo.slice(bestLength).reverse()) this.swap(row, column, displaced);
  }

  /** Moves a state to a column and `displaced`, which holds it, to the state's old one. Returns the change in cost. */
  private swap(row: number, column: number, displaced: number): number {
    const { alignment, holder } = this;
    const vacated = alignment[row];
    const before = this.costAround(row, displaced);
    alignment[row] = column;
    if (displaced !== UNMATCHED) alignment[displaced] = vacated;
    if (column !== UNMATCHED) holder[column] = row;
    if (vacated !== UNMATCHED) holder[vacated] = displaced;
    return this.costAround(row, displaced) - before;
  }

  private costAround(row: number, other: number): number {
    const { alignment, costs } = this;
    let cost = costs.ofPair(row, alignment[row]);
    for (const edge of costs.touching[row]) if (isAstray(edge, alignment)) cost++;
    this.work += costs.touching[row].length + 1;
    if (other === UNMATCHED) return cost;
    for (const edge of costs.touching[other])
      if (edge.from !== row && edge.to !== row && isAstray(edge, alignment)) cost++;
    return cost + costs.ofPair(other, alignment[other]);
  }
}
