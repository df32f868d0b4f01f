// Finds the tables that have only level rules, by what stands in the bands between them.
import type { Box } from "../document.js";
import { contains, enclosing, grown, heightOf, widthOf } from "./geometry.js";
import { type Line, lineOf, linesOf, phrasesOf } from "./lines.js";
import type { Glyph, Mark } from "./marks.js";
import type { Neighbourhood } from "./neighbourhood.js";
import { TOUCH } from "./rules.js";
import { runsOf, shareOf, sortedBy } from "./sequences.js";

/** In points. Nearer rules are a double one, as no text fits between them. */
export const NARROWEST_CELL = 4.5;
/** Titles, and the names of columns. */
export const MOST_HEADER_LINES = 3;
/** In ems: the most room between a rule and the text of its row. A separator stands further off. */
const PADDING = 1.3;
/** In points: room for the tallest row. */
const ROW_HEIGHT = 48;

interface Band {
  readonly box: Box;
  readonly lines: readonly Line[];
}

export function bandOf(box: Box, text: Neighbourhood<Glyph>): Band {
  return { box, lines: linesOf(text.within(box)) };
}

const hasColumns = (line: Line): boolean => phrasesOf(line).length > 1;

export function isHeader(band: Band): boolean {
  return band.lines.length <= MOST_HEADER_LINES && band.lines.some(hasColumns) && isRows(band);
}

/** Whether text between two rules lies close to them and stands in columns, or is one short cell. */
export function isRows({ box, lines }: Band): boolean {
  if (lines.length === 0) return heightOf(box) < NARROWEST_CELL;
  const [text, padding] = [enclosing(lines), PADDING * lines[0].size];
  const isShort = lines.length === 1 && widthOf(text) < widthOf(box) / 2;
  return text[1] - box[1] < padding && box[3] - text[3] < padding && (isShort || standInColumns(lines));
}

/** Many lines have a gap, or one gap runs through them all, as beside a wrapped cell. */
function standInColumns(lines: readonly Line[]): boolean {
  const flattened = lineOf(
    sortedBy(
      lines.flatMap(({ glyphs }) => glyphs),
      ({ box }) => box[0],
    ),
  );
  return shareOf(lines, hasColumns) > 1 / 3 || hasColumns(flattened);
}

/** Three or more rules of one width with rows between them, as booktabs and many style sheets draw a table. */
export function openTablesOf(levels: readonly Mark[], text: Neighbourhood<Glyph>): Box[] {
  const alike = (rules: readonly Mark[], side: number): Mark[][] =>
    runsOf(
      sortedBy(rules, ({ box }) => box[side]),
      (rule, _, [first]) => rule.box[side] - first.box[side] < TOUCH,
    );
  const between = (upper: Mark, lower: Mark): Band => bandOf(enclosing([upper, lower]), text);
  const stacks = alike(levels, 0)
    .flatMap((rules) => alike(rules, 2))
    .flatMap((rules) =>
      runsOf(
        sortedBy(rules, ({ box }) => box[1]),
        (rule, last) => isRows(between(last, rule)),
      ),
    );
  return stacks.flatMap((stack): Box[] => {
    const all = stack
      .slice(1)
      .map((rule, index) => between(stack[index], rule))
      .filter(({ lines }) => lines.length > 0);
    if (all.length < 2) return [];
    const header = unruledHeader(all[0], text);
    const bands = header ? [header, ...all] : all.slice(Math.max(0, all.findIndex(isHeader)));
    if (bands.length < 2 || !isHeader(bands[0])) return [];
    const [left, , right, bottom] = enclosing(stack);
    return [withUnruledRow([left, bands[0].box[1], right, bottom], text)];
  });
}

/** A line above the first rule that stands as close to it as the next row to its own, and names its columns. */
function unruledHeader({ box, lines }: Band, text: Neighbourhood<Glyph>): Band | undefined {
  const line = linesOf(text.within([box[0] - ROW_HEIGHT, box[1] - ROW_HEIGHT, box[2] + ROW_HEIGHT, box[1]])).at(-1);
  if (!line || box[1] - line.box[3] > box[3] - enclosing(lines)[3] + TOUCH) return undefined;
  const names = phrasesOf(line).length;
  const header: Box = [box[0], line.box[1] - 1, box[2], box[1]];
  const namesAll = names > 1 && lines.every((row) => phrasesOf(row).length <= names + 1);
  return namesAll && contains(grown(header, 1), line.box) ? { box: header, lines: [line] } : undefined;
}

/** Takes in a last row that has no rule below it, and stands close under the last rule. */
function withUnruledRow(box: Box, text: Neighbourhood<Glyph>): Box {
  const below = linesOf(text.within([box[0] - ROW_HEIGHT, box[3], box[2] + ROW_HEIGHT, box[3] + ROW_HEIGHT]));
  const [first] = below;
  if (!first || first.box[1] - box[3] > first.size / 2) return box;
  // The row's wrapped cells go on to the right of its first cell.
  const keyEnd = Math.min(...below.map((line) => phrasesOf(line)[0].box[2]));
  const [row] = runsOf(below, (line, last, lines) => {
    const hasKey = lines.some((other) => other.box[0] < keyEnd);
    return line.box[1] - last.box[3] < line.size / 2 && (line.box[0] > keyEnd || !hasKey);
  });
  const whole: Box = [box[0], box[1], box[2], enclosing(row)[3] + 1];
  return standInColumns(row) && contains(grown(whole, 1), enclosing(row)) ? whole : box;
}
