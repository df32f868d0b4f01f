import type { Line } from "../../line.js";
import { isNumberedState } from "../../symbols/state-names.js";

const OPENING = /^\s*(?:(?:graph|flowchart) (?:LR|RL|TD|TB|BT);?|digraph\b.{0,60})$/;
const NODE =
  /(?<![\w"])(\w{1,40}) ?(?:[[(]{1,2}"([^"]{0,2000})"[\])]{1,2}|\[[^"\]]{0,100}label ?= ?"([^"]{0,2000})"[^"\]]{0,100}\]|[[(]{1,2}([^"[\]()=]{1,2000})[\])]{1,2})/g;
const DOT_EDGE = /^\s*"?(\w+)"? ?-> ?"?(\w+)"? ?\[ ?label ?= ?"?([^"\]]{1,40}|\])"?[^\]]{0,100}\];?$/;
const MERMAID_EDGE = /^\s*(\w+) ?(?:-- ?"?(\S{1,40}?)"? ?-->|--> ?\| ?"?(\S{1,40}?)"? ?\|) ?(\w+);?$/;

/** Puts the nodes of a Mermaid or Graphviz graph as titled lists, and its edges as GOTO lines under the nodes' titles. */
export function withGraphsAsText(lines: readonly Line[]): readonly Line[] {
  const start = lines.findIndex(({ text }) => OPENING.test(text));
  if (start < 0) return lines;
  const titles = new Map<string, string>();
  const edges: { from: string; symbol: string; to: string; number: number }[] = [];
  const rewritten = lines.slice(start + 1).flatMap((line): Line[] => {
    const { text, number } = line;
    const dotEdge = DOT_EDGE.exec(text);
    if (dotEdge) {
      edges.push({ from: dotEdge[1], to: dotEdge[2], symbol: dotEdge[3].trim(), number });
      return [];
    }
    const nodes: Line[] = [];
    const bare = text.replace(NODE, (_, id: string, ...labels: (string | undefined)[]) => {
      const label = (labels[0] ?? labels[1] ?? labels[2] ?? "").replace(/\\[nl]/g, "\n");
      const [title] = label.split(/[:\n]/, 1);
      const titled = isNumberedState(title.trim());
      titles.set(id, titled ? title.trim() : id);
      if (/->|→/.test(label)) nodes.push({ number, text: titled ? label : `${id}:\n${label}` });
      return id;
    });
    const edge = MERMAID_EDGE.exec(bare);
    if (edge) edges.push({ from: edge[1], symbol: edge[2] ?? edge[3], to: edge[4], number });
    return edge || (bare !== text && /^\s*\w+;?$/.test(bare)) ? nodes : [line];
  });
  const titleOf = (id: string): string => titles.get(id) ?? id;
  const transitions = edges.map(({ from, symbol, to, number }) => ({
    number,
    text: `GOTO(${titleOf(from)}, ${symbol}) = ${titleOf(to)}`,
  }));
  return [...lines.slice(0, start), ...rewritten, ...transitions];
}
