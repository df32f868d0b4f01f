import { floatIn, floatsCitedIn } from "../../notation/shapes/captions.js";
import type { Entry } from "./entries.js";
import type { Section } from "./outline.js";

/** A table that floated away belongs under the numbers of the one part that says "see Table 2". */
export function withFloatsAnchored(entries: readonly Entry[], sections: readonly Section[]): readonly Section[] {
  const captions = entries.flatMap(({ text }, index) => {
    const name = floatIn(text);
    return name ? [{ name, index, above: tableBeside(entries, index, -1), below: tableBeside(entries, index, 1) }] : [];
  });
  if (captions.length === 0) return sections;
  const citing = new Map<string, Set<Section>>();
  for (const [index, { text }] of entries.entries())
    for (const name of floatIn(text) ? [] : floatsCitedIn(text))
      citing.set(name, (citing.get(name) ?? new Set()).add(sections[index]));
  // A caption between two tables is on the side that the others are on.
  const [someAbove, someBelow] = [
    captions.some(({ above, below }) => above !== undefined && below === undefined),
    captions.some(({ above, below }) => above === undefined && below !== undefined),
  ];
  const anchored = [...sections];
  for (const { name, index, above, below } of captions) {
    const isBetween = above !== undefined && below !== undefined;
    const table = isBetween ? (someAbove === someBelow ? undefined : someAbove ? above : below) : (above ?? below);
    const [anchor, ...others] = citing.get(name) ?? [];
    if (table === undefined || !anchor || others.length > 0 || anchor.path.length === 0 || anchor === sections[table])
      continue;
    const [start, end] = [Math.min(table, index), Math.max(table, index) + 1];
    anchored.fill({ path: anchor.path, start, end }, start, end);
  }
  return anchored;
}

function tableBeside(entries: readonly Entry[], index: number, step: 1 | -1): number | undefined {
  const isBlank = entries[index + step]?.block.type === "text" && entries[index + step].text === "";
  const next = index + (isBlank ? 2 : 1) * step;
  return entries[next]?.block.type === "table" ? next : undefined;
}
