import { InvalidArgumentError } from "commander";
import type { LatePenalty } from "../grading/grade.js";

export function parseLatePenalty(text: string): LatePenalty {
  const [, amount, percent] = /^(\d+(?:\.\d+)?)(%?)$/.exec(text) ?? [];
  if (amount === undefined || (percent && Number(amount) > 100))
    throw new InvalidArgumentError("Give a number of points, like 2, or a share up to 100%, like 10%.");
  return percent ? { share: Number(amount) / 100 } : { points: Number(amount) };
}
