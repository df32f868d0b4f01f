import type { Entry } from "./entries.js";
import type { LeadingNumber } from "./numbers.js";

/** The blocks from one label up to the next. */
export interface Section {
  /** The numbers that it stands under, outermost first. */
  readonly path: readonly Level[];
  /** Indices of blocks; `end` is the first after it. */
  readonly start: number;
  end: number;
  /** It is one of a list of tasks that stands before the answers. */
  setsTask?: boolean;
}

export interface Level extends LeadingNumber {
  /** The block that holds it. */
  readonly index: number;
  /** Present if that is a heading. */
  readonly depth?: number;
}

/** A heading that only announces the answer to the exercise above it. */
const ANSWER_HEADING =
  /^\W*(?:answers?|solutions?|ans|sol|lösung|antwort|soluci[oó]n|respuesta|resposta|réponse|решение|ответ|解答?|答案?)\W*$/iu;

const OTHER_WORK =
  /optional|bonus|extra|appendix|exercise|problem|discussion|references|^(?:source |\w+ )?(?:code|listing|implementation)|附加|选做|思考题/i;

/** In characters. Anything shorter is an answer like "true". */
const SHORTEST_TASK = 6;

/** The section of each block. */
export function outlineOf(entries: readonly Entry[]): Section[] {
  let section: Section = { path: [], start: 0, end: 0 };
  /** The numbered sentences so far that have nothing under them. */
  let listed: Section[] = [];
  return entries.map(({ block, numbers, text, rest, shape }, index) => {
    // A line of an answer is no heading, however large it is set.
    const isTitle =
      block.type === "label" && block.role === "heading" && (numbers.length > 0 || shape.type === "prose");
    const before = entries[index - 1]?.block;
    // On a page, a long heading runs over several lines.
    const runsOn =
      isTitle &&
      numbers.length === 0 &&
      block.page &&
      before?.type === "label" &&
      before.role === "heading" &&
      before.depth === block.depth;
    const depth = isTitle && !runsOn ? block.depth : undefined;
    const isBlank = block.type === "text" && text === "";
    // The answers that follow a list of the tasks are not all the last task's.
    const endsTasks = listed.length > 1 && numbers.length === 0 && !isBlank && !/^\p{Ll}{2}/u.test(text);
    if (endsTasks) for (const task of listed) task.setsTask = true;
    let path = endsTasks ? section.path.slice(0, -1) : section.path;
    // Students set the titles of their steps as large as the exercise's own.
    if (numbers.length === 0 && depth !== undefined && !ANSWER_HEADING.test(text))
      path = OTHER_WORK.test(text) || path.some((level) => (level.depth ?? 0) > depth) ? above(path, depth) : path;
    for (const [position, number] of numbers.entries()) {
      const level = { ...number, index, depth: position === 0 ? depth : undefined };
      path = position > 0 && level.parts[0] === 1 ? [...path, level] : withLevel(path, level);
    }
    if (numbers.length > 0 || depth !== undefined || endsTasks) section = { path, start: index, end: index };
    const isSentence =
      numbers.length === 1 && !isTitle && shape.type === "prose" && rest.length > SHORTEST_TASK && !rest.endsWith(":");
    const peers = listed.filter((other) => other.path.length === path.length);
    if (!isBlank) listed = isSentence ? [...peers, section] : [];
    section.end = index + 1;
    return section;
  });
}

/** Whether two sections are under the very same numbers. Those under none are apart. */
export function shareNumbers(left: Section, right: Section): boolean {
  return left === right || (left.path.length > 0 && left.path.at(-1)?.index === right.path.at(-1)?.index);
}

/** What a heading of this depth leaves open. */
function above(path: readonly Level[], depth: number): readonly Level[] {
  const closed = path.findIndex((level) => level.depth !== undefined && level.depth >= depth);
  return closed < 0 ? path : path.slice(0, closed);
}

const DEEPEST = 8;

function withLevel(path: readonly Level[], typed: Level): Level[] {
  const last = ({ parts }: Level): number => parts[parts.length - 1];
  // After `h`, an `i` is a letter.
  const lettered = path.findLast((open) => open.numerals === "letter" && last(open) === 8);
  const level =
    lettered && typed.numerals === "roman" && last(typed) === 1
      ? { ...lettered, ...typed, parts: [9], style: lettered.style }
      : typed;
  const follows = (open: Level): boolean =>
    open.parts.length === level.parts.length && last(open) + 1 === last(level) && open.isWorded === level.isWorded;
  // A list within an exercise does not close it, though its numbers may look like the exercise's.
  const peers = (open: Level): boolean =>
    (open.style === level.style || (open.isWorded && level.style === "exercise ")) &&
    (open.depth === undefined || level.depth !== undefined || follows(open));
  const candidates = [
    path.findLastIndex((open) => peers(open) && follows(open)),
    level.depth === undefined &&
    last(level) <= 1 &&
    level.parts.length === 1 &&
    !level.isWorded &&
    path.at(-1)?.style === level.style &&
    last(path[path.length - 1]) <= 1
      ? path.length
      : -1,
    path.findLastIndex(
      (open) =>
        peers(open) &&
        (level.depth === undefined ||
          (level.isWorded && open.parts.length === level.parts.length) ||
          (open.depth ?? level.depth) >= level.depth),
    ),
    path.findLastIndex((open) => follows(open) && open.numerals === level.numerals && open.depth === level.depth),
  ];
  const sibling = candidates.find((index) => index >= 0);
  if (sibling !== undefined && sibling < DEEPEST)
    return [...path.slice(0, sibling), { ...level, style: path[sibling]?.style ?? level.style }];
  const outer = level.depth === undefined ? path : above(path, level.depth);
  const isAbove = (open: Level): boolean =>
    open.depth !== undefined ||
    (level.depth === undefined && !level.isWorded) ||
    (open.isWorded && (!level.isWorded || level.parts.join() === "1"));
  return [...outer.filter(isAbove).slice(0, DEEPEST), level];
}

/** How a section's numbers stand to a question's. A `sibling` is another part of the same exercise. */
export type Relation = "own" | "parent" | "sibling" | "unknown" | "foreign";

/** Where the ids' numbers start in a document: at which style of label, and how many of them the document leaves out. */
export interface Alignment {
  readonly style: string;
  readonly skipped: number;
}

/** `matched` counts the question's numbers that the path has. */
export function relationOf(
  path: readonly Level[],
  id: readonly number[],
  { style, skipped }: Alignment,
): { relation: Relation; matched: number } {
  const wanted = id.slice(skipped);
  const root = path.findIndex((level) => level.style === style);
  if (root < 0 || wanted.length === 0) return { relation: "unknown", matched: 0 };
  let matched = 0;
  for (const { parts, isWorded } of path.slice(root)) {
    // `2.1` under `2` repeats its parent's number.
    const repeats = parts.length > matched && wanted.slice(0, matched).every((part, index) => parts[index] === part);
    for (const part of parts.slice(repeats ? matched : 0)) {
      if (part !== wanted[matched])
        return {
          relation:
            matched > 0 && matched === wanted.length - 1 && !(isWorded && parts.length > 2) ? "sibling" : "foreign",
          matched,
        };
      if (++matched === wanted.length) return { relation: "own", matched };
    }
  }
  return { relation: "parent", matched };
}
