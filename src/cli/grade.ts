import { extname, join } from "node:path";
import { gradeSubmission, type LatePenalty, resultsOf } from "../grading/grade.js";
import { OtherVersions } from "../grading/other-versions.js";
import type { SubmissionResult } from "../grading/results.js";
import { describeChanges } from "../reports/changes.js";
import { Gradebook } from "../reports/lms/gradebook.js";
import { type ReviewEntry, reviewEntriesOf, writeReview } from "../reports/review.js";
import { writeClassSummary, writeList } from "../reports/terminal.js";
import { count, printable } from "../reports/wording.js";
import { distinguish, findHandIns } from "../submissions/classes/class.js";
import { applyRoster, parseRoster } from "../submissions/classes/roster.js";
import { type VersionedHandIn, withVersions } from "../submissions/classes/versions.js";
import { QuestionIds } from "../submissions/headings.js";
import { readSubmission } from "../submissions/read.js";
import { REVIEW_FILE, readEarlierRun } from "./earlier-run.js";
import { listSource, readBytes, readTextFile, UsageError, writeAtomically } from "./files.js";
import { type LockOptions, loadAssignment, loadLock, lockPathOf } from "./load-assignment.js";
import type { Format } from "./options.js";
import { Outputs } from "./outputs.js";
import { Progress } from "./progress.js";

export interface GradeOptions extends LockOptions {
  readonly out: string;
  readonly roster?: string;
  readonly overrides?: string | true;
  readonly formats: readonly Format[];
  readonly gradebook?: string;
  readonly gradebookColumn?: string;
  readonly latePenalty?: LatePenalty;
}

export async function grade(assignmentPath: string, paths: readonly string[], options: GradeOptions): Promise<void> {
  const { out, roster: rosterPath, latePenalty } = options;
  const assignment = loadAssignment(assignmentPath);
  const { versions } = assignment;
  const lock = loadLock(assignment, assignmentPath, options);
  const ids = new QuestionIds(assignment.questions);
  const roster = rosterPath === undefined ? undefined : parseRoster(readTextFile(rosterPath), rosterPath);
  const found = findHandIns(
    paths.map((path) =>
      listSource(path, [out, assignmentPath, lockPathOf(assignmentPath, options), rosterPath, options.gradebook]),
    ),
    ids,
  );
  if (found.length === 0) throw new UsageError(`${paths.join(", ")}: there are no submissions here.`);
  const enrolment = roster && applyRoster(found, roster);
  const known = enrolment?.handIns ?? found;
  const handIns: VersionedHandIn[] = distinguish(versions ? withVersions(known, versions, lock, roster) : known);
  const dealt = lock?.students.map((version) => ({ student: version.id, version })) ?? handIns;
  const others =
    versions &&
    new OtherVersions(
      versions,
      new Map(dealt.flatMap(({ student, version }) => (version ? [[student, version]] : []))),
    );
  const earlier = readEarlierRun(assignment, out, options.overrides, new Set(handIns.map(({ student }) => student)));
  const gradebook =
    options.gradebook === undefined
      ? undefined
      : new Gradebook(readBytes(options.gradebook), options.gradebook, assignment, options.gradebookColumn);
  const outputs = new Outputs(
    assignment,
    out,
    new Set(options.formats),
    handIns.map(({ student }) => student),
  );
  const progress = new Progress(handIns.length);
  const submissions: SubmissionResult[] = [];
  const open: ReviewEntry[] = [];
  for (const [index, { version, ...handIn }] of handIns.entries()) {
    const own = versions?.instantiate(version) ?? assignment;
    const submission = await readSubmission(handIn, ids);
    const graded = gradeSubmission(own, submission, { overrides: earlier.overrides.get(handIn.student), latePenalty });
    const instructorNotes = others?.notesOn(own, submission, graded.result) ?? [];
    submissions.push(instructorNotes.length > 0 ? { ...graded.result, instructorNotes } : graded.result);
    open.push(...reviewEntriesOf(own, graded));
    outputs.addStudent(index, own, graded);
    progress.advance();
  }
  const results = resultsOf(assignment, submissions);
  const warnings = outputs.finish(results, earlier.results);
  const filled = gradebook?.fill(submissions);
  const filledPath = join(out, `gradebook-filled${extname(options.gradebook ?? "")}`);
  if (filled) writeAtomically(filledPath, filled.bytes);
  const review = writeReview(assignment.id, open, earlier.review);
  if (review !== earlier.review) writeAtomically(join(out, REVIEW_FILE), review);

  const stale = submissions.flatMap(({ student, questions }) =>
    questions.flatMap(({ id, override }) =>
      override?.answerChanged
        ? `${student}'s answer to ${id} has changed since your override, which still applies.`
        : [],
    ),
  );
  if (versions && !lock)
    warnings.push("there is no lock file, so each version was worked out from the student's id. `handout` writes one.");
  for (const warning of [...earlier.warnings, ...warnings, ...stale]) console.error(printable(`warning: ${warning}`));
  process.stdout.write(
    writeClassSummary(assignment, results) +
      writeList("Handed in nothing", enrolment?.absent) +
      writeList(
        "Worth a look",
        submissions.flatMap(({ student, instructorNotes = [] }) =>
          instructorNotes.map((note) => `${student}: ${note}`),
        ),
      ) +
      writeList("Not on the roster", enrolment?.unlisted) +
      (filled?.remarks ?? []).map(([title, entries]) => writeList(title, entries)).join("") +
      writeList("Changed since the last run", earlier.results && describeChanges(earlier.results, results)) +
      (open.length > 0
        ? `\n${count(open.length, "answer needs", "answers need")} a person: fill in ${join(out, REVIEW_FILE)} and grade again with --overrides.`
        : "") +
      (filled ? `\nThe gradebook to upload is ${filledPath}.` : "") +
      `\nReports are in ${out}${options.formats.includes("html") ? `; start with ${join(out, "index.html")}` : ""}.\n`,
  );
}
