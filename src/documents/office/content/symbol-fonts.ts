/** Stands for a sign of a symbol font that has no known meaning. */
export const UNKNOWN_SIGN = "\ufffd";

/** For each font, stretches of signs by the code of the first. Arrows and dots are given in their plainest form. */
const FONTS = new Map<string, Readonly<Record<number, string>>>([
  [
    "symbol",
    {
      32: " !∀#∃%&∋()*+,-./0123456789:;<=>?≅ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ[∴]⊥_‾αβχδεφγηιϕκλμνοπθρστυϖωξψζ{|}~",
      160: "€ϒ′≤⁄∞ƒ♣♦♥♠↔←↑→↓°±″≥×∝∂•÷≠≡≈…|—↵ℵℑℜ℘⊗⊕∅∩∪⊃⊇⊄⊂⊆∈∉∠∇®©™∏√⋅¬∧∨⇔⇐⇑⇒⇓◊⟨®©™∑",
      241: "⟩∫",
    },
  ],
  [
    "wingdings",
    {
      74: "☺",
      76: "☹",
      108: "●",
      110: "■□",
      128: "⓪①②③④⑤⑥⑦⑧⑨⑩⓿❶❷❸❹❺❻❼❽❾❿",
      158: "·•",
      167: "▪☐",
      216: "➢",
      223: "←→↑↓↖↗↙↘⇐⇒⇑⇓",
      239: "⇐⇒⇑⇓⇔⇕",
      251: "✗✓☒☑",
    },
  ],
  ["wingdings 2", { 79: "✗✓☒☑☒☒", 105: "⓪①②③④⑤⑥⑦⑧⑨⑩", 149: "·•●●", 163: "☐" }],
  ["wingdings 3", { 33: "←→↑↓", 102: "←→↑↓" }],
  ["webdings", {}],
  ["mt extra", {}],
]);

/** Symbol fonts have their signs at the codes of plain letters, and again from U+F020. */
export function inFont(text: string, font: string | undefined): string {
  const stretches = FONTS.get(font?.toLowerCase() ?? "");
  if (!stretches) return text;
  return text.replace(/[!-\xff\uf020-\uf0ff]/g, (character) => {
    const code = character.charCodeAt(0) & 0xff;
    const [first, signs] = Object.entries(stretches).findLast(([start]) => Number(start) <= code) ?? ["32", " "];
    return signs[code - Number(first)] ?? UNKNOWN_SIGN;
  });
}

/** A sign that is given by its font and code. */
export function signOf(code: number, font: string | undefined): string {
  if (!(code >= 32 && code <= 0x10ffff)) return UNKNOWN_SIGN;
  const sign = inFont(String.fromCodePoint(code), font);
  return /\p{Co}/u.test(sign) ? UNKNOWN_SIGN : sign;
}
