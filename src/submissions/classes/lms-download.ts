import { baseName } from "../../documents/files/paths.js";
import type { SourceFile } from "../../documents/files/source-file.js";
import type { HandIn } from "../submission.js";
import { linkFile, readGradescopeMetadata, readReceipt } from "./lms-files.js";
import { blackboardTitle, type LmsEntry, readLmsName } from "./lms-names.js";

const GRADESCOPE_METADATA = "submission_metadata.yml";

/** The hand-ins among files named by an LMS, and the files that are named otherwise. */
export function sortLmsFiles(files: readonly SourceFile[]): { handIns: HandIn[]; others: SourceFile[] } {
  // A student's own file of that name lies inside a folder of the export, not beside the others.
  const metadata = files.find(
    ({ path }) =>
      baseName(path) === GRADESCOPE_METADATA &&
      files.some(
        (other) =>
          other.path.startsWith(path.replace(GRADESCOPE_METADATA, "")) &&
          /^(?:submission_)?\d+(?:\/|\.pdf$)/.test(other.path.slice(path.length - GRADESCOPE_METADATA.length)),
      ),
  );
  const submitters = metadata ? readGradescopeMetadata(metadata) : undefined;
  const title = blackboardTitle(files.map(({ path }) => baseName(path)));
  const byStudent = new Map<string, { entry: LmsEntry; file: SourceFile }[]>();
  const others: SourceFile[] = [];
  for (const file of files) {
    const segments = file.path.split("/");
    const found = segments.map((segment) => submitters?.get(segment) ?? [readLmsName(segment, title) ?? []].flat());
    const depth = found.findIndex(({ length }) => length > 0);
    if (depth < 0 && file !== metadata) others.push(file);
    for (const entry of found[depth] ?? []) {
      const path = [entry.fileName, ...segments.slice(depth + 1)].filter((segment) => segment !== "").join("/");
      // A Moodle team's number may equal a participant's, and the default team has none.
      const key = `${entry.lms} ${entry.lmsId} ${entry.lms === "moodle" ? entry.name : ""}`;
      if (!byStudent.has(key)) byStudent.set(key, []);
      byStudent.get(key)?.push({ entry, file: { ...file, path } });
    }
  }
  const handIns = [...byStudent.values()].map(latestAttempt);
  const isBrightspace = handIns.some(({ lms }) => lms === "brightspace");
  return {
    handIns,
    others: others.filter(
      ({ path }) => !(isBrightspace && baseName(path) === "index.html") && !(handIns.length > 0 && path.endsWith("/")),
    ),
  };
}

function latestAttempt(all: readonly { entry: LmsEntry; file: SourceFile }[]): HandIn {
  const attempts = [...new Set(all.map(({ entry }) => entry.attempt))].sort();
  const latest = attempts.includes(undefined) ? all : all.filter(({ entry }) => entry.attempt === attempts.at(-1));
  const { lms, lmsId, name } = latest[0].entry;
  const receipts = latest.filter(({ entry }) => entry.role === "receipt").map(({ file }) => readReceipt(file));
  const files = latest
    .filter(({ entry, file }) => entry.role !== "receipt" && file.path !== "")
    .map(({ entry, file }) => (entry.role === "link" ? linkFile(file) : file));
  return {
    student: name,
    name: receipts[0]?.name ?? name,
    lms,
    lmsId,
    late: latest.some(({ entry }) => entry.late) || undefined,
    files: [...files, ...receipts.flatMap(({ typed }) => typed ?? [])],
    notes:
      latest.length < all.length
        ? [`This is the latest of ${attempts.length} attempts; the others were not read.`]
        : [],
  };
}
