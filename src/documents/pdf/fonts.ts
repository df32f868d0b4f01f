import { signOf } from "../office/content/symbol-fonts.js";
import { identifyBitmapFont } from "./bitmap-fonts.js";
import {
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
} from "./encodings.js";
import type { PdfFont, PdfGlyph } from "./library.js";
import { type Style, UNMAPPED } from "./marks.js";

const TEX_FAMILIES: readonly (readonly [RegExp, Encoding])[] = [
  [/^(?:CMMI|LMMathItalic|r?[tp]xb?mi|NewTXB?MI)/i, TEX_MATH_ITALIC],
  [/^(?:CMB?SY|LMMathSymbols|[tp]xb?sys?$)/i, TEX_SYMBOLS],
  [/^(?:CMEX|LMMathExtension|[tp]xexs?$)/i, TEX_LARGE_SYMBOLS],
  [/^(?:MSAM|[tp]xsya)/i, AMS_SYMBOLS_A],
  [/^(?:MSBM|[tp]xsyb)/i, AMS_SYMBOLS_B],
  [/^LASY/i, LATEX_SYMBOLS],
];
/** Word's symbol fonts, with the name that Word has for them as the first group. */
const SYMBOL_FONT = /^(?:Standard)?(Symbol|Wingdings(?:\W?[23])?)/i;
/** Their glyphs are pieces of lines, circles and arrows. */
const DRAWING_FONT = /^(?:LINEW?10|LCIRCLEW?10|XY[A-Z]{4,5}(?:\d|-|$))/i;
const BOLD_FONT = /bold|black|heavy|demi|-medi(?:ital)?$|^CM(?:SS)?B|^(?:SF|EC)(?:BX|BI|SX|RB)|^Lin[a-z]+[TO][BZ]I?$/i;
const MONOSPACE_FONT = /mono|courier|consol|menlo|monaco|code|typewriter|^(?:CM|SF|EC|TX)(?:SL|I)?TT|NimbusMon/i;
const FORMULA_FONT = /^(?:KaTeX|MathJax|MJX)/i;

/** Controls, private codes and halves of a character. */
const NO_CHARACTER = /[\p{Cc}\p{Co}\p{Cs}\ufffd-\uffff]/u;
/** Ligatures, the styled letters of formulas, and the radicals that some writers give for whole CJK characters. */
const VARIANT = /[\ufb00-\ufb06\u{1d400}-\u{1d7ff}\u210e\u2f00-\u2fd5]/gu;
/** What PDF.js makes of TeX's angle brackets. */
const CJK_ANGLE = /[\u2329\u232a\u3008\u3009]/;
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
  const family = bitmap?.encoding ?? TEX_FAMILIES.find(([pattern]) => pattern.test(name))?.[1];
  const symbols = SYMBOL_FONT.exec(name)?.[1]
    .toLowerCase()
    .replace(/\W?(\d)/, " $1");
  const textOf = (glyph: PdfGlyph): string => {
    if (bitmap) return bitmapText(bitmap.encoding, glyph.originalCharCode);
    if (family) return texText(font, family, glyph);
    return symbols ? symbolText(font, symbols, glyph) : (strandedSign(glyph) ?? namedText(font, glyph));
  };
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
        const text = plain(textOf(glyph));
        const overhang = family === TEX_MATH_ITALIC ? (ITALIC_CORRECTIONS.get(text) ?? 0) : 0;
        character = { text, overhang, drop: family === TEX_LARGE_SYMBOLS ? dropOf(code) : 0 };
        known.set(code, character);
      }
      return character;
    },
  };
}

/** pdfTeX names the glyph of `A` "a65", dvipdfmx "x41" and Ghostscript "A". */
function isNamedByCode(code: number, glyph: string | undefined): boolean {
  const hex = code.toString(16).toUpperCase().padStart(2, "0");
  return glyph === `a${code}` || glyph === `x${hex}` || glyph === String.fromCharCode(code);
}

function bitmapText(encoding: Encoding, code: number): string {
  const isLatin = encoding === TEX_TEXT && (code < 128 || code >= 192);
  return encoding.get(code) ?? (isLatin ? String.fromCharCode(code) : UNMAPPED);
}

function texText(font: PdfFont, family: Encoding, glyph: PdfGlyph): string {
  const { originalCharCode: code, unicode } = glyph;
  const named = namedText(font, glyph);
  // For a name that it does not know, PDF.js gives the ASCII character of the code, which the font may not even have.
  const isGuessed = unicode === String.fromCharCode(code) && ![...family.values()].includes(unicode);
  const isUnsaid = isGuessed || named === UNMAPPED || CJK_ANGLE.test(named);
  return isUnsaid && !font.composite ? (family.get(code) ?? UNMAPPED) : named;
}

function symbolText(font: PdfFont, family: string, glyph: PdfGlyph): string {
  const code = glyph.unicode.charCodeAt(0);
  const isCoded = (code & ~0xff) === PRIVATE_SYMBOLS || (code < 256 && family !== "symbol" && font.toUnicode?._map);
  const named = isCoded ? UNMAPPED : namedText(font, glyph);
  if (named !== UNMAPPED || (!isCoded && font.composite)) return named;
  return signOf(isCoded ? code & 0xff : glyph.originalCharCode, family);
}

/** A writer that lacks a symbol font keeps its codes in another. Only the signs of grammars are safe to guess. */
function strandedSign({ unicode }: PdfGlyph): string | undefined {
  const code = unicode.charCodeAt(0) - PRIVATE_SYMBOLS;
  if (!(code >= 0 && code < 256)) return undefined;
  return ["symbol", "wingdings"].map((family) => signOf(code, family)).find((sign) => "→⇒ε•".includes(sign));
}

function glyphName(font: PdfFont, code: number): string {
  return font.composite ? "" : font.differences?.[code] || font.defaultEncoding?.[code] || "";
}

/** What the font itself says. */
function namedText(font: PdfFont, { originalCharCode: code, unicode }: PdfGlyph): string {
  const [map, name] = [font.toUnicode?._map, glyphName(font, code)];
  const isCodedByCharacter = font.composite
    ? !map && (font.widths?.[32] ?? Infinity) <= WIDEST_SPACE
    : code < 127 && (name.length <= 1 || name === "space");
  const isSaid = map?.[code] !== undefined || isCodedByCharacter;
  if (isSaid && /^[\t\n\r\p{Zs}]+$/u.test(unicode)) return " ";
  return TEX_GLYPH_NAMES.get(name) ?? (isSaid && !NO_CHARACTER.test(unicode) ? unicode : UNMAPPED);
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
