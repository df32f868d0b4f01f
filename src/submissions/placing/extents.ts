import type { Question } from "../../assignment/assignment.js";
import type { DocumentBlock } from "../../documents/document.js";
import { isTask } from "../../notation/shapes/captions.js";
import type { Piece } from "./pieces.js";
import { isSentence } from "./pieces.js";
import { indices, type Survey } from "./survey.js";

// Which blocks go to a question's reader. What stands beside an answer goes with it, as it may correct it or be a part
// that was not recognised. Only other kinds of work, and the task, are held back.

/** Each part with the lines around it, up to the neighbouring pieces or the edges of its section. */
export function around(survey: Survey, parts: readonly Piece[]): number[] {
  const others = survey.pieces.filter((piece) => !parts.includes(piece) && !isSentence(piece));
  const all = parts.flatMap((part) => {
    if (isSentence(part) && part.shapes[0] === "verdict") return [part.start];
    const { start, end } = survey.sections[part.start];
    const before = others.findLast((other) => other.end <= part.start)?.end ?? 0;
    const after = others.find((other) => other.start >= part.end)?.start ?? Infinity;
    return indices(Math.max(start, before), Math.max(part.end, Math.min(end, after)));
  });
  return [...new Set(all)].sort((left, right) => left - right);
}

/** A stretch less the pieces that are not parts of the answer. */
export function without(survey: Survey, stretch: readonly number[], parts: readonly Piece[]): number[] {
  const others = survey.pieces.filter((piece) => !parts.includes(piece) && !isSentence(piece));
  const excluded = new Set(others.flatMap(({ start, end }) => indices(start, end)));
  return stretch.filter((index) => !excluded.has(index));
}

/** Without the numbers of the outline and the sentences that set the task. A blank line stands for what is left out. */
export function blocksAt(survey: Survey, chosen: readonly number[], question: Question): DocumentBlock[] {
  const inPiece = new Set(
    survey.pieces.filter((piece) => !isSentence(piece)).flatMap(({ start, end }) => indices(start, end)),
  );
  return chosen.flatMap((index, position): DocumentBlock[] => {
    const { block, numbers, rest, text } = survey.entries[index];
    const { line, page, box, file } = block;
    const lineOf = (shown: string): DocumentBlock => ({ type: "text", line, page, box, file, text: shown });
    const gap = position > 0 && chosen[position - 1] < index - 1 ? [lineOf("")] : [];
    if (!inPiece.has(index) && text !== "" && isTask(rest) && question.exercise.rubric === undefined)
      return [lineOf("")];
    return [...gap, numbers.length > 0 ? lineOf(rest) : block];
  });
}
