import type { Assignment } from "../../assignment/assignment.js";
import type { GradedSubmission } from "../../grading/grade.js";
import { SIGNS } from "../marks.js";
import { outOf } from "../wording.js";
import { feedbackHtml, statusHtml, taskHtml } from "./answer.js";
import { writeDocument } from "./document.js";
import { html, prose } from "./markup.js";

/** One student's report. It is made from that student's work alone. */
export function writeStudentReport(
  { title, questions }: Assignment,
  { result, questions: graded }: GradedSubmission,
): string {
  const { student, name, provisional, notes } = result;
  const sections = graded.map((question, index) => {
    const { id, file, found } = question.result;
    const origin = found !== undefined && html`<p class="soft">${prose(`Found in ${file}, ${found}.`)}</p>`;
    return html`<section id="${id}"><header><h2>${id}</h2>${statusHtml(question.result)}</header>${taskHtml(questions[index])}${origin}${feedbackHtml(questions[index], question)}</section>\n`;
  });
  const body = html`<header><div><h1>${title}</h1><p class="soft">${name !== undefined && name !== student ? `${name} (${student})` : student}</p></div><div class="total">${outOf(result)}</div></header>
${provisional && html`<p class="notice">This total is provisional: some answers still need a person, so it can only rise.</p>`}${notes.map((note) => html`<p class="notice">${prose(note)}</p>`)}
<nav>${result.questions.map((question) => html`<a href="#${question.id}">${question.id} ${statusHtml(question, true)}</a>`)}</nav>
<p class="soft">Each answer is shown as it was read. ${SIGNS.mistake} marks a mistake. ${SIGNS.carried} marks what follows from an earlier one and costs nothing.</p>
${sections}`;
  return writeDocument(`${title}: ${name ?? student}`, body);
}
