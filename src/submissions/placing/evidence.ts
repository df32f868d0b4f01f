import type { Question } from "../../assignment/assignment.js";
import type { Grammar } from "../../grammar/grammar.js";
import { cuesIn } from "../../notation/shapes/captions.js";
import { isAbout } from "./likeness.js";
import type { Relation } from "./outline.js";
import type { Piece } from "./pieces.js";
import { isSentence } from "./pieces.js";
import { indices, type Survey } from "./survey.js";

/** A piece that could be a question's answer. */
export interface Candidate {
  readonly question: Question;
  readonly survey: Survey;
  readonly piece: Piece;
  readonly relation: Relation;
  /** Below zero, more speaks against it than for it. Its place in the order of the document counts for nothing. */
  readonly weight: number;
  /** Its caption or its input is not the question's. */
  readonly isContradicted: boolean;
  /** Rules without a new nonterminal, which may be the given ones with a slip. */
  readonly isUnchanged: boolean;
}

/** The student's own number outweighs any one sign to the contrary, and two such signs outweigh it. */
const OUTLINE: Readonly<Record<Relation, number>> = { own: 4, parent: 2, sibling: 1, unknown: 0, foreign: -4 };
const CAPTION = { for: 2, against: -3 };
const INPUT = { for: 3, against: -3 };
const SYMBOLS = { against: -3, margin: 0.12 };
/** The input alone reaches this, and so do any two lesser signs. */
export const SURE_WEIGHT = 3;
const UNCHANGED = -3;
const GRAMMAR_ABOVE = { for: 1, against: -2 };

const CUE_GROUPS = [
  ["lr0", "slr", "lalr", "clr"],
  ["leftmost", "rightmost"],
  ["no-left-recursion", "left-factored"],
];

export function candidatesFor(question: Question, survey: Survey): Candidate[] {
  const candidates = survey.pieces.flatMap((piece): Candidate[] => {
    if (!survey.hasShape(question, piece)) return [];
    const relation = survey.relation(question, piece.start);
    if (relation !== "own" && !survey.fits(question, piece)) return [];
    const stated = [weighCaption(question, survey, piece), weighInput(question, survey, piece)];
    const circumstances = weighSymbols(question, survey, piece, relation) + weighGrammarAbove(question, survey, piece);
    const isUnchanged = survey.bringsNothingNew(question, piece);
    const weight = OUTLINE[relation] + stated[0] + stated[1] + circumstances + (isUnchanged ? UNCHANGED : 0);
    return [
      { question, survey, piece, relation, weight, isUnchanged, isContradicted: stated.some((part) => part < 0) },
    ];
  });
  // A picture under the question's own number is likelier to be the answer than anything typed under another.
  const isDrawn =
    candidates.every(({ relation }) => relation !== "own") &&
    survey.blocks.some(({ type }, index) => /picture|unknown/.test(type) && survey.relation(question, index) === "own");
  return isDrawn
    ? candidates.map((candidate) => ({ ...candidate, weight: Math.min(candidate.weight, -1) }))
    : candidates;
}

function cuesOf({ terms, shapes }: Question): readonly string[] {
  const { method, order, goals = [] } = terms;
  // LR(0) and SLR(1) have the same items.
  if (shapes.includes("items") && (method === "lr0" || method === "slr")) return ["lr0", "slr"];
  return [method ?? [], order ?? [], goals.includes("ll1") ? [] : goals].flat();
}

/** A method's items or table are made from those of another, which a caption may well name. */
const BUILT_ON: Readonly<Record<string, readonly string[]>> = { slr: ["lr0"], lalr: ["clr", "lr0"] };

function weighCaption(question: Question, survey: Survey, piece: Piece): number {
  const wanted = cuesOf(question);
  const group = CUE_GROUPS.find((cues) => cues.includes(wanted[0]));
  if (!group) return 0;
  const { entries, sections, pieces } = survey;
  const nearest = (lines: readonly number[]): readonly string[] | undefined =>
    lines
      .map((index) => cuesIn(entries[index].text).filter((cue) => group.includes(cue)))
      .findLast(({ length }) => length > 0);
  const { start, path } = sections[piece.start];
  const earlier = pieces.filter((other) => other.start >= start && other.start < piece.start && !isSentence(other));
  // The states of one collection share the caption of the first.
  const other = earlier.findLast(({ shapes }) => !(shapes.includes("items") && piece.shapes.includes("items")));
  const caption = nearest(indices(other?.end ?? start, piece.start + 1));
  const title = nearest([...path.map(({ index }) => index), start].filter((index) => index <= piece.start));
  const isWanted = (cue: string): boolean => wanted.includes(cue);
  const named = caption ?? title;
  if (!named) return 0;
  // A rewriting goes through stages, each under its own goal, so a goal only tells two questions apart.
  const isAskedToo = (cue: string): boolean =>
    survey.questions.some((asked) => asked.grammar === question.grammar && cuesOf(asked).includes(cue));
  if (question.terms.goals && survey.questions.filter(({ terms }) => terms.goals).length < 2) return 0;
  if (question.terms.goals)
    return named.some(isWanted) ? CAPTION.for / 2 : named.some(isAskedToo) ? CAPTION.against : 0;
  const isWorking = title !== undefined && !title.some(isWanted);
  if (named.some(isWanted)) return named.every(isWanted) && !isWorking ? CAPTION.for : 0;
  if (title?.every(isWanted) && named.every((cue) => BUILT_ON[wanted[0]]?.includes(cue))) return CAPTION.for / 2;
  const isBasis = named.every((cue) => BUILT_ON[wanted[0]]?.includes(cue));
  return isBasis && (title?.some(isWanted) || (wanted[0] === "slr" && !caption)) ? 0 : CAPTION.against;
}

function weighInput(question: Question, survey: Survey, piece: Piece): number {
  const about = (asked: Question): boolean | undefined =>
    asked.terms.input === undefined ? undefined : isAbout(piece, asked.terms.input, survey.lexiconFor(asked));
  const own = about(question);
  if (own) return INPUT.for;
  return own === false || survey.questions.some((other) => other !== question && about(other)) ? INPUT.against : 0;
}

/** Against it if it is more like another of the assignment's grammars. */
function weighSymbols(question: Question, survey: Survey, piece: Piece, relation: Relation): number {
  const { overall } = survey.likeness(question, piece);
  const isRival = (other: Question): boolean =>
    other.grammarName !== undefined &&
    originalOf(other, survey) !== originalOf(question, survey) &&
    survey.likeness(other, piece).overall > overall + SYMBOLS.margin &&
    (survey.hasShape(other, piece) || !other.shapes.includes("rules"));
  return !survey.fits(question, piece) || (relation !== "own" && survey.questions.some(isRival)) ? SYMBOLS.against : 0;
}

/** The grammar as the assignment gives it, before any rewriting. */
function originalOf(question: Question, survey: Survey): Grammar {
  const source = survey.questions.find(({ id }) => id === question.onRewrite?.questionId);
  return source ? originalOf(source, survey) : question.grammar;
}

/** Students restate a grammar before they work on it. */
function weighGrammarAbove(question: Question, survey: Survey, piece: Piece): number {
  const own = originalOf(question, survey);
  const grammars = [...new Set(survey.questions.map((other) => originalOf(other, survey)))];
  const restated = (other: Piece): Grammar[] =>
    grammars.filter((grammar) => survey.restates(other, grammar) === "whole");
  const isOutside = (other: Piece): boolean =>
    other.shapes.includes("rules") &&
    other.subjects.length > 1 &&
    survey.questions.every((asked) => survey.likeness(asked, other).known < 0.5);
  const above = survey.pieces.findLast(
    (other) => other.start < piece.start && (restated(other).length > 0 || isOutside(other)),
  );
  if (!above) return 0;
  if (restated(above).includes(own)) return GRAMMAR_ABOVE.for;
  const isRestated = survey.pieces.some((other) => restated(other).includes(own));
  return isRestated &&
    survey.relation(question, above.start) !== "parent" &&
    survey.relation(question, piece.start) !== "own"
    ? GRAMMAR_ABOVE.against
    : 0;
}
