import type { Question } from "../../assignment/assignment.js";
import { readConflicts } from "../../notation/answers/conflicts.js";
import { readClassification } from "../../notation/answers/verdicts.js";
import { Unreadable } from "../../notation/line.js";
import type { Shape } from "../../notation/shapes/shape.js";
import { Sheet } from "../../notation/sheet.js";
import type { Candidate } from "./evidence.js";

/** What content and outline say of one question. */
export interface Choice {
  /** The parts of its answer, in order. */
  readonly parts: readonly Candidate[];
  /** Each could be the answer, and only their order would tell. */
  readonly rivals: readonly Candidate[];
  /** The questions that could as well own one of them. */
  readonly contenders: readonly Question[];
}

const SETS: readonly Shape[] = ["first", "follow", "leading", "trailing"];

/** Gives each piece to the question that it speaks for most. Questions without a likely piece are left out. */
export function choose(all: readonly Candidate[]): Map<Question, Choice> {
  const candidates = all.filter((candidate) => candidate.weight >= 0 && isStatement(candidate));
  const choices = new Map<Question, Choice>();
  const taken: Candidate[] = [];
  /** By question and shape: FIRST and FOLLOW may stand apart, and are looked for apart. */
  const settled = new Set<string>();
  for (const weight of [...new Set(candidates.map((candidate) => candidate.weight))].sort(
    (left, right) => right - left,
  )) {
    const needs = (candidate: Candidate): string[] => needsOf(candidate).filter((need) => !settled.has(need));
    const round = candidates.filter(
      (candidate) =>
        candidate.weight === weight && needs(candidate).length > 0 && !taken.some((other) => clash(candidate, other)),
    );
    for (const question of new Set(round.map((candidate) => candidate.question))) {
      const own = withoutMentions(round.filter((candidate) => candidate.question === question));
      const contenders = round
        .filter((other) => own.some((candidate) => clash(candidate, other)))
        .map((other) => other.question);
      const before = choices.get(question) ?? { parts: [], rivals: [], contenders: [] };
      const isOpen =
        contenders.length > 0 ||
        own.some((candidate, index) => own.slice(0, index).some((other) => areRivals(other, candidate)));
      choices.set(question, {
        parts: isOpen ? before.parts : [...before.parts, ...own],
        rivals: isOpen ? [...before.rivals, ...own] : before.rivals,
        contenders: [...new Set([...before.contenders, ...contenders])],
      });
    }
    for (const candidate of round) for (const need of needsOf(candidate)) settled.add(need);
    taken.push(...round);
  }
  return new Map([...choices].map(([question, choice]) => [question, completed(choice, candidates, taken)]));
}

/** With the pieces beside it that nothing speaks against, lest a part or a later stage be left out for want of a caption. */
function completed(choice: Choice, candidates: readonly Candidate[], taken: readonly Candidate[]): Choice {
  const belongs = (candidate: Candidate): boolean =>
    !taken.includes(candidate) &&
    !candidate.isContradicted &&
    !taken.some((other) => clash(candidate, other)) &&
    choice.parts.some(
      (part) =>
        part.question === candidate.question &&
        ((part.relation === "own" && candidate.relation === "own") || inOneSection(part, candidate)) &&
        !areRivals(part, candidate),
    );
  return { ...choice, parts: [...choice.parts, ...candidates.filter(belongs)] };
}

function needsOf(candidate: Candidate): string[] {
  const { question, piece } = candidate;
  const sets = question.shapes.filter((shape) => SETS.includes(shape) && piece.shapes.includes(shape));
  const parts = piece.shapes[0] === "verdict" ? classesIn(candidate) : sets;
  return (parts.length > 0 ? parts : ["whole"]).map((part) => `${question.id} ${part}`);
}

/** The classes of which a sentence says that the grammar is in them, or that it is not. */
function classesIn(candidate: Candidate): string[] {
  return (candidate.question.terms.classes ?? []).filter((name) =>
    canRead(candidate, (sheet) => readClassification(sheet, [name])),
  );
}

function canRead({ question, survey, piece }: Candidate, read: (sheet: Sheet) => unknown): boolean {
  try {
    read(new Sheet({ blocks: survey.blocks.slice(piece.start, piece.end), firstLine: 1 }, question.grammar));
    return true;
  } catch (error) {
    if (error instanceof Unreadable) return false;
    throw error;
  }
}

/** Many sentences mention a class or a conflict, and few state one. */
function isStatement(candidate: Candidate): boolean {
  const [shape] = candidate.piece.shapes;
  if (shape === "conflicts") return candidate.relation === "own" || canRead(candidate, readConflicts);
  return shape !== "verdict" || classesIn(candidate).length > 0;
}

/** One piece cannot answer both questions. A table of sets can, where they ask for different ones. */
function clash(left: Candidate, right: Candidate): boolean {
  if (left.piece !== right.piece || left.question === right.question) return false;
  const [one, other] = [left.question, right.question];
  if (one.grammar !== other.grammar) return true;
  const overlap = (first?: readonly string[], second?: readonly string[]): boolean =>
    !first || !second || first.some((name) => second.includes(name));
  return (
    overlap(one.shapes, other.shapes) &&
    overlap(one.terms.symbols, other.terms.symbols) &&
    overlap(one.terms.classes, other.terms.classes) &&
    overlap(one.terms.goals, other.terms.goals)
  );
}

/** A few entries that are quoted again elsewhere are no second answer. */
function withoutMentions(candidates: readonly Candidate[]): Candidate[] {
  const size = ({ piece }: Candidate): number => piece.symbolic.length;
  const quotes = (small: Candidate, large: Candidate): boolean =>
    small.relation !== "own" &&
    !inOneSection(small, large) &&
    size(small) * 2 < size(large) &&
    small.piece.subjects.every((subject) => large.piece.subjects.includes(subject));
  return candidates.filter((candidate) => !candidates.some((other) => quotes(candidate, other)));
}

function inOneSection(left: Candidate, right: Candidate): boolean {
  return (
    left.survey === right.survey && left.survey.sections[left.piece.start] === left.survey.sections[right.piece.start]
  );
}

/** Under the question's own number, and for sets and rules within one section, they are stages, of which the last counts. */
function areRivals(earlier: Candidate, later: Candidate): boolean {
  if (earlier.survey !== later.survey) return true;
  if (later.relation === "own" && earlier.relation === "own") return false;
  const { shapes, subjects } = later.piece;
  if (
    shapes.some((shape) => shape === "rules" || shape === "items" || SETS.includes(shape)) &&
    inOneSection(earlier, later)
  )
    return (
      shapes.includes("items") &&
      subjects.length > 0 &&
      earlier.piece.subjects.length > 0 &&
      later.piece.symbolic.length > 8
    );
  if (shapes.some((shape) => shape.endsWith("trace"))) return true;
  if (later.question.shapes.length > 1 && shapes.some((shape) => shape === "tree" || shape === "derivation"))
    return !inOneSection(earlier, later);
  return subjects.some((subject) => earlier.piece.subjects.includes(subject));
}
