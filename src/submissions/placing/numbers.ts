import { type Numerals, spellNumber } from "../../documents/numerals.js";

/** The number in front of an exercise or a part. */
export interface LeadingNumber {
  /** `2.b` is 2 and 2. */
  readonly parts: readonly number[];
  /** How it is written, such as `(letter)`. The numbers of one level are mostly written alike. */
  readonly style: string;
  readonly numerals: Numerals;
  /** It follows a word like "Exercise". */
  readonly isWorded: boolean;
  readonly typed: string;
}

export const EXERCISE_WORD =
  "(?:(?:answer|solution|response)s?[ _](?:to|for|of)[ _])?(?:question|problem[ae]?|exercise|task|answer|solution|ans|ex|prob|ques|qn|q|quest[aã]o|pregunta|ejercicio|exerc[ií]cio|exercice|aufgabe|frage|domanda|esercizio|opgave|zadanie|soal|задани[ея]|задача|упражнение|вопрос|سوال|سؤال|문제|问题|[习练][题习]|题目?|第)";
const PART_WORD = "part[ei]?|teil|inciso|apartado|пункт|section";
const WORDED = new RegExp(
  String.raw`^(?:(${EXERCISE_WORD}|#(?=\d+(?: |$)))|(?:${PART_WORD})(?!\p{L}))\.?\s*(?:no\.?|#|№|n[º°o])?\s*`,
  "iu",
);
const NUMBER =
  /^([([]?) ?(\d{1,3}(?:[.-]\d{1,3}){0,4}(?!\d)(?:[.-]?[a-z](?![\p{L}\d']))?|[a-z](?!\p{Script=Latin})|[ivx]{2,4}(?!\p{L})|[一二三四五六七八九十]{1,3}|[а-е](?!\p{L}))题? ?(\.?[)\]]\.?|[.:,](?!\d)|-(?= )|)\s*/iu;
const CITED = new RegExp(String.raw`(?<=\s)${EXERCISE_WORD}\.? ?\d{1,2}(?:\.\d{1,2}){1,3}[a-z]?(?=$|:)`, "iu");
const ORDINALS = "اول دوم سوم چهارم پنجم ششم هفتم هشتم".split(" ");
const VALUES = new Map(
  (["roman", "chinese"] as const).flatMap((numerals) =>
    Array.from({ length: 30 }, (_, index) => [spellNumber(index + 1, numerals), index + 1] as const),
  ),
);

function letterValue(letter: string): number {
  return "абвгде".indexOf(letter) + 1 || letter.charCodeAt(0) - 96;
}

/** `Q` and `Question` are one word. One that announces an answer has no initial, as it goes with any. */
function initialOf(word: string): string {
  return /^(?:ans|sol|resp)/i.test(word) ? "" : /^\p{Script=Han}/u.test(word) ? "题" : word[0].toLowerCase();
}

/** Whether the id counts in a series of its own: `mc1` beside `1-table` is not exercise 1. */
export function countsApart(id: string, ids: readonly string[]): boolean {
  const prefixOf = (name: string): string =>
    name
      .toLowerCase()
      .replace(/[_-]?\d.*/, "")
      .replace(new RegExp(`^${EXERCISE_WORD}$`, "u"), "");
  const [prefix, [number]] = [prefixOf(id), partsOfId(id)];
  return prefix !== "" && ids.some((other) => prefixOf(other) !== prefix && partsOfId(other)[0] === number);
}

/** The numbers in an id: 2 and 2 for `q2b-table`. Those of `bonus1` are not in the count of the exercises. */
export function partsOfId(id: string): number[] {
  const [, numbered = ""] = /^(?!opt|extra|bonus)\D*(\d.*)$/.exec(id.toLowerCase()) ?? [];
  const parts: number[] = [];
  for (const [word] of numbered.matchAll(/\d+|[a-z]+/g)) {
    const isRoman = /^[ivx]+$/.test(word) && (word.length > 1 || /[a-h]\W/.test(numbered));
    const value = /\d/.test(word) ? Number(word) : isRoman ? VALUES.get(word) : word.length === 1 && letterValue(word);
    if (value === undefined || value === false) break;
    parts.push(value);
  }
  return parts;
}

/** The numbers at the start of a line in plain signs, as in `2. (a)`. One that is `setOff` needs no punctuation. */
export function leadingNumbers(line: string, setOff: boolean): { numbers: LeadingNumber[]; rest: string } {
  const numbers: LeadingNumber[] = [];
  let rest = line
    .replace(/^\s*(?:#{2,6}\s*|[-*•] |(?:解答?|答案?|[Aa]nswer|[Ss]olution): ?(?=[([]?\w[.)\]]))?/, "")
    .replace(new RegExp(ORDINALS.join("|")), (word) => `${ORDINALS.indexOf(word) + 1}`);
  if (setOff) rest = rest.replace(/^(\d+),(\d+)$/, "$1.$2");
  while (numbers.length < 3) {
    const [word = "", named] = WORDED.exec(rest) ?? [];
    const [typed, opener, digits, closer] = NUMBER.exec(rest.slice(word.length)) ?? [];
    if (typed === undefined) break;
    const after = rest.slice(word.length + typed.length);
    const name = digits.toLowerCase();
    const isDecimal = /^\d/.test(name);
    const numerals = isDecimal ? "decimal" : /^[ivx]+$/.test(name) ? "roman" : VALUES.has(name) ? "chinese" : "letter";
    const parts = isDecimal ? partsOfId(name) : [VALUES.get(name) ?? letterValue(name)];
    // 第 only makes an ordinal; the word after the number says of what.
    const ordinalOf = word.startsWith("第")
      ? (/题$|^(?:[题題问問]|小题|部分)/.exec(typed.includes("题") ? "题" : after)?.[0] ?? "")
      : undefined;
    if (ordinalOf === "") break;
    const exercise = ordinalOf === undefined || /^[题題]/.test(ordinalOf) ? named : undefined;
    const isPlain =
      word !== ""
        ? isDecimal || numerals === "chinese" || (/\s$/.test(word) && (closer !== "" || after === "" || !exercise))
        : closer === ""
          ? opener === "" &&
            isDecimal &&
            numbers.length === 0 &&
            (setOff || /\d[.-]\w/.test(name) || (parts.length > 1 && after === "") || /^\(\w\)/.test(after))
          : // `A: a` gives a set, `a, b` lists symbols, and `(a)+b` is a string.
            (opener === "" || /[)\]]/.test(closer)) &&
            (isDecimal || numerals === "chinese" || (/^[.)]/.test(closer) && !/^[-+*/$#,)]/.test(after))) &&
            (closer !== "," || numerals === "chinese" || /^\P{Script=Latin}/u.test(after));
    if (!isPlain) break;
    const letterCase = name === digits ? "" : "capital ";
    const frame = opener === "" ? (closer.includes(")") ? ")" : ".") : "()";
    numbers.push({
      parts,
      numerals,
      style:
        word === ""
          ? `${letterCase}${numerals} ${parts.length} ${frame}`
          : exercise
            ? `exercise ${initialOf(exercise)}`
            : "part",
      isWorded: exercise !== undefined,
      typed: (word + typed).trim(),
    });
    rest = after;
  }
  // `1 Dragon book, exercise 4.7` has a number of the student's and one of the sheet's.
  const cited = rest.length < 80 && (setOff || numbers.length === 1) ? CITED.exec(rest) : null;
  if (cited && !numbers.some(({ isWorded }) => isWorded))
    numbers.push(...leadingNumbers(cited[0], true).numbers.slice(0, 1));
  return { numbers, rest };
}
