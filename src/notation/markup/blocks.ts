import { remembered } from "../../grammar/remembered.js";
import { ANSWER_LIMITS, type AnswerText, countLineBreaks, type Line, Unreadable } from "../line.js";
import { splitHtmlTables } from "./html-tables.js";
import { splitLatexEnvironments } from "./latex-tables.js";

const FENCE = /^\s*(?:```+[\w+-]*|~~~+\w*|\$\$|\\\[|\\\]|<\/?pre>|<\/?code>|<pre><code>|<\/code><\/pre>)$/;

/** The lines of an answer, with containers opened. Inline markup is still there, as it keeps columns in place. */
export function splitLines({ text, firstLine }: AnswerText, isSymbol: (name: string) => boolean): Line[] {
  if (countLineBreaks(text) > ANSWER_LIMITS.lines) {
    throw new Unreadable(firstLine, `the answer has more than ${ANSWER_LIMITS.lines} lines`);
  }
  const lines: Line[] = [];
  for (const part of splitHtmlTables({ text: withoutComments(text), number: firstLine })) {
    for (const stretch of part.cells ? [part] : splitLatexEnvironments(part)) {
      if (stretch.cells) lines.push(stretch);
      else
        for (const [offset, line] of stretch.text.split("\n").entries())
          lines.push({ text: plainLine(line), number: stretch.number + offset });
    }
  }
  const long = lines.find((line) => line.text.length > ANSWER_LIMITS.lineLength);
  if (long) throw new Unreadable(long.number, `the line has more than ${ANSWER_LIMITS.lineLength} characters`);
  const quoted = !isSymbol(">") && lines.every((line) => line.text === "" || /^\s*>(?:\s|$)/.test(line.text));
  return quoted ? lines.map((line) => ({ ...line, text: line.text.replace(/^\s*> ?/, "") })) : lines;
}

const plainLine = remembered((line: string): string => {
  const trimmed = line.trimEnd();
  // A tab at the end still separates an empty cell.
  return trimmed === "" || FENCE.test(trimmed) ? "" : line.includes("\t") ? line : trimmed.replace(/\\\\$/, "");
});

/** Keeps the line breaks, so that line numbers hold. */
export function withoutComments(text: string): string {
  let kept = "";
  let position = 0;
  for (let start = text.indexOf("<!--"); start >= 0; start = text.indexOf("<!--", position)) {
    const end = text.indexOf("-->", start + 4);
    if (end < 0) break;
    kept += text.slice(position, start) + "\n".repeat(countLineBreaks(text.slice(start, end)));
    position = end + 3;
  }
  return kept + text.slice(position);
}
