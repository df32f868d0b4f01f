import type { Question } from "../../assignment/assignment.js";
import type { Grammar } from "../../grammar/grammar.js";
import type { Relation } from "./outline.js";
import type { Piece } from "./pieces.js";
import { originalOf, weighCaption, weighInput } from "./statements.js";
import type { Survey } from "./survey.js";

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
const SYMBOLS = { against: -3, margin: 0.12 };
/** The input alone reaches this, and so do any two lesser signs. */
export const SURE_WEIGHT = 3;
const UNCHANGED = -3;
const GRAMMAR_ABOVE = { for: 1, against: -2 };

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
