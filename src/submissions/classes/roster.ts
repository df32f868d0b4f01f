import { type Diagnostic, InvalidFile } from "../../assignment/diagnostics.js";
import { parseCsv } from "../../documents/office/csv.js";
import { quote } from "../../notation/line.js";
import { foldCase } from "../../notation/symbols/spellings.js";
import type { HandIn } from "../submission.js";

export interface RosterEntry {
  readonly id: string;
  readonly name?: string;
  /** By column: the other ids by which an LMS or a file name may know the student. */
  readonly aliases: readonly string[];
  readonly row: number;
}

/** In order of preference for the student's id; the rest serve as aliases. */
const ID_HEADINGS = [
  /^student ?(?:id|number|no)$/,
  /^(?:sis user id|sid|orgdefinedid|id ?number|roster id)$/,
  /^id$/,
  /^(?:user ?name|login|sis login id|netid)$/,
  /^(?:identifier|kennung|identifiant|identificador|identificativo)$/,
  /(?:lms|canvas|moodle|blackboard|brightspace|gradescope|user|participant) ?(?:id|number)$/,
  /^e-?mail(?: address)?$/,
];

/** An id as an export or a download writes it, less the dressing. */
function plainId(text: string): string {
  return text.trim().replace(/^#|^(?:participante?|teilnehmer[^\s\d]*|partecipante)\s*(?=\d)/i, "");
}

/** Reads a roster, or an LMS's gradebook export as one. Throws `InvalidFile`. */
export function parseRoster(text: string, file: string): RosterEntry[] {
  const { rows, skipped } = parseCsv(text);
  return readRosterRows([...Array.from({ length: skipped }, () => [""]), ...rows], file).entries;
}

/** The students in the rows of a sheet, and which row is its header. */
export function readRosterRows(
  rows: readonly (readonly string[])[],
  file: string,
): { header: number; entries: RosterEntry[] } {
  const headingsOf = (row: readonly string[]): string[] =>
    row.map((cell) =>
      cell
        .trim()
        .toLowerCase()
        .replace(/[_\s]+/g, " "),
    );
  const start = rows.findIndex((row) =>
    headingsOf(row).some((heading) => heading === "student" || ID_HEADINGS.some((pattern) => pattern.test(heading))),
  );
  const fail = (index: number, message: string): Diagnostic => ({
    file,
    line: index + 1,
    column: 1,
    message,
  });
  if (start < 0)
    throw new InvalidFile([
      fail(
        0,
        "no column is headed `id`, `student id`, `username` or `email`. Add a header row such as `id,name,lms id`",
      ),
    ]);
  const headings = headingsOf(rows[start]);
  const columnsFor = (pattern: RegExp): number[] =>
    headings.flatMap((heading, column) => (pattern.test(heading) ? [column] : []));
  const found = [...new Set(ID_HEADINGS.flatMap(columnsFor))];
  // `student` is the id beside a name or an LMS id, and the name in a Canvas export.
  const studentIsId = !headings.some((heading) => ID_HEADINGS.slice(0, 5).some((pattern) => pattern.test(heading)));
  const idColumns = [...(studentIsId ? columnsFor(/^student$/) : []), ...found];
  const [whole] = columnsFor(studentIsId ? /^(?:full |student )?name$/ : /^(?:(?:full |student )?name|student)$/);
  const nameColumns =
    whole === undefined
      ? [/^(?:first|given) ?name$/, /^(?:(?:last|family) ?name|surname)$/].flatMap(columnsFor)
      : [whole];

  const entries = new Map<string, RosterEntry>();
  const errors: Diagnostic[] = [];
  rows.forEach((row, index) => {
    const name = nameColumns
      .map((column) => row[column]?.trim() ?? "")
      .join(" ")
      .trim();
    if (
      index <= start ||
      row.every((cell) => /^\s*(?:|muted|manual posting|```)\s*$/i.test(cell)) ||
      /points possible/i.test(row[0])
    )
      return;
    const aliases = idColumns.map((column) => plainId(row[column] ?? ""));
    const id = aliases.find((alias) => alias !== "");
    if (id === undefined) errors.push(fail(index, "this row has no id. Fill it in or remove the row"));
    else if (entries.has(id)) errors.push(fail(index, `the id ${quote(id)} is on the roster twice. Remove one`));
    else entries.set(id, { id, name: name || undefined, aliases, row: index });
  });
  if (entries.size === 0 && errors.length === 0)
    errors.push(fail(start, "the roster has no students. Add a row for each"));
  if (errors.length > 0) throw new InvalidFile(errors);
  return { header: start, entries: [...entries.values()] };
}

/** The ways in which a name may be written on a file: in either order, and run together as Canvas does it. */
function nameKeys(name: string): string[] {
  const words = foldCase(name)
    .split(/[\s,]+/)
    .map((word) => word.replace(/[^\p{L}\d]/gu, ""))
    .filter((word) => word !== "");
  return [...new Set(words.map((_, first) => [...words.slice(first), ...words.slice(0, first)].join("")))];
}

/** For each hand-in, its row of a roster. A match counts only if it is the one possible. */
export function matchRoster<Row extends Pick<RosterEntry, "name" | "aliases">>(
  handIns: readonly Pick<HandIn, "student" | "name" | "lmsId">[],
  roster: readonly Row[],
): (Row | undefined)[] {
  const index = (keysOf: (row: Row) => readonly string[]): Map<string, Set<Row>> => {
    const rows = new Map<string, Set<Row>>();
    for (const row of roster)
      for (const key of keysOf(row)) if (key !== "") rows.set(key, (rows.get(key) ?? new Set()).add(row));
    return rows;
  };
  const only = (rows?: ReadonlySet<Row>): Row | undefined => (rows?.size === 1 ? [...rows][0] : undefined);
  // The column that holds most of the LMS's ids is theirs; the same number in another column is a coincidence.
  const columns = (roster[0]?.aliases ?? []).map((_, column) =>
    index(({ aliases }) => [aliases[column]?.toLowerCase() ?? ""]),
  );
  const hits = columns.map((column) => handIns.filter(({ lmsId }) => column.has(lmsId?.toLowerCase() ?? "")).length);
  const lmsColumn = Math.max(0, ...hits) > 0 ? hits.indexOf(Math.max(...hits)) : undefined;
  const byAlias = index(({ aliases }) =>
    aliases.flatMap((alias) => [alias, alias.replace(/@.*/, "")]).map((alias) => alias.toLowerCase()),
  );
  const byId = handIns.map(({ student, lmsId }) => {
    const viaLms = lmsId && lmsColumn !== undefined ? only(columns[lmsColumn].get(lmsId.toLowerCase())) : undefined;
    return viaLms ?? only(columns[0]?.get(student.toLowerCase())) ?? only(byAlias.get(student.toLowerCase()));
  });

  const taken = new Set(byId);
  const byName = index(({ name }) => nameKeys(name ?? ""));
  const guesses = handIns.map(({ student, name, lmsId }, position) => {
    const row = byId[position] ? undefined : only(byName.get(nameKeys(name ?? student)[0]));
    const hasOtherLmsId = lmsId && lmsColumn !== undefined && row?.aliases[lmsColumn];
    return hasOtherLmsId || taken.has(row) ? undefined : row;
  });
  const claims = new Map<Row | undefined, number>();
  for (const row of guesses) claims.set(row, (claims.get(row) ?? 0) + 1);
  return byId.map((row, position) => row ?? (claims.get(guesses[position]) === 1 ? guesses[position] : undefined));
}

/** Gives hand-ins their roster ids, and adds an empty one for each student who has none. */
export function applyRoster(
  handIns: readonly HandIn[],
  roster: readonly RosterEntry[],
): { handIns: HandIn[]; absent: string[]; unlisted: string[] } {
  const rows = matchRoster(handIns, roster);
  const matched = new Set(rows);
  const absent = roster.filter((row) => !matched.has(row));
  const mapped = handIns.map((handIn, position): HandIn => {
    const row = rows[position];
    return row
      ? { ...handIn, student: row.id, name: row.name ?? handIn.name }
      : { ...handIn, notes: [...(handIn.notes ?? []), "This student could not be found on the roster."] };
  });
  return {
    handIns: [
      ...mapped,
      ...absent.map(({ id, name }) => ({
        student: id,
        name,
        files: [],
        absent: true,
        notes: ["Nothing was handed in."],
      })),
    ],
    absent: absent.map(({ id, name }) => (name ? `${id} (${name})` : id)),
    unlisted: handIns.filter((_, position) => !rows[position]).map(({ student }) => student),
  };
}
