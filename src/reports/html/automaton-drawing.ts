import { Graph, layout } from "@dagrejs/dagre";
import { memoised } from "../../grammar/memoised.js";
import type { AutomatonBlock } from "../../notation/display.js";
import { badgeOf, effectOf, type MarkedAnswer } from "../marks.js";
import { type Html, html } from "./markup.js";

/** A larger automaton is a tangle, and slow to lay out. */
const MOST_STATES = 40;
const MOST_EDGES = 120;
const NODE = { width: 42, height: 26 } as const;

interface Point {
  readonly x: number;
  readonly y: number;
}

/** A path with its arrow tip, and where its label goes. */
interface Route {
  readonly shape: Html;
  readonly label: Point;
}

interface Layout {
  readonly width: number;
  readonly height: number;
  readonly nodes: readonly Point[];
  readonly routes: ReadonlyMap<string, Route>;
}

const layoutOf = memoised(({ states, edges }: AutomatonBlock): Layout => {
  const graph = new Graph().setGraph({ rankdir: "LR", nodesep: 34, edgesep: 8, ranksep: 44, marginx: 36, marginy: 40 });
  for (const state of states.keys()) graph.setNode(`${state}`, { ...NODE });
  const between = edges.filter(({ from, to }) => from !== to);
  for (const { from, to, text } of between)
    graph.setEdge(`${from}`, `${to}`, { width: text.length * 8, height: 12, labelpos: "c" });
  layout(graph);
  const routes = between.map(({ from, to }): [string, Route] => {
    const { points, x, y } = graph.edge(`${from}`, `${to}`);
    return [`${from} ${to}`, routeThrough(points, { x, y })];
  });
  const { width, height } = graph.graph();
  return { width, height, nodes: states.map((_, state) => graph.node(`${state}`)), routes: new Map(routes) };
});

export function drawAutomaton(block: AutomatonBlock, { marksAt }: MarkedAnswer): Html | undefined {
  const { states, edges, guide = { automaton: block, counterparts: [...states.keys()] } } = block;
  if (
    [block, guide.automaton].some((each) => each.states.length > MOST_STATES || each.edges.length > MOST_EDGES) ||
    edges.length === 0
  )
    return undefined;
  const base = layoutOf(guide.automaton);
  // States without a counterpart get rows of their own underneath.
  const perRow = Math.max(1, Math.floor((base.width - 40) / 90));
  let strays = 0;
  const nodes = states.map(
    (_, state): Point =>
      base.nodes[guide.counterparts[state]] ?? {
        x: 57 + (strays % perRow) * 90,
        y: base.height + 20 + Math.floor(strays++ / perRow) * 70,
      },
  );
  const [width, height] = [Math.ceil(base.width), Math.ceil(base.height) + Math.ceil(strays / perRow) * 70];

  const arrows = edges.map((edge, index) => {
    const { from, to, text } = edge;
    const twins = edges.slice(0, index).filter((other) => other.from === from && other.to === to).length;
    const laidOut = twins === 0 ? base.routes.get(`${guide.counterparts[from]} ${guide.counterparts[to]}`) : undefined;
    const { shape, label } =
      laidOut ?? (from === to ? loopAt(nodes[from], twins) : arcBetween(nodes[from], nodes[to], twins, nodes));
    const marks = marksAt(edge);
    return html`<g class="${effectOf(marks)}">${shape}<text class="label" x="${Math.round(label.x)}" y="${Math.round(label.y)}">${text}${marks.length > 0 && ` ${badgeOf(marks)}`}</text></g>`;
  });
  const boxes = states.map((state, index) => {
    const [x, y] = [Math.round(nodes[index].x), Math.round(nodes[index].y)];
    const name = state.text.replace(/^\p{L}{3,} /u, "").slice(0, 5);
    return html`<g class="${effectOf(marksAt(state))}"><rect x="${x - NODE.width / 2}" y="${y - NODE.height / 2}" width="${NODE.width}" height="${NODE.height}" rx="13"/><text x="${x}" y="${y}">${name}</text></g>`;
  });
  return html`<svg role="img" aria-label="An automaton with ${states.length} states" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}">${arrows}${boxes}</svg>`;
}

function loopAt({ x, y }: Point, twins: number): Route {
  const top = y - NODE.height / 2;
  const rise = 20 + 14 * twins;
  return routeThrough(
    [
      { x: x - 7, y: top },
      { x: x - 14, y: top - rise },
      { x: x + 14, y: top - rise },
      { x: x + 7, y: top },
    ],
    { x, y: top - rise - 5 },
  );
}

/** Of a few arcs to either side, the one whose label is farthest from the states and the loops above them. */
function arcBetween(from: Point, to: Point, twins: number, nodes: readonly Point[]): Route {
  const length = Math.hypot(to.x - from.x, to.y - from.y);
  const middleOf = (bend: number): Point => ({
    x: (from.x + to.x) / 2 + (to.y - from.y) * bend,
    y: (from.y + to.y) / 2 - (to.x - from.x) * bend,
  });
  const clearance = ({ x, y }: Point): number =>
    Math.min(45, 3 * y, ...nodes.map((node) => Math.hypot(node.x - x, node.y - 15 - y)));
  const [bend] = [1, -1, 1.8, -1.8, 2.6, -2.6]
    .map((side) => (side * (30 + length / 8 + 28 * twins)) / length)
    .sort((left, right) => clearance(middleOf(right / 2)) - clearance(middleOf(left / 2)));
  const control = middleOf(bend);
  const rim = (centre: Point): Point => {
    const scale = 1 / Math.hypot((control.x - centre.x) / (NODE.width / 2), (control.y - centre.y) / (NODE.height / 2));
    return { x: centre.x + (control.x - centre.x) * scale, y: centre.y + (control.y - centre.y) * scale };
  };
  return routeThrough([rim(from), control, rim(to)], middleOf(bend / 2));
}

/** A smooth curve that has the inner points as its control points. */
function routeThrough(points: readonly Point[], label: Point): Route {
  const at = ({ x, y }: Point): string => `${Math.round(x)} ${Math.round(y)}`;
  const [before, end] = points.slice(-2);
  const curves = points.slice(1, -1).map((control, index) => {
    const next = points[index + 2];
    return `Q${at(control)} ${at(next === end ? end : { x: (control.x + next.x) / 2, y: (control.y + next.y) / 2 })}`;
  });
  const length = Math.hypot(end.x - before.x, end.y - before.y) || 1;
  const [alongX, alongY] = [(end.x - before.x) / length, (end.y - before.y) / length];
  const barbs = [3.5, -3.5].map((side) =>
    at({ x: end.x - alongX * 8 + alongY * side, y: end.y - alongY * 8 - alongX * side }),
  );
  return {
    shape: html`<path d="M${at(points[0])}${curves.join("") || `L${at(end)}`}"/><path class="tip" d="M${at(end)}L${barbs.join("L")}Z"/>`,
    label,
  };
}
