import type { Box } from "../document.js";

export type Matrix = readonly [number, number, number, number, number, number];
export type Point = readonly [x: number, y: number];

export interface Boxed {
  readonly box: Box;
}

export const IDENTITY: Matrix = [1, 0, 0, 1, 0, 0];

/** What `inner` and then `outer` do. */
export function multiply(outer: Matrix, inner: ArrayLike<number>): Matrix {
  const [a, b, c, d] = outer;
  return [
    a * inner[0] + c * inner[1],
    b * inner[0] + d * inner[1],
    a * inner[2] + c * inner[3],
    b * inner[2] + d * inner[3],
    ...apply(outer, inner[4], inner[5]),
  ];
}

export function apply(matrix: Matrix, x: number, y: number): Point {
  return [matrix[0] * x + matrix[2] * y + matrix[4], matrix[1] * x + matrix[3] * y + matrix[5]];
}

export function boundsOf(points: readonly Point[]): Box {
  return enclosing(points.map(([x, y]) => ({ box: [x, y, x, y] })));
}

export function transformed(matrix: Matrix, box: ArrayLike<number>): Box {
  return boundsOf([0, 2].flatMap((x) => [1, 3].map((y) => apply(matrix, box[x], box[y]))));
}

/** The box as a reader sees it whose text runs that many quarter turns clockwise. A negative number undoes it. */
export function turned(box: Box, turns: number): Box {
  return turns % 4 === 0 ? box : turned([box[1], -box[2], box[3], -box[0]], (turns + 3) % 4);
}

export function enclosing(items: readonly Boxed[]): Box {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { box } of items) {
    left = Math.min(left, box[0]);
    top = Math.min(top, box[1]);
    right = Math.max(right, box[2]);
    bottom = Math.max(bottom, box[3]);
  }
  return [left, top, right, bottom];
}

export const widthOf = (box: Box): number => box[2] - box[0];
export const heightOf = (box: Box): number => box[3] - box[1];
export const middleX = (box: Box): number => (box[0] + box[2]) / 2;
export const middleY = (box: Box): number => (box[1] + box[3]) / 2;

export function grown(box: Box, sideways: number, upright = sideways): Box {
  return [box[0] - sideways, box[1] - upright, box[2] + sideways, box[3] + upright];
}

/** Inside out where the two do not meet. */
export function intersection(one: Box, other: Box): Box {
  return [
    Math.max(one[0], other[0]),
    Math.max(one[1], other[1]),
    Math.min(one[2], other[2]),
    Math.min(one[3], other[3]),
  ];
}

export function meets(one: Box, other: Box): boolean {
  return one[0] <= other[2] && other[0] <= one[2] && one[1] <= other[3] && other[1] <= one[3];
}

export function contains(outer: Box, inner: Box): boolean {
  return outer[0] <= inner[0] && outer[1] <= inner[1] && outer[2] >= inner[2] && outer[3] >= inner[3];
}

export function holdsMiddle(outer: Box, inner: Box): boolean {
  const [x, y] = [middleX(inner), middleY(inner)];
  return outer[0] <= x && x <= outer[2] && outer[1] <= y && y <= outer[3];
}
