import { type StudentGraph, signatureOf } from "./graph.js";

/**
 * An order of the states that depends on the graph alone, not on names or on the order of rows. Searching in it makes
 * every tie fall the same way however the student wrote the answer. This is colour refinement; states that it cannot
 * tell apart are treated as interchangeable.
 */
export function canonicalOrder(graph: StudentGraph): number[] {
  const edges = graph.flatMap((state, from) =>
    [...(state ?? [])].flatMap(([slot, { target }]) => (target === undefined ? [] : [{ from, slot, to: target }])),
  );
  let colours = graph.map((state) => (state ? hashText(signatureOf(state)) : 0));
  const linked = new Set(edges.flatMap(({ from, to }) => [from, to]));
  for (let classes = new Set(colours).size; classes < graph.length; ) {
    const next = colours.map((colour) => mix(colour, 1));
    for (const { from, slot, to } of edges) {
      next[from] = (next[from] + mix(colours[to], 2 * slot + 2)) | 0;
      next[to] = (next[to] + mix(colours[from], 2 * slot + 3)) | 0;
    }
    colours = next;
    const refined = new Set(colours).size;
    if (refined <= classes) {
      const sorted = colours.filter((_, state) => linked.has(state)).sort((left, right) => left - right);
      const shared = sorted.find((colour, index) => colour === sorted[index + 1]);
      if (shared === undefined) break;
      colours[colours.indexOf(shared)] = mix(shared, classes);
    }
    classes = new Set(colours).size;
  }
  return [...graph.keys()].sort((left, right) => colours[left] - colours[right]);
}

function mix(value: number, salt: number): number {
  const stirred = Math.imul(value ^ Math.imul(salt, 0x9e3779b1), 0x85ebca6b);
  const folded = Math.imul(stirred ^ (stirred >>> 15), 0xc2b2ae35);
  return folded ^ (folded >>> 13);
}

function hashText(text: string): number {
  let hash = 1;
  for (let position = 0; position < text.length; position++) hash = mix(hash, text.charCodeAt(position));
  return hash;
}
