// Joins the pieces of ruling lines, and takes out those that belong to the text.
import { type Box, underlined } from "../document.js";
import { enclosing, grown, heightOf, middleX, widthOf } from "./geometry.js";
import { closedUp } from "./lines.js";
import { firstPainted, type Glyph, glyphBox, isLevel, type Mark } from "./marks.js";
import { Neighbourhood } from "./neighbourhood.js";
import { runsOf, sortedBy } from "./sequences.js";

/** In points. Rules this near each other touch: TeX leaves 2 in a double rule, and booktabs nearly 3. */
export const TOUCH = 3.2;
/** In points: how far the pieces of one rule are out of line. */
const OFFSET = 0.8;

// In ems, downwards from the baseline.
const STRIKE = { from: -0.55, to: -0.12 } as const;
/** TeX underlines below the descenders. */
const UNDERLINE = { from: -0.02, to: 0.42 } as const;
/** In ems. A line that belongs to text ends with it or a space later; a table's rule reaches further. */
const OVERHANG = 0.45;
/** In ems. A wider gap parts columns, which no underline bridges. */
const WIDEST_SPACE = 0.8;
/** In ems: the rule that LaTeX draws for `\_`. */
const UNDERSCORE = { least: 0.25, most: 0.65 } as const;

/** Writers draw a border cell by cell, or dash by dash. */
export function joinedRules(pieces: readonly Mark[]): Mark[] {
  const joinedAlong = (along: 0 | 1): Mark[] => {
    const across = 1 - along;
    const parallel = pieces.filter((piece) => isLevel(piece) === (along === 0));
    const tracks = runsOf(
      sortedBy(parallel, ({ box }) => box[across]),
      (piece, _, [first]) => piece.box[across] - first.box[across] <= OFFSET,
    );
    return tracks.flatMap((track) => {
      let end = -Infinity;
      const rules = runsOf(
        sortedBy(track, ({ box }) => box[along]),
        (piece, last) => {
          end = Math.max(end, last.box[along + 2]);
          return piece.box[along] - end <= TOUCH;
        },
      );
      return rules.map((rule): Mark => {
        const [[left, top, right, bottom], place] = [enclosing(rule), rule[0].box[across]];
        return {
          box: along === 0 ? [left, place, right, place] : [place, top, place, bottom],
          order: firstPainted(rule),
        };
      });
    });
  };
  return [...joinedAlong(0), ...joinedAlong(1)].filter(({ box }) => widthOf(box) + heightOf(box) > 2 * OFFSET);
}

/** Applies underlines, strikes and underscores to the text, and gives the rules that are left. */
export function decorated(glyphs: readonly Glyph[], rules: readonly Mark[]): { glyphs: Glyph[]; rules: Mark[] } {
  const text = new Neighbourhood(glyphs);
  const uprights = new Neighbourhood(rules.filter((rule) => !isLevel(rule) && heightOf(rule.box) > TOUCH));
  const [struck, marked] = [new Set<Glyph>(), new Set<Glyph>()];
  const underscores: Glyph[] = [];
  const holes: Box[] = [];
  const left = rules.filter((rule) => {
    if (!isLevel(rule)) return true;
    const near = text.meeting(grown(rule.box, TOUCH));
    const through = glyphsAlong(rule.box, near, STRIKE);
    const above = glyphsAlong(rule.box, near, UNDERLINE);
    const isFree = uprights.meeting(grown(rule.box, OFFSET)).length === 0;
    if (endsWith(rule.box, through)) {
      for (const glyph of through) struck.add(glyph);
      holes.push(enclosing(through));
    } else if (isFree && endsWith(rule.box, above) && isUnbroken(above)) for (const glyph of above) marked.add(glyph);
    else {
      const beside = isFree && above.length === 0 ? near.find((glyph) => isUnderscore(rule.box, glyph)) : undefined;
      if (!beside) return true;
      // After an italic letter it stands off by the slant, which is no space.
      const box = glyphBox(rule.box[0] - 0.15 * beside.size, rule.box[2], beside.baseline, beside.size);
      underscores.push({ ...beside, text: "_", box, spaces: 0, order: rule.order });
    }
    return false;
  });
  const kept = glyphs
    .filter((glyph) => !struck.has(glyph))
    .map((glyph) => (marked.has(glyph) ? { ...glyph, text: underlined(glyph.text) } : glyph));
  return { glyphs: sortedBy([...closedUp(kept, holes), ...underscores], ({ order }) => order), rules: left };
}

function glyphsAlong(rule: Box, near: readonly Glyph[], { from, to }: { from: number; to: number }): Glyph[] {
  const along = near.filter(({ box, baseline, size }) => {
    const depth = (rule[1] - baseline) / size;
    return depth >= from && depth <= to && middleX(box) > rule[0] && middleX(box) < rule[2];
  });
  return sortedBy(along, ({ box }) => box[0]);
}

function endsWith(rule: Box, glyphs: readonly Glyph[]): boolean {
  if (glyphs.length === 0) return false;
  const [left, , right] = enclosing(glyphs);
  const [first, last] = [glyphs[0], glyphs[glyphs.length - 1]];
  // A typewriter's space is as wide as a letter.
  const reach = ({ size, style, box }: Glyph): number => (style.monospace ? widthOf(box) + OFFSET : OVERHANG * size);
  return left - rule[0] < reach(first) && rule[2] - right < reach(last);
}

function isUnbroken(glyphs: readonly Glyph[]): boolean {
  return runsOf(glyphs, (glyph, last) => glyph.box[0] - last.box[2] < WIDEST_SPACE * glyph.size).length === 1;
}

function isUnderscore(rule: Box, { baseline, size }: Glyph): boolean {
  const width = widthOf(rule) / size;
  return Math.abs(rule[1] - baseline) < OFFSET && width > UNDERSCORE.least && width < UNDERSCORE.most;
}
