// Finds where the tables of a page are, by their rules.
import type { Box } from "../document.js";
import { contains, enclosing, grown, heightOf, meets, widthOf } from "./geometry.js";
import { type Line, linesOf, phrasesOf } from "./lines.js";
import { firstPainted, type Glyph, isLevel, type Mark, type Shape } from "./marks.js";
import { clustersOf, Neighbourhood } from "./neighbourhood.js";
import { TOUCH } from "./rules.js";
import { runsOf, shareOf, sortedBy } from "./sequences.js";

/** The rules and the text of a table. */
export interface Grid extends Mark {
  readonly rules: readonly Mark[];
  readonly glyphs: readonly Glyph[];
}

/** In points. Nearer rules are a double one, as no text fits between them. */
const NARROWEST_CELL = 4.5;
/** Some rule of a table spans at least this share of it. The edges and boxes of a drawing do not. */
const SPANNING = 0.85;
/** In ems: the most room between a rule and the text of its row. A separator stands further off. */
const PADDING = 1.3;
/** A header, or a lone row of two cells. More lines beside one upright rule are a numbered listing. */
export const MOST_HEADER_LINES = 3;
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
  const open = stacksOf(levels, text).map((stack) => {
    const box = withUnruledRows(enclosing(stack), text);
    return gridOf(loose.within(grown(box, 1)), box);
  });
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
  if (columns.length === 3) return bands.length > 2 || linesOf(glyphs).length <= MOST_HEADER_LINES;
  const rows = bands.slice(1).map((bottom, index) => bandOf([box[0], bands[index], box[2], bottom], text));
  return rows.length > 1 && isHeader(rows[0]) && rows.every(isRows);
}

interface Band {
  readonly box: Box;
  readonly lines: readonly Line[];
}

function bandOf(box: Box, text: Neighbourhood<Glyph>): Band {
  return { box, lines: linesOf(text.within(box)) };
}

const hasColumns = (line: Line): boolean => phrasesOf(line).length > 1;

function isHeader(band: Band): boolean {
  return band.lines.length <= MOST_HEADER_LINES && band.lines.some(hasColumns) && isRows(band);
}

/** Whether text between two rules lies close to them and stands in columns, or is one short cell. */
function isRows({ box, lines }: Band): boolean {
  if (lines.length === 0) return heightOf(box) < NARROWEST_CELL;
  const [text, padding] = [enclosing(lines), PADDING * lines[0].size];
  const isShort = lines.length === 1 && widthOf(text) < widthOf(box) / 2;
  return text[1] - box[1] < padding && box[3] - text[3] < padding && (isShort || shareOf(lines, hasColumns) > 1 / 3);
}

/** Three or more level rules of one width with rows between them, as booktabs draws a table. */
function stacksOf(levels: readonly Mark[], text: Neighbourhood<Glyph>): Mark[][] {
  const alike = (rules: readonly Mark[], side: number): Mark[][] =>
    runsOf(
      sortedBy(rules, ({ box }) => box[side]),
      (rule, _, [first]) => rule.box[side] - first.box[side] < TOUCH,
    );
  return alike(levels, 0)
    .flatMap((rules) => alike(rules, 2))
    .flatMap((rules) =>
      runsOf(
        sortedBy(rules, ({ box }) => box[1]),
        (rule, last, stack) => (stack.length === 1 ? isHeader : isRows)(bandOf(enclosing([last, rule]), text)),
      ),
    )
    .filter((stack) => distinctPlaces(stack.map(({ box }) => box[1])).length > 2);
}

/** In points: room for the tallest row. */
const ROW_HEIGHT = 30;

/** Takes in a last row that has no rule below it. It stands as close to its rule as the row above does. */
function withUnruledRows(box: Box, text: Neighbourhood<Glyph>): Box {
  const [next] = linesOf(text.within([box[0] - ROW_HEIGHT, box[3], box[2] + ROW_HEIGHT, box[3] + ROW_HEIGHT]));
  if (!next || !hasColumns(next) || next.box[1] - box[3] > next.size / 2) return box;
  const whole: Box = [box[0], box[1], box[2], next.box[3] + 1];
  return contains(grown(whole, 1), next.box) ? whole : box;
}

/** Boxes of a drawing look like tables, but arrows leave them or end at their lines. */
function isDrawnOn({ box, rules }: Grid, ink: Neighbourhood<Shape>): boolean {
  const around = grown(box, TOUCH);
  if (ink.meeting(around).some((shape) => !contains(around, shape.box) && !contains(shape.box, box))) return true;
  const ends = rules.flatMap(({ box: [left, top, right, bottom] }): Box[] => [
    [left, top, left, top],
    [right, bottom, right, bottom],
  ]);
  const isArrowhead = (shape: Shape, end: Box): boolean =>
    shape.form !== "slant" &&
    Math.max(widthOf(shape.box), heightOf(shape.box)) < LARGEST_ARROWHEAD &&
    meets(grown(box, -TOUCH), end);
  return ends.some((end) => ink.meeting(grown(end, 1)).some((shape) => isArrowhead(shape, end)));
}
