// Tells several unruled rows from one row of wrapped cells.

import { MOST_HEADER_LINES } from "./bands.js";
import { middleX } from "./geometry.js";
import { type Line, wordsOf } from "./lines.js";
import { groupsOf, intervalOf, shareOf } from "./sequences.js";

/** A state, a step or a short nonterminal. No column is so narrow that text wraps into such pieces. */
const SHORT_KEY = /^[\p{L}\p{N}']{1,3}[.:]?$/u;
/** The share of the lines of a first column that have something beside them, if they are rows. */
const FILLED = 0.75;
/** So many lines that fill all other columns are rows, even with an empty first cell. */
const LEAST_FULL_LINES = 4;

/** Titles, a header and a last row may be ruled off from a body that is not ruled. */
const MOST_HEAD_AND_FOOT_BANDS = 3;

interface Entry {
  readonly line: Line;
  /** The text in the first column. */
  readonly key: string;
  /** How many other columns have text. */
  readonly others: number;
}

/**
 * Where rows start within the bands between a table's level rules. A table that rules its rows has many bands, and
 * the lines in one are wrapped cells. Otherwise each line with a first cell starts a row.
 */
export function unruledRowEdges(
  bands: readonly (readonly Line[])[],
  columns: readonly number[],
  pageCount: number,
): number[] {
  const filled = bands.filter((lines) => lines.length > 0);
  const lineCount = filled.reduce((sum, lines) => sum + lines.length, 0);
  const isSparselyRuled = filled.length <= MOST_HEAD_AND_FOOT_BANDS + pageCount;
  return filled.flatMap((lines, index) => {
    const entries = lines.map((line) => entryOf(line, columns));
    const keyed = entries.filter(({ key }, at) => key !== "" && !/\p{L}-$/u.test(entries[at - 1]?.key ?? ""));
    const isLong = lines.length * 2 >= lineCount || (pageCount > 1 && lineCount >= LEAST_FULL_LINES * filled.length);
    const isBody = isSparselyRuled && isLong && (index > 0 || filled.length === 1 || lines.length > MOST_HEADER_LINES);
    const isFull = ({ others }: Entry): boolean => others > 1 && others === columns.length - 2;
    if (isBody && entries.length >= LEAST_FULL_LINES && shareOf(entries, isFull) >= FILLED)
      return edgesBefore(
        entries,
        entries.filter((entry) => entry.key !== "" || entry.others > 1),
        false,
      );
    const areRows =
      shareOf(keyed, ({ others }) => others > 0) >= FILLED && (isBody || keyed.every(({ key }) => SHORT_KEY.test(key)));
    if (!areRows || keyed.length < 2) return [];
    // A header may leave its corner empty.
    const hasHeader = index === 0 && entries[0].key === "" && entries[0].others > 1;
    return edgesBefore(entries, hasHeader ? [entries[0], ...keyed] : keyed, !hasHeader && entries[0].key === "");
  });
}

function entryOf(line: Line, columns: readonly number[]): Entry {
  const cells = groupsOf(line.glyphs, ({ box }) => intervalOf(columns, middleX(box)));
  return { line, key: wordsOf(cells.get(0) ?? []), others: cells.size - (cells.has(0) ? 1 : 0) };
}

/** Where cells are centred in their row, a row begins above its key, at the widest gap since the key before. */
function edgesBefore(entries: readonly Entry[], starts: readonly Entry[], isCentred: boolean): number[] {
  const isStart = new Set(starts);
  const edges: number[] = [];
  let widest: { gap: number; edge: number } | undefined;
  let hasStarted = false;
  for (const [index, entry] of entries.entries()) {
    if (hasStarted) {
      const [above, below] = [entries[index - 1].line.box[3], entry.line.box[1]];
      if (!widest || !isCentred || below - above >= widest.gap)
        widest = { gap: below - above, edge: (above + below) / 2 };
    }
    if (!isStart.has(entry)) continue;
    if (widest) edges.push(widest.edge);
    [widest, hasStarted] = [undefined, true];
  }
  return edges;
}
