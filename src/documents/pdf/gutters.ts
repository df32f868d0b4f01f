// Finds the columns of a table that no rule parts.
import { FILE_LIMITS, refuseAbove } from "../files/limits.js";
import { MOST_HEADER_LINES } from "./bands.js";
import { middleX } from "./geometry.js";
import { type Line, phrasesOf } from "./lines.js";
import { runsOf, sortedBy } from "./sequences.js";

export interface Gutters {
  readonly places: readonly number[];
  /** The line that names the columns. Text above it is a title over several. */
  readonly header?: Line;
}

/** The share of lines that may run across a gutter, as cells that span columns do. */
const MOST_CROSSING = 0.25;

interface Stretch {
  readonly left: number;
  readonly right: number;
  /** How many phrases lie over it. */
  readonly cover: number;
}

/**
 * For the lines of one ruled column. Only the header proposes gutters: the body of a parsing table is too sparse, and
 * the gaps within a stack or a stretched line are no columns.
 */
export function guttersOf(lines: readonly Line[]): Gutters {
  const phrases = lines.map(phrasesOf);
  const counts = phrases.slice(0, MOST_HEADER_LINES).map(({ length }) => length);
  const first = counts.indexOf(Math.max(...counts));
  if (lines.length < 2 || counts[first] < 2) return { places: [] };
  const [names, rows] = [phrases[first], phrases.slice(first)];
  refuseAbove(names.length, FILE_LIMITS.tableColumns, "columns");
  const stretches = stretchesOf(rows.flat());
  const widestClear = (from: number, to: number, mostCover: number): number[] => {
    const between = stretches.filter(({ left, right, cover }) => left >= from && right <= to && cover <= mostCover);
    const [best] = between.sort(
      (one, other) => one.cover - other.cover || other.right - other.left - (one.right - one.left),
    );
    return best ? [(best.left + best.right) / 2] : [];
  };
  const mostCover = Math.floor(MOST_CROSSING * rows.length);
  const inner = names.slice(1).flatMap((name, index) => widestClear(names[index].box[2], name.box[0], mostCover));
  // A table's first column often has no name.
  const corner = widestClear(-Infinity, names[0].box[0], 0).filter((place) =>
    rows.some((row) => row.length > 1 && middleX(row[0].box) < place),
  );
  // A gap in a line below a plain name is within a cell, unless all gaps of that line are gutters.
  const isNamed = first === 0 || inner.length === names.length - 1;
  return isNamed && inner.length > 0 ? { places: [...corner, ...inner], header: lines[first] } : { places: [] };
}

function stretchesOf(phrases: readonly Line[]): Stretch[] {
  const edges = phrases.flatMap(({ box }) => [
    { place: box[0], change: 1 },
    { place: box[2], change: -1 },
  ]);
  const steps = runsOf(
    sortedBy(edges, ({ place }) => place),
    (edge, last) => edge.place === last.place,
  );
  let cover = 0;
  return steps.slice(0, -1).map((step, index) => {
    for (const { change } of step) cover += change;
    return { left: step[0].place, right: steps[index + 1][0].place, cover };
  });
}
