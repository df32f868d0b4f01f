import type { Grammar } from "../../grammar/grammar.js";
import { Budget, withinBound } from "../budget.js";
import { type Goal, obstaclesTo } from "./goals.js";
import { approachLl1, leftFactor, removeLeftRecursion, toOperatorForm } from "./transformations.js";

const TRANSFORMATIONS: Readonly<Record<Goal, (grammar: Grammar, budget: Budget) => Grammar>> = {
  "no-left-recursion": removeLeftRecursion,
  "left-factored": leftFactor,
  ll1: approachLl1,
  operator: toOperatorForm,
};

/** The most productions that a rewritten grammar may have, the engine's or a student's. */
export const MOST_PRODUCTIONS = 300;

/** A grammar with the same language that meets the goals, if the textbook's steps find one. */
export function rewrite(grammar: Grammar, goals: readonly Goal[]): Grammar | undefined {
  const budget = new Budget(300_000);
  const steps = Object.entries(TRANSFORMATIONS).filter(([goal]) => goals.includes(goal as Goal));
  const result = withinBound(() => steps.reduce((current, [, transform]) => transform(current, budget), grammar));
  return result && result.productions.length <= MOST_PRODUCTIONS && obstaclesTo(result, goals).length === 0
    ? result
    : undefined;
}
