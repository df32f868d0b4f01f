// TeX's bitmap fonts have neither names nor characters, so they are told by the widths of their glyphs.
import { type Encoding, TEX_MATH_ITALIC, TEX_SYMBOLS, TEX_TEXT } from "./encodings.js";
import type { PdfFont } from "./library.js";
import { median, shareOf } from "./sequences.js";

/** In thousandths of an em at 10 points, by the ASCII character of the code. */
type Widths = Readonly<Record<string, number>>;

function widths(codesByWidth: Record<number, string>): Widths {
  return Object.fromEntries(
    Object.entries(codesByWidth).flatMap(([width, codes]) => [...codes].map((code) => [code, Number(width)])),
  );
}

const ROMAN = widths({
  278: "il.,:;![]'",
  306: "fj",
  333: "-",
  361: "I",
  390: "rst()",
  444: "cez",
  500: "ago0123456789$*/",
  528: "kqvxy",
  556: "bdhnpuS",
  625: "L",
  653: "F",
  681: "EP",
  722: "wCTB",
  750: "AHNRUVXY",
  778: "OQGD+=",
  833: "m",
  1028: "W",
});
const MATH_ITALIC = widths({
  278: ":;",
  298: "l",
  345: "i",
  361: "t",
  406: "\x0f",
  435: "bcI",
  466: 'es"r',
  485: "fgovy",
  520: "adkp",
  580: "hnuxTVY",
  613: "S",
  642: "FP\x0b",
  681: "L",
  750: "ABCEOR",
  778: "<>",
  828: "DHX",
  878: "m",
});
const SYMBOLS = widths({
  275: "0j",
  278: "\x01",
  500: "\x03\x0ffg;",
  667: "2[\\",
  778: "\x00\x02\x12\x14\x15",
  1000: " !(),",
});

/** The letters of a text font are about this wide, in ems. */
const USUAL_WIDTH = 0.52;
/** Widths are rounded to pixels, and differ a little from one design size to the next. */
const TOLERANCE = 0.06;
/** Bold is about 15% wider than roman, and small print 6%. */
const BOLD_WIDENING = 1.09;

export interface BitmapFont {
  readonly encoding: Encoding;
  readonly bold: boolean;
  /** The true em as a multiple of the size that the page sets. dvips sets the size of a pixel. */
  readonly em: number;
}

export function identifyBitmapFont(font: PdfFont): BitmapFont {
  const scale = Math.abs(font.fontMatrix?.[0] ?? 1);
  const used = Object.entries(font.widths ?? {}).flatMap(([code, width]) =>
    width ? [{ code: String.fromCharCode(Number(code)), width: width * scale }] : [],
  );
  const usual = median(used.map(({ width }) => width)) ?? USUAL_WIDTH;
  const isInPixels = usual > 4 * USUAL_WIDTH;
  const fits = [ROMAN, MATH_ITALIC, SYMBOLS].map((known) => {
    const ratios = used.filter(({ code }) => known[code]).map(({ code, width }) => (width * 1000) / known[code]);
    const ratio = median(ratios) ?? usual / USUAL_WIDTH;
    const agreeing = ratios.filter((other) => Math.abs(other / ratio - 1) < TOLERANCE).length;
    return { ratio, score: agreeing / used.length - oddness(ratio, isInPixels) };
  });
  const best = fits.reduce((one, other) => (other.score > one.score ? other : one));
  const isFixedPitch = used.length > 4 && shareOf(used, ({ width }) => width === usual) === 1;
  // A font that fits nothing well is some other text font.
  const index = best.score < 0.6 || isFixedPitch ? 0 : fits.indexOf(best);
  return {
    encoding: [TEX_TEXT, TEX_MATH_ITALIC, TEX_SYMBOLS][index],
    bold: index === 0 && !isInPixels && !isFixedPitch && fits[0].ratio > BOLD_WIDENING,
    em: !isInPixels ? 1 : isFixedPitch ? usual / USUAL_WIDTH : fits[index].ratio,
  };
}

/** How far an em is from a likely one: 1, or 6 to 17 points at 600 pixels an inch. A lone glyph fits any font. */
function oddness(em: number, isInPixels: boolean): number {
  const [least, most] = isInPixels ? [50, 145] : [0.9, 1.3];
  return Math.max(0, Math.log(least / em), Math.log(em / most));
}
