// Parts a page by the direction of its text, and stands each part upright.
import type { Box } from "../document.js";
import { enclosing, grown, holdsMiddle, meets, middleX, middleY, turned, widthOf } from "./geometry.js";
import { strokesOf, wordsOf } from "./lines.js";
import { type Glyph, glyphBox, type Mark, type Marks } from "./marks.js";
import { groupsOf, sortedBy } from "./sequences.js";

/** Marks as a reader sees them who has turned the page. */
export interface Sheet extends Marks {
  readonly turns: number;
  /** Of the whole page. */
  readonly box: Box;
}

/** In points: a table's rules lie this near its text. */
const SURROUNDINGS = 12;
/** Fewer sideways glyphs are the label of an edge or a column. */
const LEAST_SIDEWAYS_GLYPHS = 20;

export function sheetsOf(marks: Marks, page: Box): Sheet[] {
  const directions = sortedBy([...groupsOf(marks.glyphs, ({ turns }) => turns)], ([, glyphs]) => -glyphs.length);
  const [[mainTurns, mainGlyphs] = [0, []], ...others] = directions;
  const taken = new Set<Mark>();
  const sheet = (turns: number, glyphs: Glyph[], region?: Box): Sheet => {
    const take = <Kind extends Mark>(all: readonly Kind[]): Kind[] =>
      all.flatMap((mark) => {
        if (taken.has(mark) || (region && !holdsMiddle(region, mark.box))) return [];
        taken.add(mark);
        return [{ ...mark, box: turned(mark.box, turns) }];
      });
    const { rules, shapes, shades, images } = marks;
    const ink = { rules: take(rules), shapes: take(shapes), shades: take(shades), images: take(images) };
    return { turns, box: turned(page, turns), glyphs, ...ink };
  };
  const sheets: Sheet[] = [];
  let upright = mainGlyphs;
  for (const [turns, glyphs] of others) {
    const text = grown(turned(enclosing(glyphs), -turns), SURROUNDINGS);
    const region = enclosing([{ box: text }, ...marks.rules.filter(({ box }) => meets(box, text))]);
    const inner = grown(region, -SURROUNDINGS);
    const isApart = !mainGlyphs.some(({ box }) => holdsMiddle(inner, turned(box, -mainTurns)));
    const isInMargin = !meets(inner, turned(enclosing(mainGlyphs), -mainTurns));
    if (isApart && (isInMargin || glyphs.length >= LEAST_SIDEWAYS_GLYPHS)) sheets.push(sheet(turns, glyphs, region));
    else upright = upright.concat(stoodUp(glyphs, mainTurns));
  }
  return sortedBy([...sheets, sheet(mainTurns, upright)], ({ glyphs }) => glyphs[0]?.order ?? 0);
}

/** Each sideways label becomes one upright glyph at its middle. */
function stoodUp(glyphs: readonly Glyph[], turns: number): Glyph[] {
  return strokesOf(glyphs).map((stroke) => {
    const [first] = stroke.glyphs;
    const box = turned(stroke.box, turns - first.turns);
    const [baseline, half] = [middleY(box) + stroke.size / 4, Math.min(widthOf(box), stroke.size) / 2];
    const place = glyphBox(middleX(box) - half, middleX(box) + half, baseline, stroke.size);
    return { ...first, text: wordsOf(stroke.glyphs), turns, baseline, box: place };
  });
}
