// Finds the pictures of a page, and the text that belongs to them.
import type { Box } from "../document.js";
import { contains, enclosing, grown, heightOf, intersection, meets, middleX, widthOf } from "./geometry.js";
import { bandEdges, columnEdges } from "./grids.js";
import { type Line, linesOf, phrasesOf, wordsOf } from "./lines.js";
import { firstPainted, type Glyph, isLevel, type Mark, type Marks, type Shape } from "./marks.js";
import { clustersOf, Neighbourhood } from "./neighbourhood.js";
import { TOUCH } from "./rules.js";

/** In points: the room between an edge and its node or label. */
const REACH = 8;
/** In points: the parts of one drawing are no further apart. */
const SAME_PICTURE = 14;
/** In ems. Lower ink is part of a line of text, and no drawing. */
const TALLEST_INLINE = 1.7;
/** In glyphs. A longer phrase is prose, unless it lies inside the drawing. */
const LONGEST_LABEL = 24;
/** A frame or a ground that is wider than this share of the page is not a node. */
const WIDEST_NODE = 0.55;
/** In points: a list's bullet. */
const LARGEST_DOT = 5.5;

/** Such as "2." and "(b)": it stays text however near it stands. */
const ITEM_NUMBER = /^(?:\d+\.|\(?\w{1,3}\))$/;

interface Part extends Mark {
  /** `ink` makes a drawing; the others only join one. */
  readonly role: "ink" | "line" | "node" | "label";
}

export interface Pictures {
  readonly pictures: Mark[];
  /** Those that are drawn, and own whatever lies inside them. */
  readonly drawings: Mark[];
  /** The text that is outside them. */
  readonly glyphs: Glyph[];
}

/** For the marks that tables have left. */
export function picturesOf(marks: Marks, page: Box, bodySize: number): Pictures {
  const phrases = linesOf(marks.glyphs).flatMap(phrasesOf);
  const text = new Neighbourhood(phrases);
  const isNarrow = ({ box }: Mark): boolean => widthOf(box) < WIDEST_NODE * widthOf(page);
  const as = (role: Part["role"]) => (mark: Mark) => ({ box: mark.box, order: mark.order, role });
  const strokes = [
    ...marks.shapes.filter((shape) => isNarrow(shape) || !isFrame(shape, text)).map(as("ink")),
    ...clustersOf(marks.rules, TOUCH).flatMap((rules): Part[] => {
      const whole = { box: enclosing(rules), order: firstPainted(rules) };
      if (isDiagram(rules, whole.box, text)) return [as("ink")(whole)];
      return isNarrow(whole) ? [as(rules.length > 2 ? "node" : "line")(whole)] : [];
    }),
    ...marks.shades.filter(isNarrow).map(as("node")),
  ];
  // Low ink takes no text, or a formula that is drawn in a line would take its neighbours.
  const [drawn, inline]: Part[][] = [[], []];
  for (const cluster of clustersOf(strokes, TOUCH, isJoined)) {
    const ink = cluster.filter(({ role }) => role === "ink");
    const isInline = ink.length > 0 && isInLine(enclosing(cluster), text, bodySize);
    for (const part of isInline ? ink : cluster) (isInline ? inline : drawn).push(part);
  }
  const labels = phrases
    .filter(({ glyphs }) => glyphs.length <= LONGEST_LABEL && !ITEM_NUMBER.test(wordsOf(glyphs)))
    .map(as("label"));
  const drawings = merged(
    clustersOf([...drawn, ...labels], REACH, isJoined).filter((parts) => parts.some(({ role }) => role === "ink")),
    SAME_PICTURE,
    (one, other) => !areCaptionedApart(one.box, other.box, text),
  );
  const swallowed = new Set(drawings.flatMap(({ box }) => text.within(box)));
  const whole = drawings.map((drawing) => [drawing, ...text.within(drawing.box)]);
  const formulas = clustersOf(inline, TOUCH).filter((ink) => !isOrnament(ink, text));
  return {
    drawings,
    pictures: merged([...whole, ...formulas, ...marks.images.map((image) => [image])], 1),
    glyphs: phrases.filter((phrase) => !swallowed.has(phrase)).flatMap(({ glyphs }) => glyphs),
  };
}

function merged(
  groups: readonly (readonly Mark[])[],
  reach: number,
  linked?: (one: Mark, other: Mark) => boolean,
): Mark[] {
  const asOne = (marks: readonly Mark[]): Mark => ({ box: enclosing(marks), order: firstPainted(marks) });
  // Twice, as the box round a group may meet what none of its members does.
  return clustersOf(clustersOf(groups.map(asOne), reach, linked).map(asOne), reach, linked).map(asOne);
}

/** Whether text stands between two drawings above each other, or each has its own number at its left. */
function areCaptionedApart(one: Box, other: Box, text: Neighbourhood<Line>): boolean {
  const [, top, , bottom] = intersection(one, other);
  const [left, , right] = enclosing([{ box: one }, { box: other }]);
  const hasText = (box: Box): boolean => text.within(box).length > 0;
  const isNumbered = (box: Box): boolean => hasText([left - 2 * SAME_PICTURE, box[1], left, box[3]]);
  return top > bottom && (hasText([left - SAME_PICTURE, bottom, right, top]) || (isNumbered(one) && isNumbered(other)));
}

function isJoined(one: Part, other: Part): boolean {
  // What lies well inside a frame or on a ground is not attached to it.
  const isInside = (outer: Part, inner: Part): boolean =>
    outer.role === "node" && contains(grown(outer.box, -1), inner.box);
  if (isInside(one, other) || isInside(other, one)) return false;
  if (other.role === "label") return one.role === "ink" || (one.role === "line" && pointsAt(one, other.box));
  return one.role === "ink" || (one.role === "line" && other.role === "node");
}

function pointsAt(line: Mark, label: Box): boolean {
  return meets(isLevel(line) ? grown(line.box, REACH, 0) : grown(line.box, 0, REACH), label);
}

/** Rules that are neither a table nor a frame: edges with corners, or the edge to an only child. */
function isDiagram(rules: readonly Mark[], box: Box, text: Neighbourhood<Line>): boolean {
  if (rules.every(isLevel)) return false;
  if (rules.length === 1)
    return [box[1] - REACH, box[3]].every((top) =>
      text
        .meeting([box[0], top, box[0], top + REACH])
        .some((node) => node.glyphs.length <= LONGEST_LABEL && Math.abs(middleX(node.box) - box[0]) < node.size / 2),
    );
  const spans = (rule: Mark): boolean =>
    (isLevel(rule) ? widthOf(box) - widthOf(rule.box) : heightOf(box) - heightOf(rule.box)) < 2 * TOUCH;
  const isPlain = columnEdges({ box, rules }).length <= 2 && bandEdges({ box, rules }).length <= 2;
  return !isPlain && (!rules.every(spans) || text.within(box).length === 0);
}

/** A border with ornate corners round a paragraph. */
function isFrame({ box }: Shape, text: Neighbourhood<Line>): boolean {
  return text.within(box).some((phrase) => phrase.glyphs.length > LONGEST_LABEL && contains(box, phrase.box));
}

/** The edges of a tree are as low as a line, but stand between two lines rather than in one. */
function isInLine(box: Box, text: Neighbourhood<Line>, bodySize: number): boolean {
  if (heightOf(box) > TALLEST_INLINE * bodySize) return false;
  const middle = grown(box, 2 * bodySize, -heightOf(box) * 0.4);
  const isBetweenNodes = [box[1] - REACH, box[3]].every((top) =>
    text.meeting([box[0], top, box[2], top + REACH]).some(({ glyphs }) => glyphs.length <= LONGEST_LABEL),
  );
  const isDot = Math.max(widthOf(box), heightOf(box)) <= LARGEST_DOT;
  return isDot || !isBetweenNodes || text.meeting(middle).length > 0;
}

/** A bullet before a line, or a ring round a number. */
function isOrnament(ink: readonly Mark[], text: Neighbourhood<Line>): boolean {
  const box = enclosing(ink);
  const isRound = Math.abs(widthOf(box) - heightOf(box)) < 0.5;
  if (ink.length > 1 || !isRound) return false;
  if (widthOf(box) > LARGEST_DOT) return text.meeting(grown(box, -widthOf(box) * 0.4)).length > 0;
  const hasText = (left: number, right: number): boolean => text.meeting([left, box[1], right, box[3]]).length > 0;
  return !hasText(box[0] - REACH, box[0]) && hasText(box[2], box[2] + 2 * REACH);
}
