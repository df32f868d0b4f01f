import { FILE_LIMITS, refuseAbove } from "../documents/files/limits.js";
import { UnreadableFile } from "../documents/files/source-file.js";
import { countLineBreaks, quote } from "../notation/line.js";
import { withoutComments } from "../notation/markup/blocks.js";
import { findHeadings, findStrayLabels, type QuestionIds } from "./headings.js";
import type { Submission, SubmittedAnswer } from "./submission.js";

/** In Markdown, HTML or LaTeX. */
const PICTURE =
  /!\[[^[\]\n]{0,300}\]\([^()\n]*\)|!\[\[[^[\]\n]*\]\]|<img\b[^<>]*>|\\includegraphics(?:\[[^[\]\n]*\])?\{[^{}\n]*\}|\\begin\{tikzpicture\}(?:(?!\\begin\{tikzpicture)[\s\S])*?\\end\{tikzpicture\}/i;

/** Gathers one student's answers from their texts, and keeps track of all that cannot be placed. */
export class AnswerCollector {
  private readonly answers = new Map<string, SubmittedAnswer>();
  private readonly otherText: SubmittedAnswer[] = [];
  private readonly doubts: string[] = [];
  /** Lines that may start the answer to a question, in case it has no other. */
  private readonly strays = new Map<string, string>();
  private readonly notes: string[];

  constructor(
    readonly ids: QuestionIds,
    notes: readonly string[] = [],
  ) {
    this.notes = [...notes];
  }

  /** A file that is named after a question is that question's problem alone. */
  unreadable(file: string, reason: string, id?: string): void {
    const cause = `${file} cannot be read: ${reason}`;
    const first = this.answers.get(id ?? "");
    if (id === undefined) this.doubt(cause);
    else
      this.answers.set(id, {
        ...(first ?? { text: "", firstLine: 1, file }),
        unread: { line: first?.firstLine ?? 1, cause },
      });
  }

  /** Something was handed in that may hold answers but cannot be read or placed. */
  doubt(cause: string): void {
    this.doubts.push(cause);
  }

  /** A text with headings; `id` is the question that its file or sheet is named after. */
  addText(text: string, file: string, id?: string): void {
    refuseAbove(text.length, FILE_LIMITS.textCharacters, "characters");
    const lines = withoutComments(text).split("\n");
    const found = findHeadings(lines, this.ids);
    const only = id ?? (this.ids.ids.length === 1 ? this.ids.ids[0] : undefined);
    // In a file for one question, numbers alone do not start other answers.
    const headings = only === undefined ? found : found.filter(({ name, marked }) => marked || !/^\d/.test(name));
    const opening = { text: lines.slice(0, headings[0]?.index).join("\n"), firstLine: 1, file };
    if (only !== undefined && !headings.some((heading) => heading.id === only)) this.add(only, opening);
    else if (opening.text.trim() !== "") {
      this.otherText.push(opening);
      if (PICTURE.test(opening.text)) this.doubt(`${file} has a picture under no question's heading`);
      if (headings.length === 0)
        this.doubt(`${file} has no heading that names a question, such as \`## ${this.ids.ids[0]}\``);
      else if (looksLikeWork(opening.text))
        this.doubt(`${file} has work above its first heading, which belongs to no question`);
    }
    for (const { id, index } of findStrayLabels(lines, this.ids, headings))
      if (id !== undefined && !this.strays.has(id))
        this.strays.set(id, `${file}, line ${index + 1}: ${quote(lines[index].trim())} may be the answer to ${id}`);
    headings.forEach(({ index, id, name, rest, marked, continues }, position) => {
      const body = lines.slice(index + 1, headings[position + 1]?.index);
      if (/^\s*(?:={3,}|-{3,})\s*$/.test(body[0] ?? "")) body[0] = "";
      const isTitle = marked && body.some((line) => line.trim() !== "") && !/[=→]|->/.test(rest);
      const answer = { text: [isTitle ? "" : rest, ...body].join("\n"), firstLine: index + 1, file };
      if (id !== undefined) this.add(id, answer, continues);
      else this.addUnknown(name, answer);
    });
  }

  add(id: string, typed: SubmittedAnswer, continues = false): void {
    const first = this.answers.get(id);
    const pictured = withoutPictures(typed);
    const answer = { ...pictured, unread: pictured.unread ?? first?.unread };
    const essence = ({ text }: SubmittedAnswer): string => text.replace(/\s+/g, " ").trim();
    if (!first || essence(first) === "") this.answers.set(id, answer);
    else if (essence(answer) === "") this.answers.set(id, { ...first, unread: answer.unread });
    else if (continues && first.file === answer.file) {
      const gap = answer.firstLine - first.firstLine - first.text.split("\n").length + 1;
      this.answers.set(id, {
        ...first,
        unread: answer.unread,
        text: first.text + "\n".repeat(Math.max(gap, 1)) + answer.text,
      });
    } else if (essence(first) === essence(answer))
      this.notes.push(`The answer to ${id} was handed in twice, the same both times.`);
    else {
      const places = [first, answer].map(({ file, firstLine }) => `${file}, line ${firstLine}`).join(" and ");
      const doubt = { line: answer.firstLine, cause: `there are two different answers to this question (${places})` };
      this.answers.set(id, { ...first, text: `${first.text}\n${answer.text}`, doubt });
      if (first.file === answer.file)
        this.doubt(`${id} is answered twice (${places}), and one answer may be meant for another question`);
    }
  }

  addUnknown(name: string, answer: SubmittedAnswer): void {
    const report = `${answer.file}, line ${answer.firstLine}: ${quote(name)} is not a question of this assignment`;
    this.otherText.push(answer);
    if (answer.text.trim() === "") this.notes.push(`${report}.`);
    else this.doubt(report);
  }

  finish(): Omit<Submission, "identity"> {
    const strays = [...this.strays].filter(([id]) => !this.answers.get(id)?.text.trim()).map(([, cause]) => cause);
    return { answers: this.answers, otherText: this.otherText, doubts: [...this.doubts, ...strays], notes: this.notes };
  }
}

/** More than a title, a name and the grammar. */
function looksLikeWork(text: string): boolean {
  return (
    text.split("\n").filter((line) => /\|.*\|.*\|.*\||\t.*\t|=\s*\\?\{|(?:->|→).*[.·•]/.test(line.slice(0, 500)))
      .length >= 2
  );
}

function withoutPictures(answer: SubmittedAnswer): SubmittedAnswer {
  const { text, firstLine } = answer;
  const start = text.search(PICTURE);
  if (start < 0) return answer;
  const unread = {
    line: firstLine + countLineBreaks(text.slice(0, start)),
    cause: "the answer has a picture or an equation that cannot be read",
  };
  return {
    ...answer,
    unread,
    text: text.replace(new RegExp(PICTURE, "gi"), (picture) => "\n".repeat(countLineBreaks(picture))),
  };
}

/** A submission that is one text with headings. */
export function submissionFromText(
  student: string,
  text: string,
  ids: QuestionIds,
  fileName = `${student}.md`,
): Submission {
  const collector = new AnswerCollector(ids);
  try {
    collector.addText(text.replace(/^\ufeff/, "").replace(/\r\n?/g, "\n"), fileName);
  } catch (error) {
    if (!(error instanceof UnreadableFile)) throw error;
    collector.unreadable(fileName, error.message);
  }
  return { identity: { student }, ...collector.finish() };
}
