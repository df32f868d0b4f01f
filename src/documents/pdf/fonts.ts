import { identifyBitmapFont } from "./bitmap-fonts.js";
import {
  ADOBE_SYMBOL,
  AMS_SYMBOLS_A,
  AMS_SYMBOLS_B,
  type Encoding,
  ITALIC_CORRECTIONS,
  LATEX_SYMBOLS,
  TEX_GLYPH_NAMES,
  TEX_LARGE_SYMBOLS,
  TEX_MATH_ITALIC,
  TEX_SYMBOLS,
  TEX_TEXT,
  WINGDINGS,
} from "./encodings.js";
import type { PdfFont, PdfGlyph } from "./library.js";
import { type Style, UNMAPPED } from "./marks.js";

const FAMILIES: readonly (readonly [RegExp, Encoding])[] = [
  [/^(?:CMMI|LMMathItalic|r?[tp]xb?mi|NewTXB?MI)/i, TEX_MATH_ITALIC],
  [/^(?:CMB?SY|LMMathSymbols|[tp]xb?sys?$)/i, TEX_SYMBOLS],
  [/^(?:CMEX|LMMathExtension|[tp]xexs?$)/i, TEX_LARGE_SYMBOLS],
  [/^(?:MSAM|[tp]xsya)/i, AMS_SYMBOLS_A],
  [/^(?:MSBM|[tp]xsyb)/i, AMS_SYMBOLS_B],
  [/^LASY/i, LATEX_SYMBOLS],
  [/^Wingdings(?!\W?[23])/i, WINGDINGS],
  [/^(?:Symbol|OpenSymbol|StandardSym)/i, ADOBE_SYMBOL],
];
/** Their glyphs are pieces of lines, circles and arrows. */
const DRAWING_FONT = /^(?:LINEW?10|LCIRCLEW?10|XY[A-Z]{4,5}(?:\d|-|$))/i;
const BOLD_FONT = /bold|black|heavy|demi|-medi(?:ital)?$|^CM(?:SS)?B|^(?:SF|EC)(?:BX|BI|SX|RB)|^Lin[a-z]+[TO][BZ]I?$/i;
const MONOSPACE_FONT = /mono|courier|consol|menlo|monaco|code|typewriter|^(?:CM|SF|EC|TX)(?:SL|I)?TT|NimbusMon/i;
const FORMULA_FONT = /^(?:KaTeX|MathJax|MJX)/i;

/** Controls, private codes and halves of a character. */
const NO_CHARACTER = /[\p{Cc}\p{Co}\p{Cs}\ufffd-\uffff]/u;
/** Ligatures, the styled letters of formulas, and the radicals that some writers give for whole CJK characters. */
const VARIANT = /[\ufb00-\ufb06\u{1d400}-\u{1d7ff}\u210e\u2f00-\u2fd5]/gu;
/** Word gives the codes of a symbol font from here. */
const PRIVATE_SYMBOLS = 0xf000;
/** In thousandths of an em. In a font that is coded by glyph number, 32 is a wider sign than a space. */
const WIDEST_SPACE = 350;

export interface Character {
  /** Blank for a space, and for a piece that adds nothing. */
  readonly text: string;
  /** In ems: how far it leans out of its width, and how far below its origin it stands in the line. */
  readonly overhang: number;
  readonly drop: number;
}

export interface Font {
  readonly style: Style;
  readonly draws: boolean;
  /** Turns a glyph's width into a multiple of the size that the page sets. */
  readonly widthScale: number;
  /** The true em as a multiple of that size. */
  readonly em: number;
  characterOf(glyph: PdfGlyph): Character;
}

export function describeFont(font: PdfFont): Font {
  const name = (font.name ?? "").replace(/^[A-Z]{6}\+/, "");
  // Browsers also write Type 3 fonts, but name their glyphs otherwise than by the code.
  const isBitmap =
    font.isType3Font &&
    Object.entries(font.differences ?? {}).some(([code, glyph]) => isNamedByCode(Number(code), glyph));
  const bitmap = isBitmap ? identifyBitmapFont(font) : undefined;
  const family = bitmap?.encoding ?? FAMILIES.find(([pattern]) => pattern.test(name))?.[1];
  const known = new Map<number, Character>();
  return {
    style: {
      bold: bitmap?.bold ?? Boolean(font.bold || font.black || BOLD_FONT.test(name)),
      monospace: MONOSPACE_FONT.test(name),
      formula: FORMULA_FONT.test(name),
    },
    draws: DRAWING_FONT.test(name),
    widthScale: font.fontMatrix?.[0] ?? 0.001,
    em: bitmap?.em ?? 1,
    characterOf(glyph) {
      const code = glyph.originalCharCode;
      let character = known.get(code);
      if (!character) {
        const text = plain(bitmap ? bitmapText(bitmap.encoding, code) : textOf(font, family, glyph));
        const overhang = family === TEX_MATH_ITALIC ? (ITALIC_CORRECTIONS.get(text) ?? 0) : 0;
        character = { text, overhang, drop: family === TEX_LARGE_SYMBOLS ? dropOf(code) : 0 };
        known.set(code, character);
      }
      return character;
    },
  };
}

/** pdfTeX names the glyph of `A` "a65", and Ghostscript "A". */
function isNamedByCode(code: number, glyph: string | undefined): boolean {
  return glyph === `a${code}` || glyph === String.fromCharCode(code);
}

function bitmapText(encoding: Encoding, code: number): string {
  const isLatin = encoding === TEX_TEXT && (code < 128 || code >= 192);
  return encoding.get(code) ?? (isLatin ? String.fromCharCode(code) : UNMAPPED);
}

function textOf(font: PdfFont, family: Encoding | undefined, { originalCharCode: code, unicode }: PdfGlyph): string {
  const map = font.toUnicode?._map;
  if (!font.composite) {
    const name = font.differences?.[code] || font.defaultEncoding?.[code] || "";
    const isTexFont = family !== undefined && family !== ADOBE_SYMBOL && family !== WINGDINGS;
    const named = TEX_GLYPH_NAMES.get(name);
    if (named) return named;
    const isUnsaid = map?.[code] === undefined || NO_CHARACTER.test(unicode);
    if (isTexFont && (isUnsaid || family === TEX_LARGE_SYMBOLS)) return family.get(code) ?? UNMAPPED;
    if (family === WINGDINGS && unicode.charCodeAt(0) < 256) return family.get(unicode.charCodeAt(0)) ?? UNMAPPED;
    if (map?.[code] === undefined && (name.length > 1 || code > 126) && name !== "space")
      return family?.get(code) ?? UNMAPPED;
  } else if (map ? map[code] === undefined : !((font.widths?.[32] ?? Infinity) <= WIDEST_SPACE)) return UNMAPPED;
  if (unicode.trim() === "" && unicode !== "\v" && unicode !== "\f") return " ";
  if (!NO_CHARACTER.test(unicode)) return unicode;
  return family?.get(unicode.charCodeAt(0) - PRIVATE_SYMBOLS) ?? UNMAPPED;
}

function plain(text: string): string {
  return (
    text
      // Word gives each letter of a formula twice.
      .replace(/^([\u{1d400}-\u{1d7ff}])[\u{1d400}-\u{1d7ff}]$/u, "$1")
      .replace(VARIANT, (variant) => variant.normalize("NFKC"))
      .replaceAll("ϵ", "ε")
      .replaceAll("′", "'")
      .replaceAll("″", "''")
      .replaceAll("\u00ad", "-")
      .replace(/\p{Cf}/gu, "")
  );
}

/** TeX's large symbols hang from their origin. These are the sizes `\big`, `\Big`, `\bigg` and `\Bigg`, and operators. */
function dropOf(code: number): number {
  const steps = [
    [16, 0.81],
    [18, 1.11],
    [32, 1.41],
    [48, 1.71],
    [70, 1.15],
    [98, 0.85],
    [104, 0],
  ];
  return steps.find(([end]) => code < end)?.[1] ?? 1.11;
}
