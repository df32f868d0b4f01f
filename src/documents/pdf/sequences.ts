/** Cuts a list wherever an item does not go on from the group before it. */
export function runsOf<Item>(
  items: readonly Item[],
  goesOn: (item: Item, last: Item, run: Item[]) => boolean,
): Item[][] {
  const runs: Item[][] = [];
  for (const item of items) {
    const run = runs.at(-1);
    if (run && goesOn(item, run[run.length - 1], run)) run.push(item);
    else runs.push([item]);
  }
  return runs;
}

export function groupsOf<Item, Key>(items: readonly Item[], keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

export function sortedBy<Item>(items: readonly Item[], keyOf: (item: Item) => number): Item[] {
  return items.toSorted((one, other) => keyOf(one) - keyOf(other));
}

export function median(values: readonly number[]): number | undefined {
  return Float64Array.from(values).sort()[values.length >> 1];
}

export function shareOf<Item>(items: readonly Item[], holds: (item: Item) => boolean): number {
  return items.length === 0 ? 0 : items.filter(holds).length / items.length;
}

/** Which of the intervals between rising `edges` a value falls in. What lies outside counts to the nearest. */
export function intervalOf(edges: readonly number[], value: number): number {
  let [low, high] = [0, edges.length - 2];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (edges[middle] <= value) low = middle;
    else high = middle - 1;
  }
  return low;
}
