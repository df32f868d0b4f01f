/** From `start` up to, and without, `end`. */
export function indices(start: number, end: number): number[] {
  return Array.from({ length: end - start }, (_, offset) => start + offset);
}
