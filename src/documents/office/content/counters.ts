import { type Numerals, spellNumber } from "../../numerals.js";

/** One more than Word has. */
export const LIST_LEVELS = 10;
/** Far more than any number with its words, like `Question %1.%2:`. */
const PATTERN_LENGTH = 200;

export interface ListLevel {
  readonly start: number;
  /** Absent where the level shows no number. */
  readonly numerals?: Numerals | ((value: number) => string);
  /** `%1` is the number of the outermost level. Empty for a bullet. */
  readonly pattern: string;
  /** How many of the outer levels start this one again. By default, all do. */
  readonly restartedBy?: number;
  /** Whether the numbers of outer levels are shown in digits here. */
  readonly allDigits?: boolean;
}

/** In points, where a list does not say how far a level is indented. */
export function levelIndent(level: number): number {
  return level * 18;
}

export function withLeadingZero(value: number): string {
  return `${value}`.padStart(2, "0");
}

/** Numerals that have one sign for each number. */
export function fromSigns(signs: string): (value: number) => string {
  return (value) => signs[value - 1] ?? `${value}`;
}

export const HEAVENLY_STEMS = fromSigns("甲乙丙丁戊己庚辛壬癸");

/** How far each level of one list has counted. */
export class Counters {
  private readonly values: (number | undefined)[] = [];

  /** Counts an item at a level, from 0, and gives the number that it shows. */
  next(levels: readonly (ListLevel | undefined)[], level: number, restartAt?: number): string {
    const { values } = this;
    const startOf = (index: number): number => levels[index]?.start ?? 1;
    for (let outer = 0; outer < level; outer++) values[outer] ??= startOf(outer);
    values[level] = restartAt ?? (values[level] ?? startOf(level) - 1) + 1;
    for (let inner = level + 1; inner < values.length; inner++)
      if (level < (levels[inner]?.restartedBy ?? inner)) values[inner] = undefined;
    const { pattern = "", allDigits } = levels[level] ?? {};
    const spell = (index: number): string => {
      const numerals = allDigits ? "decimal" : levels[index]?.numerals;
      const value = values[index] ?? startOf(index);
      return typeof numerals === "string" ? spellNumber(value, numerals) : (numerals?.(value) ?? "");
    };
    return pattern
      .slice(0, PATTERN_LENGTH)
      .replace(/%([1-9])/g, (_, digit: string) => spell(Number(digit) - 1))
      .trim();
  }
}
