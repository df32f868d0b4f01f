import type { Assignment } from "../../assignment/assignment.js";
import { writeStudentCopy } from "../../assignment/student-copy.js";
import { writeDocument } from "./document.js";
import { html } from "./markup.js";
import { SELF_CHECK_STYLES } from "./styles.js";

/** The page that students check their work on. `script` is the bundled `web` front; it gets only the students' copy. */
export function writeSelfCheckPage(assignment: Assignment, script: string, student = ""): string {
  const body = html`<div id="page" data-assignment="${JSON.stringify(writeStudentCopy(assignment))}" data-student="${student}"><noscript>This page needs JavaScript.</noscript></div>`;
  return writeDocument(assignment.title, body, { styles: SELF_CHECK_STYLES, script });
}
