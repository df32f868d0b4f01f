// Gathers glyphs into lines and phrases.
import type { Box } from "../document.js";
import { enclosing, grown, middleX, middleY, widthOf } from "./geometry.js";
import { firstPainted, type Glyph, glyphBox, type Mark } from "./marks.js";
import { Neighbourhood } from "./neighbourhood.js";
import { groupsOf, median, runsOf, sortedBy } from "./sequences.js";

/** Glyphs from left to right. */
export interface Line extends Mark {
  readonly glyphs: readonly Glyph[];
  readonly baseline: number;
  readonly size: number;
}

// All in ems.
/** Less than TeX's thin space, more than kerning. */
const WORD_GAP = 0.15;
/** More than a typewriter's space, less than the room between the columns of an array. */
const COLUMN_GAP = 0.7;
/** Baselines that are this near make one line, even of cells that are centred each on its own. */
const SAME_LINE = 0.45;
/** A script is smaller than this share of its base. */
const SCRIPT_SIZE = 0.9;
/** How far a script stands above, below and beside its base, and over or under an arrow. */
const SCRIPT_REACH = { above: 0.62, below: 0.45, beside: 0.35, arrow: 1 } as const;
/** A shift that is no script. */
const JITTER = 0.08;

/** In points, even in large print. */
const WIDEST_SPACE = 16;

const ARROW = /^[←→↔⇐⇒⇔↦⟵-⟺⊢=]$/;

export function lineOf(glyphs: readonly Glyph[]): Line {
  const baseline = median(glyphs.map((glyph) => glyph.baseline)) ?? 0;
  const size = median(glyphs.map((glyph) => glyph.size)) ?? 0;
  return { glyphs, baseline, size, box: enclosing(glyphs), order: firstPainted(glyphs) };
}

function gapBetween(before: Glyph, after: Glyph): number {
  return (after.box[0] - before.box[2]) / Math.max(before.size, after.size);
}

export function linesOf(glyphs: readonly Glyph[]): Line[] {
  const levels = runsOf(
    sortedBy(glyphs, ({ baseline }) => baseline),
    (glyph, _, [first]) => glyph.baseline - first.baseline < SAME_LINE * Math.min(glyph.size, first.size),
  );
  return levels.map((level) => lineOf(withoutOverprint(sortedBy(level, ({ box }) => box[0])).map(reachingAsFar)));
}

/** Of two scripts above each other the second may be the shorter, but a gap starts where both end. */
function reachingAsFar(glyph: Glyph, index: number, glyphs: readonly Glyph[]): Glyph {
  const [left, top, right, bottom] = glyph.box;
  const reached = glyphs[index - 1]?.box[2] ?? right;
  return reached > right ? { ...glyph, box: [left, top, reached, bottom] } : glyph;
}

/** Text is made bold, or given a shadow, by painting it again a hair aside. */
function withoutOverprint(glyphs: readonly Glyph[]): Glyph[] {
  const isCopy = (glyph: Glyph, last: Glyph): boolean =>
    glyph.text === last.text && glyph.box[0] - last.box[0] < Math.min(widthOf(glyph.box) / 3, JITTER * glyph.size);
  return runsOf(glyphs, isCopy).map(([glyph]) => glyph);
}

/** The parts of a line between its real gaps. */
export function phrasesOf({ glyphs }: Line): Line[] {
  return runsOf(glyphs, (glyph, last) => gapBetween(last, glyph) < COLUMN_GAP).map(lineOf);
}

/** The glyph after each hole reaches back over it, or the place of what is left out would pass for a gap. */
export function closedUp(glyphs: readonly Glyph[], holes: readonly Box[]): Glyph[] {
  const text = new Neighbourhood(holes.length > 0 ? glyphs : []);
  const starts = new Map<Glyph, number>();
  for (const hole of holes) {
    const beside = text.meeting([hole[2], middleY(hole), hole[2] + WIDEST_SPACE, middleY(hole)]);
    const [next] = sortedBy(
      beside.filter(({ box }) => middleX(box) > hole[2]),
      ({ box }) => box[0],
    );
    if (next && next.box[0] - hole[2] < COLUMN_GAP * next.size) starts.set(next, next.box[0] - widthOf(hole));
  }
  return glyphs.map((glyph) => {
    const [left, top, right, bottom] = glyph.box;
    return starts.has(glyph) ? { ...glyph, box: [starts.get(glyph) ?? left, top, right, bottom] } : glyph;
  });
}

/** Like `phrasesOf`, but two typed spaces also make a gap, as they would in a text file. */
export function spacedPhrasesOf({ glyphs }: Line): Line[] {
  const widest = (glyph: Glyph): number => (glyph.spaces > 1 ? 3 * WORD_GAP : COLUMN_GAP);
  return runsOf(glyphs, (glyph, last) => gapBetween(last, glyph) < widest(glyph)).map(lineOf);
}

/** Hebrew and Arabic are painted from the left, so against the order of reading. */
const RIGHT_TO_LEFT = /[\p{sc=Hebrew}\p{sc=Arabic}]+(?: [\p{sc=Hebrew}\p{sc=Arabic}]+)*/gu;

/** With one space between words. */
export function wordsOf(glyphs: readonly Glyph[]): string {
  const isApart = (glyph: Glyph, last: Glyph): boolean =>
    gapBetween(last, glyph) >= (glyph.spaces > 0 ? JITTER : WORD_GAP);
  return glyphs
    .map((glyph, index) => (index > 0 && isApart(glyph, glyphs[index - 1]) ? ` ${glyph.text}` : glyph.text))
    .join("")
    .replace(RIGHT_TO_LEFT, (words) => [...words].reverse().join("").normalize("NFKC"));
}

/** Stretches of one size and baseline that were painted in one go. */
export function strokesOf(glyphs: readonly Glyph[]): Line[] {
  const goesOn = (glyph: Glyph, last: Glyph): boolean =>
    glyph.turns === last.turns &&
    Math.abs(glyph.size / last.size - 1) < JITTER &&
    Math.abs(glyph.baseline - last.baseline) < JITTER * glyph.size &&
    Math.abs(gapBetween(last, glyph)) < COLUMN_GAP;
  return runsOf(glyphs, goesOn).map(lineOf);
}

/** Puts each script on the baseline of its base, as one glyph, so that two above each other do not mingle. */
export function withScriptsInLine(glyphs: readonly Glyph[]): Glyph[] {
  const neighbourhood = new Neighbourhood(glyphs);
  const replaced = new Map<Glyph, Glyph | undefined>();
  const labels: { arrow: Glyph; label: Line }[] = [];
  // Larger ones first, as a script may have a script.
  for (const stroke of sortedBy(strokesOf(glyphs), ({ size }) => -size)) {
    const larger = neighbourhood
      .meeting(grown(stroke.box, stroke.size))
      .filter((glyph) => stroke.size < SCRIPT_SIZE * glyph.size);
    const arrow = larger.find((glyph) => isLabelOf(stroke, glyph));
    const [base] = sortedBy(
      larger.filter((glyph) => isScriptOf(stroke, glyph)),
      (glyph) => Math.abs(glyph.baseline - stroke.baseline),
    );
    const isInLine = base && Math.abs(base.baseline - stroke.baseline) < JITTER * base.size;
    if (isInLine || !(arrow || base)) continue;
    for (const glyph of stroke.glyphs) replaced.set(glyph, undefined);
    if (arrow) labels.push({ arrow, label: stroke });
    else {
      const { baseline, size } = replaced.get(base) ?? base;
      const box = glyphBox(stroke.box[0], stroke.box[2], baseline, size);
      replaced.set(stroke.glyphs[0], { ...stroke.glyphs[0], text: wordsOf(stroke.glyphs), box, baseline, size });
    }
  }
  for (const [arrow, group] of groupsOf(labels, (entry) => entry.arrow)) {
    const own = sortedBy(group, ({ label }) => label.baseline).map(({ label }) => label);
    const [left, , right] = enclosing([arrow, ...own]);
    const text = arrow.text + own.map((label) => wordsOf(label.glyphs)).join("");
    replaced.set(arrow, { ...arrow, text, box: glyphBox(left, right, arrow.baseline, arrow.size) });
  }
  return glyphs.flatMap((glyph) => (replaced.has(glyph) ? (replaced.get(glyph) ?? []) : glyph));
}

function isScriptOf(stroke: Line, base: Glyph): boolean {
  const drop = (stroke.baseline - base.baseline) / base.size;
  const gap = Math.max(stroke.box[0] - base.box[2], base.box[0] - stroke.box[2]) / base.size;
  return drop > -SCRIPT_REACH.above && drop < SCRIPT_REACH.below && gap < SCRIPT_REACH.beside;
}

function isLabelOf(stroke: Line, arrow: Glyph): boolean {
  const rise = Math.abs(stroke.baseline - arrow.baseline) / arrow.size;
  const isCentred = Math.abs(middleX(stroke.box) - middleX(arrow.box)) < widthOf(arrow.box) / 4;
  return ARROW.test(arrow.text) && isCentred && rise > JITTER && rise < SCRIPT_REACH.arrow;
}
