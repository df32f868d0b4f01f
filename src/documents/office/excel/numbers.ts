/** Excel's own formats, which a file names by number only. */
const BUILT_IN: Readonly<Record<number, string>> = {
  1: "0",
  2: "0.00",
  3: "#,##0",
  4: "#,##0.00",
  9: "0%",
  10: "0.00%",
  37: "#,##0;(#,##0)",
  38: "#,##0;(#,##0)",
};
const BUILT_IN_DATES = [
  [14, 22],
  [27, 36],
  [45, 47],
  [50, 58],
];
/** Quoted text, an escaped sign, padding, a colour or a currency, a pattern of digits, or any other sign. */
const TOKEN = /"[^"]*"|[\\_*].|\[[^\]]*\]|General|[#0?][#0?,]*(?:\.[#0?]*)?|./gi;
/** Excel allows no longer one. */
const FORMAT_LENGTH = 255;
const DAY = 86_400_000;

export function builtInFormat(id: number): string {
  return BUILT_IN[id] ?? (BUILT_IN_DATES.some(([first, last]) => id >= first && id <= last) ? "yyyy-mm-dd" : "General");
}

/** A date is spelt out as one, since it is most likely an entry such as `1/2` that Excel took for a date. */
export function shownDate(date: Date): string | undefined {
  return Number.isNaN(date.getTime()) ? undefined : `(the date ${date.toISOString().slice(0, 10)})`;
}

export function shownNumber(stored: string, format: string, countsFrom1904: boolean): string {
  const value = Number(stored);
  if (stored.trim() === "" || !Number.isFinite(value)) return stored;
  const sections = format.slice(0, FORMAT_LENGTH).split(";");
  const own = value < 0 ? sections[1] : value === 0 ? sections[2] : undefined;
  const tokens: string[] = (own ?? sections[0]).match(TOKEN) ?? [];
  if (tokens.some((token) => /^[dmyhs]$/i.test(token))) {
    const epoch = countsFrom1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30);
    return shownDate(new Date(epoch + Math.round(value * DAY))) ?? stored;
  }
  const isDigits = (token: string): boolean => /^(?:[#0?@]|General)/i.test(token);
  // Fractions and exponents have several patterns of digits.
  if (tokens.filter(isDigits).length > 1) return inDigits(value, "General");
  const amount = Math.abs(value) * (tokens.includes("%") ? 100 : 1);
  const shown = tokens.map((token) => (isDigits(token) ? inDigits(amount, token) : literalOf(token))).join("");
  return value < 0 && own === undefined ? `-${shown}` : shown;
}

function inDigits(value: number, pattern: string): string {
  // Excel keeps 15 digits; the rest is the noise of binary fractions.
  if (/^[G@]/i.test(pattern)) return `${Number(value.toPrecision(15))}`;
  const [whole, fraction = ""] = pattern.split(".");
  const zeros = (digits: string): number => Math.min(digits.split("0").length - 1, 20);
  const [before, after = ""] = value.toFixed(Math.min(fraction.length, 20)).split(".");
  const padded = before.padStart(zeros(whole), "0");
  const decimals = after.replace(/0+$/, "").padEnd(zeros(fraction), "0");
  return (
    (whole.includes(",") ? padded.replace(/\B(?=(?:\d{3})+$)/g, ",") : padded) +
    (pattern.includes(".") ? `.${decimals}` : "")
  );
}

function literalOf(token: string): string {
  if (token.startsWith('"')) return token.slice(1, -1);
  if (token.startsWith("[")) return /^\[\$([^-\]]*)/.exec(token)?.[1] ?? "";
  return /^[_*]/.test(token) ? "" : token.slice(-1);
}
