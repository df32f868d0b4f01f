// The characters of fonts that do not name them. In the rows, U+FFFD marks a code without one.
import { UNMAPPED } from "./marks.js";

export type Encoding = ReadonlyMap<number, string>;

/** TeX draws these over or against another glyph. */
export const [NEGATION_SLASH, MAPS_TO_BAR] = ["\u0338", "\u22a6"];

function encoding(rows: Record<number, string>): Encoding {
  return new Map(
    Object.entries(rows)
      .flatMap(([first, row]) =>
        [...row].map((character, index): [number, string] => [Number(first) + index, character]),
      )
      .filter(([, character]) => character !== UNMAPPED),
  );
}

const CAPITALS = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";

export const TEX_MATH_ITALIC = encoding({
  0: "ΓΔΘΛΞΠΣΥΦΨΩαβγδεζηθικλμνξπρστυφχψωεϑϖϱςφ↼↽⇀⇁  ▷◁0123456789.,</>⋆∂",
  65: `${CAPITALS}♭♮♯⌣⌢ℓ${CAPITALS.toLowerCase()}ıȷ℘\u20d7⁀`,
});

export const TEX_SYMBOLS = encoding({
  0: "−·×∗÷⋄±∓⊕⊖⊗⊘⊙◯∘•≍≡⊆⊇≤≥⪯⪰∼≈⊂⊃≪≫≺≻←→↑↓↔↗↘≃⇐⇒⇑⇓⇔↖↙∝′∞∈∋△▽",
  54: `${NEGATION_SLASH}${MAPS_TO_BAR}∀∃¬∅ℜℑ⊤⊥ℵ${CAPITALS}∪∩⊎∧∨⊢⊣⌊⌋⌈⌉{}⟨⟩|‖↕⇕\\≀√⨿∇∫⊔⊓⊑⊒§†‡¶♣♢♡♠`,
});

/** Of a delimiter that is built from pieces, one piece stands for the whole. */
export const TEX_LARGE_SYMBOLS = encoding({
  0: "()[]⌊⌋⌈⌉{}⟨⟩|‖/\\()()[]⌊⌋⌈⌉{}⟨⟩/\\()[]⌊⌋⌈⌉{}⟨⟩/\\/\\()[]        {}      ⟨⟩⊔⊔∮∮⊙⊙⊕⊕⊗⊗∑∏∫∪∩⊎∧∨∑∏∫∪∩⊎∧∨⨿⨿",
  98: "ˆˆˆ˜˜˜[]⌊⌋⌈⌉{}√√√√√   ↑↓    ⇑⇓",
});

export const AMS_SYMBOLS_A = encoding({
  0: "⊡⊞⊠□■▪◊⧫↻↺⇌⇋⊟⊩⊪⊨↠↞⇇⇉⇈⇊↾⇂↿⇃↣↢⇆⇄↰↱⇝↭↫↬≗≿≳⪆⊸∴∵≑≜≾≲⪅⪕⪖⋞⋟≼≦⩽≶‵-≓≒≽≧⩾≷⊏⊐▷◁⊵⊴★≬▼▶◀→←△▲▽",
  88: "✓",
});

export const AMS_SYMBOLS_B = encoding({ 40: "⊊⊋⊈⊉∦∤∤∦⊬⊮⊭⊯⋭⋬⋪⋫↚↛⇍⇏⇎↮⋇∅∄", 65: CAPITALS, 108: "⋖⋗", 127: "϶" });

export const LATEX_SYMBOLS = encoding({ 1: "◁⊴▷⊵", 48: "℧⋈□◇", 58: "∼⇝⊏⊐" });

/** Where TeX's text fonts depart from Latin-1. The old fonts have their ligatures from 11, the new ones from 27. */
export const TEX_TEXT = encoding({ 0: "`´ˆ˜¨˝˚ˇ˘¯˙ﬀﬁﬂﬃﬄ“”„«»–—  ıȷﬀﬁﬂﬃﬄ␣", 127: "-", 136: "•", 255: "ß" });

/** TeX's names that PDF.js lacks or takes for another character. They outlast a change of codes. */
export const TEX_GLYPH_NAMES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    epsilon1: "ε",
    negationslash: NEGATION_SLASH,
    mapsto: MAPS_TO_BAR,
    prime: "′",
    star: "⋆",
    angbracketleft: "⟨",
    angbracketright: "⟩",
    turnstileleft: "⊢",
    turnstileright: "⊣",
    lessdot: "⋖",
    greaterdot: "⋗",
    visiblespace: "␣",
  }),
);

/** In ems. TeX leaves this much after a leaning letter in a formula, which would pass for a space. */
export const ITALIC_CORRECTIONS: ReadonlyMap<string, number> = new Map(
  Object.entries({ VY: 0.22, FPTWΓ: 0.14, MNUf: 0.11, CHIJKXZ: 0.07, BESj: 0.05 }).flatMap(([letters, room]) =>
    [...letters].map((letter): [string, number] => [letter, room]),
  ),
);
