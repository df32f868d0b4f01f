/** Both ends count. */
export type Range = readonly [least: number, most: number];

export function rangeOf(written: number | readonly number[]): Range {
  return typeof written === "number" ? [written, written] : [written[0], written[written.length - 1]];
}

/** 0 inside the range; outside it, the gap as a share of the range's nearer end. */
export function gapTo([least, most]: Range, value: number): number {
  return Math.max(0, (least - value) / Math.max(least, 1), (value - most) / Math.max(most, 1)) || 0;
}
