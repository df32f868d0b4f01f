import type { Box } from "../document.js";
import { FILE_LIMITS, refuseAbove } from "../files/limits.js";
import { type Boxed, grown, holdsMiddle, meets } from "./geometry.js";
import { groupsOf } from "./sequences.js";

/** In points: a square holds about a dozen letters. */
const SQUARE = 24;
/** More squares than any real page is wide; squares that share a key only cost time. */
const SQUARES_A_ROW = 4096;

/** Finds what lies near a place without looking at the whole page. It refuses a page that piles things up. */
export class Neighbourhood<Item extends Boxed> {
  private readonly squares = new Map<number, Item[]>();
  private steps = 0;

  constructor(items: readonly Item[]) {
    for (const item of items)
      for (const key of this.keysOf(item.box)) {
        const square = this.squares.get(key);
        if (square) square.push(item);
        else this.squares.set(key, [item]);
      }
  }

  meeting(box: Box): Item[] {
    const found = new Set<Item>();
    for (const key of this.keysOf(box)) {
      const square = this.squares.get(key) ?? [];
      this.spend(square.length);
      for (const item of square) if (meets(item.box, box)) found.add(item);
    }
    return [...found];
  }

  /** Those whose middle lies in the box. */
  within(box: Box): Item[] {
    return this.meeting(box).filter((item) => holdsMiddle(box, item.box));
  }

  private keysOf(box: Box): number[] {
    const [left, top, right, bottom] = box.map((edge) => Math.floor(edge / SQUARE));
    if (!(left <= right && top <= bottom)) return [];
    this.spend((right - left + 1) * (bottom - top + 1));
    const keys: number[] = [];
    for (let row = 0; row <= bottom - top; row++)
      for (let column = 0; column <= right - left; column++) keys.push((top + row) * SQUARES_A_ROW + left + column);
    return keys;
  }

  private spend(steps: number): void {
    this.steps += steps;
    refuseAbove(this.steps, FILE_LIMITS.pdfLayoutSteps, "steps of layout");
  }
}

/** The groups that chains of neighbours form, each in the order of `items`. */
export function clustersOf<Item extends Boxed>(
  items: readonly Item[],
  reach: number,
  linked: (one: Item, other: Item) => boolean = () => true,
): Item[][] {
  const neighbourhood = new Neighbourhood(items);
  const firstOf = new Map<Item, Item>();
  for (const first of items) {
    if (firstOf.has(first)) continue;
    firstOf.set(first, first);
    const reached = [first];
    for (const item of reached)
      for (const other of neighbourhood.meeting(grown(item.box, reach)))
        if (!firstOf.has(other) && (linked(item, other) || linked(other, item))) {
          firstOf.set(other, first);
          reached.push(other);
        }
  }
  return [...groupsOf(items, (item) => firstOf.get(item)).values()];
}
