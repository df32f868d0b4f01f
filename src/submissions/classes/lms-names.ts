import type { Lms } from "../submission.js";

/** What the name of a file or folder in an LMS download says. */
export interface LmsEntry {
  readonly lms: Lms;
  readonly lmsId: string;
  readonly name: string;
  readonly late?: boolean;
  /** Sorts a student's attempts by time. */
  readonly attempt?: string;
  /** The student's own name for the file; empty for a folder. */
  readonly fileName: string;
  /** It is not a file of the student's but the LMS's own record. */
  readonly role?: "receipt" | "link";
}

const CANVAS = /^([^\s\p{Lu}]{1,200}?)_(?:(LATE|late)_)?(\d{2,})_(?:\d{3,}_(.+)|(text|link)\.html)$/u;
const CANVAS_ANONYMOUS = /^(LATE_)?anon_([A-Za-z\d]{5})_(?:\d+_(.+)|(text|link)\.html)$/;
const MOODLE = /^([^_]{1,200})_(\d*)_?assignsubmission_(?:file|onlinetext)(?:_(.*))?$/;
const BLACKBOARD = /^(.{1,300}?)_attempt_(\d{4}(?:-\d\d){5})(?:_(.+)|\.txt)$/;
const BRIGHTSPACE = /^(\d+)-\d+ - (.{1,200}?) - ([^-]{0,20}\d{4}[^-]{0,12}?)(?: - (.+))?$/;
const MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];

/** `title` is the assignment's name in a Blackboard download, where both it and user names may hold underscores. */
export function readLmsName(segment: string, title = ""): LmsEntry | undefined {
  const moodle = MOODLE.exec(segment);
  if (moodle) return { lms: "moodle", lmsId: moodle[2], name: moodle[1], fileName: moodle[3] ?? "" };

  const blackboard = BLACKBOARD.exec(segment);
  if (blackboard) {
    const [, front, attempt, fileName] = blackboard;
    const user =
      title !== "" && front.startsWith(title) ? front.slice(title.length) : front.slice(front.lastIndexOf("_") + 1);
    return {
      lms: "blackboard",
      lmsId: user,
      name: user,
      attempt,
      fileName: fileName ?? "submission.html",
      role: fileName === undefined ? "receipt" : undefined,
    };
  }

  const brightspace = BRIGHTSPACE.exec(segment);
  if (brightspace)
    return {
      lms: "brightspace",
      lmsId: brightspace[1],
      name: brightspace[2],
      attempt: sortableDate(brightspace[3]),
      fileName: brightspace[4] ?? "",
    };

  const anonymous = CANVAS_ANONYMOUS.exec(segment);
  const [, name = "", late, lmsId, fileName, page] = anonymous
    ? ["", `anon_${anonymous[2]}`, ...anonymous.slice(1)]
    : (CANVAS.exec(segment) ?? []);
  if (lmsId === undefined) return undefined;
  return {
    lms: "canvas",
    lmsId,
    name,
    late: late !== undefined,
    fileName: fileName ?? `${page}.html`,
    role: page === "link" ? "link" : undefined,
  };
}

/** What the names in a Blackboard download all begin with, up to the underscore before the user name. */
export function blackboardTitle(segments: readonly string[]): string {
  const fronts = [...new Set(segments.flatMap((segment) => BLACKBOARD.exec(segment)?.[1] ?? []))].sort();
  const [first, last] = [fronts[0], fronts.at(-1)];
  if (fronts.length < 2) return "";
  const differs = [...first].findIndex((character, index) => character !== last?.[index]);
  return first.slice(0, first.lastIndexOf("_", (differs < 0 ? first.length : differs) - 1) + 1);
}

/** `Mar 2, 2026 915 PM`. A date in another language gives nothing, and its attempts are then all read. */
function sortableDate(text: string): string | undefined {
  const [, month = "", day, year, time, half] =
    /^([a-z]{3})\w*\.? (\d{1,2}), (\d{4}) (\d{3,4}) ?([AP]M)?$/i.exec(text) ?? [];
  if (!MONTHS.includes(month.toLowerCase())) return undefined;
  const clock = half ? (Number(time) % 1200) + (/p/i.test(half) ? 1200 : 0) : Number(time);
  return [year, MONTHS.indexOf(month.toLowerCase()), day, clock].map((part) => `${part}`.padStart(4, "0")).join("-");
}
