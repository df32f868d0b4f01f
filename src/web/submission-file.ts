import { withoutTask } from "../assignment/answer-sheet.js";
import type { Assignment } from "../assignment/assignment.js";
import { AnswerCollector } from "../submissions/answers.js";
import { decodeText } from "../submissions/formats/decoding.js";
import { readStructured } from "../submissions/formats/structured.js";
import { QuestionIds } from "../submissions/headings.js";
import { UnreadableFile } from "../submissions/submission.js";

/** The file to hand in. The page marks this very text, so `grade` cannot come to other marks. */
export function writeSubmission({ id, questions }: Assignment, answerTo: (id: string) => string): string {
  const sections = questions.map((question) => `## ${question.id}\n${answerTo(question.id).trimEnd()}\n`);
  return [`<!-- parsegrade submission, format 1, for ${id.replace(/[^\w.]+/g, " ")} -->\n`, ...sections].join("\n");
}

/** The answers in a text file, and what else the student should know about it. */
export function readSubmissionFile(
  { questions }: Assignment,
  name: string,
  bytes: Uint8Array,
): { answers: Map<string, string>; problems: string[] } {
  const collector = new AnswerCollector(new QuestionIds(questions));
  try {
    if (/\.(?:ya?ml|json)$/i.test(name)) readStructured(decodeText(bytes), name, collector);
    else collector.addText(decodeText(bytes), name);
  } catch (error) {
    if (!(error instanceof UnreadableFile)) throw error;
    collector.unreadable(name, error.message);
  }
  const { answers, doubts } = collector.finish();
  const texts = [...answers].map(([id, { text }]): [string, string] => [
    id,
    withoutTask(text)
      .replace(/^\s*\n/, "")
      .trimEnd(),
  ]);
  return {
    answers: new Map(texts.filter(([, text]) => text !== "")),
    problems: [...doubts, ...[...answers.values()].flatMap(({ doubt, unread }) => (doubt ?? unread)?.cause ?? [])],
  };
}
