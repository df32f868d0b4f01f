import { AnswerCollector } from "./answers.js";
import { decodeText } from "./decoding.js";
import { QuestionIds } from "./headings.js";
import { baseName, extensionOf, stemOf } from "./paths.js";
import { readStructured } from "./structured.js";
import { type HandIn, type Submission, UnreadableFile } from "./submission.js";

/** Finds the answers in a student's files. A file that cannot be read is a doubt in the result, never an exception. */
export async function readSubmission({ student, files }: HandIn, questionIds: readonly string[]): Promise<Submission> {
  const collector = new AnswerCollector(new QuestionIds(questionIds));
  for (const file of files) {
    const name = baseName(file.path);
    const id = stemOf(name) === student ? undefined : collector.ids.named(stemOf(name));
    try {
      const text = decodeText(file.read());
      if (["yaml", "yml", "json"].includes(extensionOf(name))) readStructured(text, name, collector, id);
      else collector.addText(text, name, id);
    } catch (error) {
      if (!(error instanceof UnreadableFile)) throw error;
      const cause = `${name} cannot be read: ${error.message}`;
      if (id === undefined) collector.doubt(cause);
      else collector.add(id, { text: "", firstLine: 1, file: name, doubt: { line: 1, cause } });
    }
  }
  return { student, ...collector.finish() };
}

/** A submission that is one text with headings. */
export function submissionFromText(
  student: string,
  text: string,
  questionIds: readonly string[],
  fileName = `${student}.md`,
): Submission {
  const collector = new AnswerCollector(new QuestionIds(questionIds));
  collector.addText(text.replace(/\r\n?/g, "\n"), fileName);
  return { student, ...collector.finish() };
}
