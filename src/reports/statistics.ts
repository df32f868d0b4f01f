import { roundScore, type Status, type SubmissionResult } from "../grading/results.js";

export interface QuestionStatistics {
  /** Over the answers that have a mark; absent if none has. */
  readonly mean?: number;
  readonly statuses: ReadonlyMap<Status, number>;
}

export function meanOf(values: readonly number[]): number {
  return roundScore(values.reduce((sum, value) => sum + value, 0) / Math.max(values.length, 1));
}

export function medianOf(values: readonly number[]): number {
  const sorted = values.toSorted((left, right) => left - right);
  return meanOf(sorted.slice(Math.floor((sorted.length - 1) / 2), Math.floor(sorted.length / 2) + 1));
}

/** Those who handed in nothing would only pull the figures down. */
export function handedIn(submissions: readonly SubmissionResult[]): SubmissionResult[] {
  return submissions.filter(({ absent }) => !absent);
}

export function tally<Value>(values: Iterable<Value>): Map<Value, number> {
  const counts = new Map<Value, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return counts;
}

export function statisticsOf(submissions: readonly SubmissionResult[], question: number): QuestionStatistics {
  const results = handedIn(submissions).map(({ questions }) => questions[question]);
  const scores = results.filter(({ status }) => status !== "needs-review").map(({ score }) => score);
  return { mean: scores.length > 0 ? meanOf(scores) : undefined, statuses: tally(results.map(({ status }) => status)) };
}
