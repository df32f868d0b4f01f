/** How a counter is shown. */
export type Numerals = "decimal" | "letter" | "capital" | "roman" | "capital-roman" | "chinese" | "circled";

const ROMAN = Object.entries({ c: 100, xc: 90, l: 50, xl: 40, x: 10, ix: 9, v: 5, iv: 4, i: 1 });
const CHINESE = "〇一二三四五六七八九";

/** In digits where the numerals have no such number. */
export function spellNumber(value: number, numerals: Numerals): string {
  if (!Number.isInteger(value) || value < 1 || value > 99) return `${value}`;
  switch (numerals) {
    case "letter":
      return String.fromCharCode(97 + ((value - 1) % 26)).repeat(Math.ceil(value / 26));
    case "capital":
      return spellNumber(value, "letter").toUpperCase();
    case "roman": {
      const [sign, worth] = ROMAN.find(([, worth]) => worth <= value) as [string, number];
      return worth === value ? sign : sign + spellNumber(value - worth, numerals);
    }
    case "capital-roman":
      return spellNumber(value, "roman").toUpperCase();
    case "chinese": {
      const [tens, ones] = [Math.floor(value / 10), value % 10];
      return (tens > 1 ? CHINESE[tens] : "") + (tens > 0 ? "十" : "") + (ones > 0 ? CHINESE[ones] : "");
    }
    case "circled":
      return value <= 20 ? String.fromCharCode(0x245f + value) : `${value}`;
    default:
      return `${value}`;
  }
}
