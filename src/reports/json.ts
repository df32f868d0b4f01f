import type { Results } from "../grading/results.js";

/** `results.json` in pieces, one submission to a line: a large class is never one string, and diffs stay readable. */
export function* writeResults({ submissions, ...about }: Results): Generator<string> {
  yield `${JSON.stringify(about).slice(0, -1)},"submissions":[`;
  for (const [index, submission] of submissions.entries())
    yield `${index === 0 ? "" : ","}\n${JSON.stringify(submission)}`;
  yield "\n]}\n";
}
