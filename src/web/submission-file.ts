import { withoutTask } from "../assignment/answer-sheet.js";
import type { Assignment } from "../assignment/assignment.js";
import { decodeText } from "../documents/files/decoding.js";
import { UnreadableFile } from "../documents/files/source-file.js";
import { textOfAnswer } from "../submissions/answer.js";
import { AnswerCollector } from "../submissions/collector.js";
import { readStructured } from "../submissions/structured.js";

const inComment = (id: string): string => id.replace(/[^\w.]+/g, " ");

/** The file to hand in. The page marks this very text, so `grade` cannot come to other marks. */
export function writeSubmission({ id, questions }: Assignment, answerTo: (id: string) => string): string {
  const sections = questions.map((question) => `## ${question.id}\n${answerTo(question.id).trimEnd()}\n`);
  return [`<!-- parsegrade submission, format 1, for ${inComment(id)} -->\n`, ...sections].join("\n");
}

/** The answers in a text file, and what else the student should know about it. */
export function readSubmissionFile(
  assignment: Assignment,
  name: string,
  bytes: Uint8Array,
): { answers: Map<string, string>; problems: string[] } {
  const { id, questions } = assignment;
  const collector = new AnswerCollector(assignment);
  try {
    if (/\.(?:ya?ml|json)$/i.test(name)) readStructured(decodeText(bytes), name, collector);
    else collector.addText(decodeText(bytes), name);
  } catch (error) {
    if (!(error instanceof UnreadableFile)) throw error;
    collector.unreadable(name, error.message);
  }
  const { answers, doubts, leads } = collector.finish();
  const texts = questions.map((question): [string, string] => {
    const given = answers.get(question.id)?.blocks ?? [];
    const { blocks, foreign } = withoutTask(question, given);
    return [
      question.id,
      textOfAnswer(foreign === undefined ? blocks : given)
        .replace(/^\s*\n/, "")
        .trimEnd(),
    ];
  });
  const savedFor = /^<!-- parsegrade submission, format \d+, for (.*) -->/.exec(
    new TextDecoder().decode(bytes.subarray(0, 500)),
  )?.[1];
  if (savedFor !== undefined && savedFor !== inComment(id))
    return { answers: new Map(), problems: [`It was saved for another assignment, ${savedFor}`] };
  return {
    answers: new Map(texts.filter(([, text]) => text !== "")),
    problems: [
      ...doubts,
      ...new Set(texts.flatMap(([question, text]) => (text === "" && leads.get(question)?.cause) || [])),
      ...[...answers.values()].flatMap(({ doubt, unread }) => (doubt ?? unread)?.cause ?? []),
    ],
  };
}
