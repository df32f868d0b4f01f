import { rememberedFor } from "../grammar/remembered.js";
import { foldLookAlikes } from "../notation/markup/inline.js";

export interface Heading {
  /** Counted from 0. */
  readonly index: number;
  /** Absent if it names a question that the assignment lacks. */
  readonly id?: string;
  /** The name as typed. */
  readonly name: string;
  /** What follows on the same line. */
  readonly rest: string;
  /** It is set off as a heading, so that `rest` is more likely a title than an answer. */
  readonly marked: boolean;
  /** It says that it carries on an answer, or names a part of one. */
  readonly continues: boolean;
}

interface Candidate extends Heading {
  /** How it is dressed; the headings of one file are mostly dressed alike. */
  readonly form: string;
  readonly strength: number;
}

const STRENGTH = { bareNumber: 0, markedNumber: 1, plain: 2, strong: 3 } as const;
const WORD =
  "(?:(?:answer|solution|response)s? (?:to|for) )?(?:question|problem|exercise|task|answer|solution|ans|ex|prob|ques|qn|q|quest[aã]o|pregunta|ejercicio|exerc[ií]cio|exercice|aufgabe|frage|domanda|esercizio|문제|问题|习题|题目?|第)";
const OPENING =
  /^\s{0,12}(#{1,6}\s*|\\(?:sub){0,2}(?:section|paragraph)\*?\{|<h[1-6][^<>]{0,100}>|={2,}\s*|-{2,}\s*|\\item\[|\/\/\s*)?((?:\*\*|__|\*|\\textbf\{|<b>|<strong>|[[(]){0,2})\s*/i;
const WORDED = new RegExp(String.raw`^${WORD}\.?\s*(?:no\.?|#|n[º°])?\s*`, "iu");
const NAME =
  /^[\p{Script=Latin}\p{Script=Greek}\p{Script=Cyrillic}\d](?:[\p{Script=Latin}\p{Script=Greek}\p{Script=Cyrillic}\d]|[._-](?=[\p{L}\d]))*/u;
const CLOSING = /^题?\s*(?:\*\*|__|\*(?!\S)|\}|<\/\w+>|[\])]|[.:、]|-(?=\s)|={2,}|-{2,}|#+$|\s)*/;
const POINTS = /^[([]\s*[\d.]+\s*(?:points?|pts?|marks?|p)\.?\s*[)\]][\s.:*]*/i;

/** Tells question ids however they are spelled: `Q1`, `q01`, and `1` after a word like "Question". */
export class QuestionIds {
  private readonly byFolded: ReadonlyMap<string, string>;
  private readonly byNumber = new Map<string, string | undefined>();

  readonly ids: readonly string[];

  constructor(questions: readonly { readonly id: string }[]) {
    const ids = questions.map(({ id }) => id);
    this.ids = ids;
    this.byFolded = new Map(ids.map((id) => [id.toLowerCase(), id]));
    for (const id of ids) {
      const number = numberIn(id);
      if (number) this.byNumber.set(number, this.byNumber.has(number) ? undefined : id);
    }
  }

  exact(name: string): string | undefined {
    return this.byFolded.get(name.toLowerCase());
  }

  numbered(name: string): string | undefined {
    return /^\d/.test(name) ? this.byNumber.get(numberIn(name) ?? "") : undefined;
  }

  /** The id that a file, a sheet or a key is named after. */
  named(text: string): string | undefined {
    const name = text.trim();
    return (
      this.exact(name) ??
      this.exact(name.replace(WORDED, "")) ??
      this.numbered(name.replace(WORDED, "").replace(/^[_-]/, ""))
    );
  }

  /** The same for `hw3_q2`, and for `q2-1` or `q2 (1)`, as an LMS or a browser renames a second copy. */
  inFileName(stem: string): string | undefined {
    const words = stem
      .split(/[\s_-]+/)
      .filter((word) => !/^\d/.test(word))
      .flatMap((word) => this.exact(word) ?? []);
    // `q1-5` may be a range of questions, which their headings then tell apart.
    return (
      this.named(stem) ?? this.named(stem.replace(/-\d$| \(\d\)$/, "")) ?? (words.length === 1 ? words[0] : undefined)
    );
  }

  /** Spelled like the ids, as `q9` is beside `q1`. */
  resembles(name: string): boolean {
    const stem = /^(\D+)\d+[a-z]?$/.exec(name.toLowerCase())?.[1];
    return (
      stem !== undefined &&
      [...this.byFolded.keys()].some((id) => id.startsWith(stem) && /^\d/.test(id.slice(stem.length)))
    );
  }
}

function numberIn(name: string): string | undefined {
  return /^\D*0*(\d.*)$/.exec(name.toLowerCase())?.[1].replace(/[._-](?=[a-z])/, "");
}

function findCandidates(lines: readonly string[], ids: QuestionIds): Candidate[] {
  const candidates = lines.flatMap((line, index): Candidate[] => {
    const candidate = /^\s*(?:\||$)/.test(line)
      ? undefined
      : readCandidate(ids, line, /^\s*(?:={3,}|-{3,})\s*$/.test(lines[index + 1] ?? ""));
    return candidate ? [{ ...candidate, index }] : [];
  });
  // States may be called q0, q1, ...; whatever is dressed like `q0` is a state.
  const stateForms = new Set(candidates.filter(({ id, name }) => !id && /^\D*0$/.test(name)).map(({ form }) => form));
  return candidates.filter(({ form }) => !stateForms.has(form));
}

export function findHeadings(lines: readonly string[], ids: QuestionIds): Heading[] {
  const kept = findCandidates(lines, ids);
  const strongest = kept.reduce((most, { id, strength }) => (id ? Math.max(most, strength) : most), -1);
  const strongIds = new Set(kept.filter(({ strength }) => strength === STRENGTH.strong).map(({ id }) => id));
  const headings = kept.filter(
    ({ id, strength, index }) =>
      strength >= Math.max(strongest, id ? 0 : STRENGTH.markedNumber) ||
      (strength === STRENGTH.plain && id && !strongIds.has(id) && !lines[index].includes("\t")),
  );
  // A bare `1.` may as well number a list, which would repeat or run backwards.
  const order = headings.map(({ id }) => ids.ids.indexOf(id ?? ""));
  const orderly = order.every((position, index) => index === 0 || position > order[index - 1]);
  return strongest === STRENGTH.bareNumber && !orderly ? [] : headings;
}

/** Lines that name a question like a heading but were not taken for one, other than table rows and numbered lists. */
export function findStrayLabels(lines: readonly string[], ids: QuestionIds, headings: readonly Heading[]): Heading[] {
  const starts = new Set(headings.map(({ index }) => index));
  const listed = new Set<number>();
  let counted = new Set<number>();
  lines.forEach((line, index) => {
    if (starts.has(index)) counted = new Set();
    const number = Number(/^\W{0,20}(\d{1,4})/.exec(line)?.[1]);
    // A list counts up from 0 or 1 within one answer.
    if (number <= 1 || counted.has(number - 1)) {
      counted.add(number);
      listed.add(index);
    }
  });
  return findCandidates(lines, ids).filter(
    ({ id, index }) => id && !starts.has(index) && !listed.has(index) && !/\t.*\t/.test(lines[index]),
  );
}

const readCandidate = rememberedFor(
  (ids: QuestionIds, raw: string, underlined: boolean): Omit<Candidate, "index"> | undefined => {
    const line = foldLookAlikes(raw.slice(0, 300)).trimEnd();
    const [opening, marker = "", emphasis] = OPENING.exec(line) as RegExpExecArray;
    const text = line.slice(opening.length);
    const direct = NAME.exec(text)?.[0] ?? "";
    const word = ids.exact(direct) || ids.resembles(direct) ? "" : (WORDED.exec(text)?.[0] ?? "");
    let name = NAME.exec(text.slice(word.length))?.[0];
    if (name === undefined) return undefined;
    const lookUp = (typed: string): string | undefined =>
      ids.exact(typed) ??
      ids.numbered(typed) ??
      (ids.resembles(typed) ? ids.numbered(typed.replace(/^\D+/, "")) : undefined);
    let length = word.length + name.length;
    const part = /^\s?\(?([a-z])\)/i.exec(text.slice(length));
    if (part && lookUp(name + part[1])) [name, length] = [name + part[1], length + part[0].length];
    // `Q5.10` is the answer 10, and `q1a` a part of q1, unless a question has that very name.
    const stem = lookUp(name) ? undefined : /^(.*?\d)(?:[a-z]|\..+)$/i.exec(name)?.[1];
    const isPart = stem !== undefined && lookUp(stem) !== undefined;
    if (isPart && name[stem.length] === "." && !marker) length -= name.length - stem.length;
    const id = lookUp(isPart ? stem : name);
    const isNumber = /^\d/.test(name) && word === "";
    if (!id && !(ids.resembles(name) || (/^\d/.test(name) && (word.trim().length > 1 || word.toLowerCase() === "q"))))
      return undefined;

    const closing = CLOSING.exec(text.slice(length))?.[0] ?? "";
    const tail = text.slice(length + closing.length) + raw.slice(300);
    const marked =
      marker !== "" || underlined || !!(/\*\*|__|bf|<[bs]/i.test(emphasis) && !/\*\*|__|\}|<\//.test(closing));
    const dressed = marked || /\*\*|__|bf|<[bs]/i.test(emphasis);
    const punctuated = /[.:)\]、\t-]/.test(closing) || POINTS.test(tail);
    if (!dressed && !punctuated && tail !== "" && (word.trim().length < 2 || !/^[(\p{Lu}]/u.test(tail)))
      return undefined;
    if (isNumber && !dressed && (!punctuated || /->|→|::=|=/.test(tail) || isPart)) return undefined;
    const strength = isNumber
      ? dressed
        ? STRENGTH.markedNumber
        : STRENGTH.bareNumber
      : dressed || word.trim().length > 1
        ? STRENGTH.strong
        : STRENGTH.plain;
    const rest = (
      marked
        ? tail
            .replace(/(?:\*\*|__|<\/\w{1,9}>){0,3}(?:\s[#=-]{2,80})?$/, "")
            .replace(/\}$/, (brace) => (opening.includes("{") ? "" : brace))
        : tail
    ).replace(POINTS, "");
    const continued = /^\(?(?:cont(?:inued|'?d|\.)?)\)?[.:]?$/i.test(rest);
    const form = `${marker.trim()}${emphasis}${word}${name.replace(/\d.*/, "")} ${closing.trim()}`;
    return {
      id,
      name: word + name,
      rest: continued ? "" : rest,
      marked,
      continues: continued || isPart,
      form,
      strength,
    };
  },
);
