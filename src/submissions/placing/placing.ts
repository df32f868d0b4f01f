import type { Question } from "../../assignment/assignment.js";
import type { DocumentBlock } from "../../documents/document.js";
import { isWordy } from "../../notation/shapes/line-shapes.js";
import { answerOf, placeOf } from "../answer.js";
import type { SubmittedAnswer } from "../submission.js";
import { type Choice, choose } from "./choosing.js";
import { type Candidate, candidatesFor } from "./evidence.js";
import { around, blocksAt, without } from "./extents.js";
import type { HeadedSection } from "./headed.js";
import { partsOfId } from "./numbers.js";
import type { Piece } from "./pieces.js";
import { indices, type Survey } from "./survey.js";

/** A document, and the sections of it that headings have settled. */
export interface Territory {
  readonly survey: Survey;
  readonly headed: readonly HeadedSection[];
}

export interface Placement {
  readonly answers: ReadonlyMap<string, SubmittedAnswer>;
  /** For a question without an answer: why one may have been handed in all the same. */
  readonly leads: ReadonlyMap<string, string>;
  /** By document: the blocks of the pieces that were given to these answers. */
  readonly taken: ReadonlyMap<Survey, ReadonlySet<number>>;
}

/** In characters. A longer line may quote, suppose or deny what it seems to say. */
const PLAINEST_CLAIM = 60;

/** Finds the answers to the `open` questions, which no heading names. For the `blank` ones it only looks for leads. */
export function place(
  territories: readonly Territory[],
  open: readonly Question[],
  blank: readonly Question[],
): Placement {
  const candidatesOf = (question: Question): Candidate[] =>
    territories.flatMap((territory) =>
      candidatesFor(question, territory.survey).flatMap((one) => asGuest(one, territory)),
    );
  const candidates = open.flatMap(candidatesOf);
  const choices = choose(candidates);
  const answers = new Map<string, SubmittedAnswer>();
  const leads = new Map<string, string>();
  const parts = [...choices.values()].flatMap((choice) => choice.parts);
  for (const question of open) {
    const choice = choices.get(question);
    const answer = choice ? chosenAnswer(question, choice, parts) : byNumberAlone(question, territories, parts);
    if (answer) answers.set(question.id, answer);
  }
  for (const question of [...open, ...blank].filter(({ id }) => !answers.has(id))) {
    const unclaimed = candidatesOf(question).find(({ piece }) => parts.every((part) => part.piece !== piece));
    const lead = unclaimed
      ? `${describe(unclaimed.survey, unclaimed.piece.start)} has its shape, though something speaks against it`
      : territories.flatMap((territory) => looseEnd(question, territory) ?? [])[0];
    if (lead) leads.set(question.id, lead);
  }
  const takenIn = ({ survey }: Territory): Set<number> =>
    new Set(parts.flatMap(({ piece, survey: own }) => (own === survey ? indices(piece.start, piece.end) : [])));
  return { answers, leads, taken: new Map(territories.map((territory) => [territory.survey, takenIn(territory)])) };
}

function hostOf({ headed }: Territory, index: number): HeadedSection | undefined {
  return headed.find(({ heading, end }) => heading.id !== undefined && index >= heading.index && index < end);
}

/** Under another question's heading, a piece is free only if it is not of that question's shape. */
function asGuest(candidate: Candidate, territory: Territory): Candidate[] {
  const { survey, piece, relation, question } = candidate;
  const section = hostOf(territory, piece.start);
  const host = survey.questions.find(({ id }) => id === section?.heading.id);
  if (!section || !host) return [candidate];
  if (host === question) return [];
  if (relation === "own") return [candidate];
  if (survey.hasShape(host, piece) || survey.restates(piece, host.grammar)) return [];
  // Before the host's own answer it is the working for that. After it, a heading was left out or not understood.
  const follows =
    survey.questions.indexOf(question) > survey.questions.indexOf(host) &&
    survey.pieces.some(
      (own) => own.start >= section.heading.index && own.start < piece.start && survey.fits(host, own),
    );
  if (!section.heading.isLiteral && (relation === "parent" || relation === "sibling")) return [candidate];
  return follows || !section.heading.isLiteral ? [follows ? candidate : { ...candidate, weight: -1 }] : [];
}

function describe(survey: Survey, index: number): string {
  return `${survey.blocks[index].file ?? survey.file}, ${placeOf(survey.blocks[index])}`;
}

function titleOf({ sections }: Survey, index: number): string | undefined {
  const { path } = sections[index];
  return path.length === 0
    ? undefined
    : path
        .slice(-3)
        .map(({ typed }) => typed)
        .join(" ");
}

function ownBlocks(question: Question, survey: Survey): number[] {
  return survey.alignment
    ? indices(0, survey.blocks.length).filter(
        (index) => survey.relation(question, index) === "own" && !survey.sections[index].setsTask,
      )
    : [];
}

function chosenAnswer(
  question: Question,
  { parts, rivals, contenders }: Choice,
  all: readonly Candidate[],
): SubmittedAnswer {
  const candidates = [...parts, ...rivals].sort((left, right) => left.piece.start - right.piece.start);
  const [{ survey, piece, relation }] = candidates;
  const blocks = [...new Set(candidates.map((candidate) => candidate.survey))].flatMap((own) => {
    const pieces = candidates.filter((candidate) => candidate.survey === own).map((candidate) => candidate.piece);
    const scope = new Set(ownBlocks(question, own));
    const isShared = all.some(
      (other) => other.question !== question && other.survey === own && scope.has(other.piece.start),
    );
    const stretch = isShared || piece.shapes[0] === "verdict" ? [] : without(own, [...scope], pieces);
    const chosen = [...new Set([...stretch, ...around(own, pieces)])].sort((left, right) => left - right);
    return blocksAt(own, chosen, question);
  });
  const answer = answerOf(blocks, survey.file, {
    at: survey.blocks[piece.start],
    under: titleOf(survey, piece.start),
    by: relation === "own" ? "number" : "content",
  });
  const isProse =
    piece.end === piece.start + 1 &&
    /verdict|conflicts/.test(piece.shapes[0]) &&
    blocks.some((block) => "text" in block && block.text.length > PLAINEST_CLAIM);
  const cause = "it is given in sentences, which may have been misunderstood";
  if (rivals.length === 0)
    return isProse ? { ...answer, unread: answer.unread ?? { line: answer.firstLine, cause } } : answer;
  const places = rivals.slice(0, 4).map((rival) => describe(rival.survey, rival.piece.start));
  const others = contenders.map(({ id }) => id).join(" or ");
  const why =
    contenders.length > 0
      ? `only its order would tell what answers this question and what answers ${others} (${places.join(" and ")})`
      : `several parts could be the answer, and only their order would tell (${places.join(" and ")})`;
  return { ...answer, doubt: { line: survey.blocks[rivals[0].piece.start]?.line ?? answer.firstLine, cause: why } };
}

/** What stands under the question's own number, though nothing there has a shape that is known. */
function byNumberAlone(
  question: Question,
  territories: readonly Territory[],
  all: readonly Candidate[],
): SubmittedAnswer | undefined {
  for (const { survey } of territories) {
    const skipped = ({ id }: Question): string => partsOfId(id).slice(survey.alignment?.skipped).join();
    const namesakes = survey.questions.filter((other) => skipped(other) === skipped(question));
    if (namesakes.some(({ id }) => partsOfId(id).join() !== partsOfId(question.id).join())) continue;
    const scope = ownBlocks(question, survey);
    // The tasks may be listed under the same numbers before the answers.
    const restart = scope.findLastIndex((index, position) => position === 0 || scope[position - 1] < index - 1);
    const others = new Set(all.filter((other) => other.survey === survey).map(({ piece }) => piece));
    const kept = survey.pieces.filter(
      (piece: Piece) =>
        !others.has(piece) && !survey.restates(piece, question.grammar) && !question.shapes.includes("verdict"),
    );
    const blocks = blocksAt(survey, without(survey, scope.slice(Math.max(restart, 0)), kept), question);
    const filled = blocks.filter((block) => !("text" in block) || block.text.trim() !== "");
    if (filled.length === 0) continue;
    const start = scope[restart];
    const answer = answerOf(blocks, survey.file, { at: filled[0], under: titleOf(survey, start), by: "number" });
    const isBrief =
      question.shapes.every((shape) => shape === "verdict" || shape === "conflicts") &&
      filled.length === 1 &&
      namesakes.length === 1;
    const cause = "it was found by its number alone, and what stands there may be the task or other work";
    return isBrief ? answer : { ...answer, unread: answer.unread ?? { line: filled[0].line, cause } };
  }
  return undefined;
}

/** Something outside all headings that is not known to be anything else. */
function looseEnd(question: Question, territory: Territory): string | undefined {
  const { survey, headed } = territory;
  const inPiece = new Set(survey.pieces.flatMap(({ start, end }) => indices(start, end)));
  const firstHeading = headed.find(({ heading }) => heading.id)?.heading.index ?? 0;
  const takesWords = question.shapes.every((shape) => shape === "verdict" || shape === "conflicts" || shape === "tree");
  const couldAnswer = (block: DocumentBlock, index: number): boolean => {
    const host = hostOf(territory, index)?.heading;
    // Under a number that is only like an id, a picture may belong to a question whose own label was not understood.
    if (host)
      return (
        !host.isLiteral &&
        block.type === "picture" &&
        headed.every(({ heading }) => heading.id !== question.id) &&
        survey.relation(question, index) !== "foreign"
      );
    if (!("text" in block)) return block.type !== "table" || !inPiece.has(index) || question.shapes.length === 0;
    const { rest } = survey.entries[index];
    if (rest === "" || (block.type === "label" && block.role === "heading")) return false;
    if (takesWords) return index >= firstHeading;
    const symbols = survey
      .lexiconFor(question)
      .split(rest.slice(0, 200))
      .filter(({ symbol, respelled }) => symbol >= 0 && !respelled);
    return !inPiece.has(index) && symbols.length > 1 && (!isWordy(rest) || /[={→⇒]|->/.test(rest));
  };
  const index = survey.blocks.findIndex(
    (block, at) => couldAnswer(block, at) && (headed.length > 0 || survey.relation(question, at) !== "foreign"),
  );
  if (index < 0) return undefined;
  const block = survey.blocks[index];
  const what = block.type === "picture" ? "a picture" : block.type === "unknown" ? block.what : "work";
  return `${describe(survey, index)} has ${what} that was given to no question`;
}
