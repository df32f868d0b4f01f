export interface Matching {
  /** For each row its column, or `UNMATCHED`. */
  readonly columnOf: number[];
  /** Dual values: `cost(row, column) >= rowPrice[row] + columnPrice[column]`, with equality on matched pairs. */
  readonly rowPrice: Float64Array;
  readonly columnPrice: Float64Array;
}

export const UNMATCHED = -1;

/**
 * The cheapest one-to-one matching, by the Hungarian method with shortest augmenting paths. `costs` is row-major.
 * A row may stay unmatched at no cost, so only negative costs make pairs.
 */
export function cheapestMatching(costs: Float64Array, rows: number, columns: number): Matching {
  // Column `columns + row` is that row's way of staying unmatched.
  const width = columns + rows;
  const rowPrice = new Float64Array(rows);
  const price = new Float64Array(width);
  const rowOf = new Int32Array(width).fill(UNMATCHED);
  const columnOf = new Array<number>(rows).fill(UNMATCHED);
  const distance = new Float64Array(width);
  const reachedFrom = new Int32Array(width);
  const settled = new Uint8Array(width);
  for (let start = 0; start < rows; start++) {
    distance.fill(Infinity);
    settled.fill(0);
    const visited: number[] = [];
    const exits: number[] = [];
    let row = start;
    let shortest = 0;
    let nearest = UNMATCHED;
    while (row !== UNMATCHED) {
      const base = shortest - rowPrice[row];
      exits.push(columns + row);
      distance[columns + row] = base - price[columns + row];
      reachedFrom[columns + row] = row;
      shortest = Infinity;
      for (let index = 0; index < columns + exits.length; index++) {
        const column = index < columns ? index : exits[index - columns];
        if (settled[column]) continue;
        const through = index < columns ? base + costs[row * columns + column] - price[column] : Infinity;
        if (through < distance[column]) {
          distance[column] = through;
          reachedFrom[column] = row;
        }
        // Among equals a free column ends the search at once.
        if (distance[column] < shortest || (distance[column] === shortest && rowOf[nearest] !== UNMATCHED)) {
          shortest = distance[column];
          nearest = column;
        }
      }
      settled[nearest] = 1;
      visited.push(nearest);
      row = rowOf[nearest];
    }
    rowPrice[start] += shortest;
    for (const column of visited) {
      if (column !== nearest) rowPrice[rowOf[column]] += shortest - distance[column];
      price[column] -= shortest - distance[column];
    }
    for (let column = nearest; column !== UNMATCHED; ) {
      const from = reachedFrom[column];
      rowOf[column] = from;
      [columnOf[from], column] = [column, columnOf[from]];
    }
  }
  return {
    columnOf: columnOf.map((column) => (column < columns ? column : UNMATCHED)),
    rowPrice,
    columnPrice: price.subarray(0, columns),
  };
}
