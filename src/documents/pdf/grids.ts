// Finds where the tables of a page are, by their rules.
import type { Box } from "../document.js";
import { bandOf, isHeader, isRows, MOST_HEADER_LINES, NARROWEST_CELL, openTablesOf } from "./bands.js";
import { contains, enclosing, grown, heightOf, meets, widthOf } from "./geometry.js";
import { linesOf } from "./lines.js";
import { firstPainted, type Glyph, isLevel, type Mark, type Shape } from "./marks.js";
import { clustersOf, Neighbourhood } from "./neighbourhood.js";
import { TOUCH } from "./rules.js";
import { runsOf, sortedBy } from "./sequences.js";

/** The rules and the text of a table. */
export interface Grid extends Mark {
  readonly rules: readonly Mark[];
  readonly glyphs: readonly Glyph[];
}

/** Some rule of a table spans at least this share of it. The edges and boxes of a drawing do not. */
const SPANNING = 0.85;
/** In points. */
const LARGEST_ARROWHEAD = 12;

/** Rising, with double rules and the like as one. */
export function distinctPlaces(places: readonly number[]): number[] {
  const rising = sortedBy(places, (place) => place);
  return runsOf(rising, (place, _, [first]) => place - first < NARROWEST_CELL).map(
    (run) => (run[0] + run[run.length - 1]) / 2,
  );
}

export function columnEdges({ box, rules }: Pick<Grid, "box" | "rules">): number[] {
  return distinctPlaces([box[0], box[2], ...rules.filter((rule) => !isLevel(rule)).map((rule) => rule.box[0])]);
}

export function bandEdges({ box, rules }: Pick<Grid, "box" | "rules">): number[] {
  return distinctPlaces([box[1], box[3], ...rules.filter(isLevel).map((rule) => rule.box[1])]);
}

export function gridsOf(glyphs: readonly Glyph[], rules: readonly Mark[], shapes: readonly Shape[]): Grid[] {
  const text = new Neighbourhood(glyphs);
  const ink = new Neighbourhood(shapes);
  const gridOf = (own: readonly Mark[], box = enclosing(own)): Grid => {
    const inside = text.within(box);
    return { box, rules: own, glyphs: inside, order: firstPainted(inside) };
  };
  const clusters = clustersOf(rules, TOUCH);
  const ruled = clusters.filter((cluster) => !cluster.every(isLevel)).map((cluster) => gridOf(cluster));
  const levels = clusters.filter((cluster) => cluster.every(isLevel)).flat();
  const loose = new Neighbourhood(levels);
  const open = openTablesOf(levels, text).map((box) => gridOf(loose.within(grown(box, 1)), box));
  const grids = [...ruled.filter((grid) => isTable(grid, text)), ...open].filter((grid) => !isDrawnOn(grid, ink));
  // A table that holds another only lays the page out.
  const all = new Neighbourhood(grids);
  const isOuter = (grid: Grid): boolean =>
    all
      .within(grid.box)
      .some((other) => widthOf(other.box) * heightOf(other.box) < widthOf(grid.box) * heightOf(grid.box));
  return grids.filter((grid) => !isOuter(grid));
}

function isTable(grid: Grid, text: Neighbourhood<Glyph>): boolean {
  const { box, rules, glyphs } = grid;
  const [columns, bands] = [columnEdges(grid), bandEdges(grid)];
  if (glyphs.length === 0 || !rules.some((rule) => widthOf(rule.box) >= SPANNING * widthOf(box))) return false;
  if (columns.length > 3) return rules.some((rule) => heightOf(rule.box) >= (SPANNING / 2) * heightOf(box));
  // Many lines beside one upright rule are a numbered listing.
  if (columns.length === 3) return bands.length > 2 || linesOf(glyphs).length <= MOST_HEADER_LINES;
  const rows = bands.slice(1).map((bottom, index) => bandOf([box[0], bands[index], box[2], bottom], text));
  return rows.length > 1 && isHeader(rows[0]) && rows.every(isRows);
}

/** Boxes of a drawing look like tables, but arrows leave them or end at their lines. */
function isDrawnOn({ box, rules }: Grid, ink: Neighbourhood<Shape>): boolean {
  const around = grown(box, TOUCH);
  if (ink.meeting(around).some((shape) => !contains(around, shape.box) && !contains(shape.box, box))) return true;
  const ends = rules.flatMap(({ box: [left, top, right, bottom] }): Box[] => [
    [left, top, left, top],
    [right, bottom, right, bottom],
  ]);
  // A round corner is a small shape at the end of a rule too.
  const isAtCorner = (end: Box): boolean =>
    !meets(grown(box, 1, -LARGEST_ARROWHEAD), end) && !meets(grown(box, -LARGEST_ARROWHEAD, 1), end);
  const isArrowhead = (shape: Shape, end: Box): boolean =>
    shape.form !== "slant" && Math.max(widthOf(shape.box), heightOf(shape.box)) < LARGEST_ARROWHEAD && !isAtCorner(end);
  return ends.some((end) => ink.meeting(grown(end, 1)).some((shape) => isArrowhead(shape, end)));
}
