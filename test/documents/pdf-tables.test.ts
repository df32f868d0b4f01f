import { describe, expect, it } from "vitest";
import { grid, image, levels, line, read, rectangle, rows, text } from "../support/pdf.js";

const EDGES = [70, 120, 200, 280];
const STARTS = EDGES.map((edge) => edge + 6);
/** The rules round this many rows whose first baseline is 200. */
const rulesOf = (count: number): number[] => Array.from({ length: count + 1 }, (_, row) => 190 + 14 * row);

describe("ruled tables", () => {
  const cells = ["|a|$", "0|s1|", "1||acc"];

  it.each<[string, typeof line]>([
    ["strokes", line],
    ["thin rectangles", (left, top, right, bottom) => rectangle(left, top, right + 0.5, bottom + 0.5, "f")],
    ["thin images", (left, top, right, bottom) => image(left, top, right + 0.5, bottom + 0.5)],
  ])("are found by %s", async (_, draw) => {
    expect(await read(grid(EDGES, rulesOf(3), draw) + rows(STARTS, 200, ...cells))).toEqual(["[table]", ...cells]);
  });

  it("keep spans", async () => {
    const rules = grid([70, 120, 280], [190, 218, 232]) + line(120, 204, 280, 204) + line(200, 204, 200, 232);
    const content = text(76, 207, "State") + text(180, 200, "ACTION") + rows(STARTS, 214, "|a|$", "0|s1|");
    expect(await read(rules + content)).toEqual(["[table]", "State«1×2»|ACTION«2×1»", "a|$", "0|s1|"]);
  });

  it("keep wrapped cells in their row, with their hyphens", async () => {
    const content = rows(STARTS, 200, "Stack|Input|Do", "$ rest-|a b|pop", "part|c $|", "$ b|c $|match", "$|$|stop");
    expect((await read(grid(EDGES, [190, 204, 232, 246, 260]) + content))[2]).toBe("$ rest-\npart|a b\nc $|pop");
  });

  it("have a last row without a rule", async () => {
    const rules = levels(70, 280, rulesOf(2)) + EDGES.map((x) => line(x, 190, x, 232)).join("");
    expect(await read(rules + rows(STARTS, 200, ...cells))).toEqual(["[table]", ...cells]);
  });

  it("are read sideways on an upright page", async () => {
    const table = `q 0 1 -1 0 792 0 cm ${grid(EDGES, rulesOf(3)) + rows(STARTS, 200, "|first|follow", "S|a, b|end", "A|c, d|a, b")} Q`;
    const prose = text(72, 200, "The table on this page stands on its side, as it is wide.");
    expect((await read(prose + table)).slice(1)).toEqual(["[table]", "|first|follow", "S|a, b|end", "A|c, d|a, b"]);
  });

  it("are joined across pages without the repeated header", async () => {
    const first = grid(EDGES, [690, 704, 718]) + rows(STARTS, 700, cells[0], cells[1]);
    const second = grid(EDGES, [70, 84, 98]) + rows(STARTS, 80, cells[0], cells[2]);
    expect(await read([first, second])).toEqual(["[table]", ...cells]);
  });

  it("are neither cut nor kept apart by formulas that are pictures", async () => {
    const part = (top: number, name: string): string =>
      grid(EDGES, [top, top + 14, top + 28]) +
      rows([76, 126, 148], top + 10, "|a", `${name}|S|b`) +
      image(135, top + 17, 146, top + 25);
    expect(await read([part(690, "S"), part(170, "A")])).toEqual([
      "[table]",
      "|a|",
      "S|S b|",
      "A|S b|",
      "[picture]",
      "[picture]",
    ]);
  });

  it("stay apart where the first ends high on its page", async () => {
    const page = grid(EDGES, rulesOf(3)) + rows(STARTS, 200, ...cells);
    expect(await read([page, page])).toEqual(["[table]", ...cells, "[table]", ...cells]);
  });
});

describe("partly ruled tables", () => {
  const trace = ["Done|Stack|Input", "|E $|a b $", "|a B $|a b $", "a|B $|b $", "a b|$|$"];

  it("part the columns and rows that share rules", async () => {
    const body = ["State|a|$|S", "0|s2||1", "1||acc|", "2||r1|"];
    const rules = line(120, 190, 120, 260) + line(200, 190, 200, 260) + line(70, 218, 240, 218);
    const content = text(138, 200, "ACTION") + text(204, 200, "GOTO") + rows([76, 126, 170, 210], 214, ...body);
    expect(await read(rules + content)).toEqual(["[table]", "|ACTION«2×1»|GOTO", ...body]);
  });

  it("are found by three level rules, and keep rows with an empty first cell", async () => {
    expect(await read(levels(70, 280, [190, 204, 260]) + rows(STARTS, 200, ...trace))).toEqual(["[table]", ...trace]);
  });

  it("have a header above their first rule", async () => {
    expect(await read(levels(70, 280, rulesOf(5).slice(1)) + rows(STARTS, 200, ...trace))).toEqual([
      "[table]",
      ...trace,
    ]);
  });

  it("tell a wrapped cell from a row", async () => {
    const content = rows(STARTS, 200, "|a|b", "S|S -> a long-|", "|name|", "A||A -> b");
    const expected = ["[table]", "|a|b", "S|S -> a long-\nname|", "A||A -> b"];
    expect(await read(levels(70, 280, [190, 204, 246]) + content)).toEqual(expected);
  });
});

describe("text stays text", () => {
  const lines = rows([80], 200, "S -> a", "S -> b");

  it.each([
    ["a frame", rectangle(70, 188, 280, 220)],
    [
      "a frame that is filled round a hole",
      `${rectangle(69, 187, 281, 221, "")} ${rectangle(70, 188, 280, 220, "f*")}`,
    ],
    ["a shaded ground", `q .9 g ${rectangle(70, 188, 280, 220, "f")} Q`],
    ["separators", levels(70, 540, [188, 204, 220])],
    [
      "a frame whose round corners are two curves each",
      `75 604 m 275 604 l 276.3 604 277.6 603.5 278.5 602.5 c 279.5 601.6 280 600.3 280 599 c
      280 572 l 70 572 l 70 599 l 70 600.3 70.5 601.6 71.5 602.5 c 72.4 603.5 73.7 604 75 604 c h S`,
    ],
  ])("within %s", async (_, ink) => {
    expect((await read(`${ink} ${lines}`)).map((row) => row.trim())).toEqual(["S -> a", "S -> b"]);
  });
});
