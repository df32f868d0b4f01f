// TeX builds accented letters, long arrows and negated signs from several glyphs, painted one after the other.
import { MAPS_TO_BAR, NEGATION_SLASH } from "./encodings.js";
import { enclosing, middleX, widthOf } from "./geometry.js";
import type { Glyph } from "./marks.js";

/** Each accent, followed by its combining form. */
const ACCENTS = new Map(
  [
    "`\u0300",
    "´\u0301",
    "ˆ\u0302",
    "˜\u0303",
    "¯\u0304",
    "˘\u0306",
    "˙\u0307",
    "¨\u0308",
    "˚\u030a",
    "˝\u030b",
    "ˇ\u030c",
  ]
    .concat("¸\u0327", "˛\u0328", "\u20d7\u20d7")
    .map(([accent, combining]) => [accent, combining]),
);

const OVERLAPPING_PAIRS = new Map(
  ["−−−", "−→→", "←−←", "←→↔", "===", "=⇒⇒", "⇐=⇐", "⇐⇒⇔", "↦−↦", "↦→↦", "|=⊨"].map((row) => [row.slice(0, 2), row[2]]),
);

/** In ems. The pieces of an arrow overlap by 0.17, and kerning by less than this. */
const LEAST_OVERLAP = 0.1;
/** In ems: an accent is raised over a capital, but by less than a line. */
const HIGHEST_ACCENT = 0.6;

export function composed(glyphs: readonly Glyph[]): Glyph[] {
  const result: Glyph[] = [];
  for (let glyph of glyphs) {
    for (let whole = joined(result.at(-1), glyph); whole; whole = joined(result.at(-1), glyph)) {
      result.pop();
      glyph = whole;
    }
    result.push(glyph);
  }
  return result;
}

function joined(first: Glyph | undefined, second: Glyph): Glyph | undefined {
  if (!first || first.turns !== second.turns) return undefined;
  const rise = Math.abs(first.baseline - second.baseline) / second.size;
  if (rise > HIGHEST_ACCENT || second.box[2] < first.box[0] || second.box[0] > first.box[2] + second.size / 4)
    return undefined;
  const whole = (base: Glyph, text: string, box = base.box): Glyph => ({
    ...base,
    box,
    text: text.normalize("NFC"),
    spaces: first.spaces,
  });
  if (first.text === NEGATION_SLASH) return whole(second, second.text + NEGATION_SLASH);
  if (first.text === MAPS_TO_BAR && "−→".includes(second.text)) return whole(second, "↦");
  for (const [mark, base] of [
    [first, second],
    [second, first],
  ]) {
    if (Math.abs(middleX(mark.box) - middleX(base.box)) >= widthOf(base.box) / 2) continue;
    if (mark.text === "/" && "∈=".includes(base.text)) return whole(base, base.text + NEGATION_SLASH);
    if ("˙.·".includes(mark.text) && base.text === "=") return whole(base, "≐");
    const accent = ACCENTS.get(mark.text);
    if (accent && /^\p{L}$/u.test(base.text)) return whole(base, base.text.replace("ı", "i") + accent);
  }
  const overlaps = first.box[2] - second.box[0] > LEAST_OVERLAP * second.size && rise < LEAST_OVERLAP;
  const arrow = overlaps ? OVERLAPPING_PAIRS.get(first.text + second.text) : undefined;
  return arrow ? whole(second, arrow, enclosing([first, second])) : undefined;
}
