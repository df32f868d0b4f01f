import type { DisplayTree } from "../../notation/display.js";
import { badgeOf, effectOf, type MarkedAnswer } from "../marks.js";
import { type Html, html } from "./markup.js";

const CHARACTER = 8;
const LEVEL = 46;

/** Leaves stand side by side, and each parent over the middle of its children. */
export function drawTree(root: DisplayTree, { marksAt }: MarkedAnswer): Html {
  const [edges, nodes] = [[] as string[], [] as Html[]];
  let [right, bottom] = [4, 0];
  function draw(tree: DisplayTree, y: number): number {
    const marks = marksAt(tree);
    const text = marks.length > 0 ? `${tree.text} ${badgeOf(marks)}` : tree.text;
    const width = text.length * CHARACTER + 14;
    const left = right;
    const centres = tree.children.map((child) => draw(child, y + LEVEL));
    const x = Math.max(left + width / 2, centres.length > 0 ? (centres[0] + centres[centres.length - 1]) / 2 : 0);
    [right, bottom] = [Math.max(right, x + width / 2 + 8), Math.max(bottom, y)];
    for (const centre of centres) edges.push(`M${x} ${y + 12}L${centre} ${y + LEVEL - 12}`);
    const frame =
      (centres.length > 0 || marks.length > 0) &&
      html`<rect x="${x - width / 2}" y="${y - 12}" width="${width}" height="24" rx="12"/>`;
    nodes.push(html`<g class="${effectOf(marks)}">${frame}<text x="${x}" y="${y}">${text}</text></g>`);
    return x;
  }
  draw(root, 15);
  const [width, height] = [Math.ceil(right), bottom + 15];
  return html`<svg role="img" aria-label="A tree with the root ${root.text}" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}"><path d="${edges.join("")}"/>${nodes}</svg>`;
}
