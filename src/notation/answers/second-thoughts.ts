import type { Sheet } from "../sheet.js";

const RETRACTION =
  /\b(?:actually|wait|i mean|i meant|or rather|or maybe|or perhaps|on second thoughts?|scratch that|make that|correction|edit|oops|sorry|changed? (?:my|it|that|to))\b/i;

/** What an answer says after words that may take back what came before. */
export function secondThoughts(sheet: Sheet): string {
  const text = sheet
    .plainLines()
    .map((line) => line.text)
    .join("\n");
  const retraction = RETRACTION.exec(text);
  return retraction ? text.slice(retraction.index + retraction[0].length) : "";
}
