import { expect, it } from "vitest";
import { readMarkdown } from "../../src/documents/markdown/markdown.js";
import { readNotebook } from "../../src/documents/notebook.js";
import { Symbols } from "../../src/documents/symbols.js";
import { sketch } from "../support/office.js";

const symbolsOf = (names: string) => new Symbols([names.split(" ")]);
const read = (text: string, names = "a b") =>
  sketch(readMarkdown(text, symbolsOf(names))).filter((line) => line !== "");

it.each<[string, string, unknown[]]>([
  ["headings", "# One\nTwo\n---\n**Three**", ["[heading 1] One", "[heading 2] Two", "[bold 1] Three"]],
  ["a list that counts on", "1. x\n1. y\n1. z", ["[item 1] 1. x", "[item 1] 2. y", "[item 1] 3. z"]],
  ["a list with the student's own numbers", "1. x\n3. y", ["[item 1] 1. x", "[item 1] 3. y"]],
  ["a comment", "a <!-- b\nc --> d", ["a", " d"]],
  ["struck text", "a ~~b~~\n\n~~c\nd~~\n<del>\ne\n</del>\nf", ["a", "f"]],
  ["a surplus cell", "| a | b |\n|-|-|\n| 1 | 2 | 3 |", [["a|b", "1|2|3"]]],
  ["a row that looks like a bullet", "x | y\n-|-\n+ | s3\n* | s4", [["x|y", "+|s3", "*|s4"]]],
  ["a trace with # as its end marker", "# S   a b #", ["# S   a b #"]],
  ["end markers that look like a formula", "$S   a b$", ["$S   a b$"]],
  ["a formula", String.raw`$\mathrm{FIRST}(A) = \{a, \varepsilon\}$`, ["FIRST(A) = {a, ε }"]],
  ["a picture", "![automaton](a.png)", ["[picture a.png]"]],
  ["a heading after a closing tag", "</center>\n## Two", ["[heading 2] Two"]],
  ["a table in HTML", "<table><tr><td colspan=2>r1</td></tr><tr><td>a<td>b</table>", [["r1<2x1>", "a|b"]]],
])("reads %s", (_, text, blocks) => {
  expect(read(text)).toEqual(blocks);
});

it.each([
  ["T*F | F*G", "* T F G"],
  ["a ** b ** a", "** a b"],
  ["~~ a ~~", "~~ a"],
  ["## ## a", "## a"],
  ["a \\ b", "\\ a b"],
  ["a <!-- b --> a", "<!-- --> a b"],
  ["a $$", "$$ a"],
])("leaves %j as it is where its signs are symbols", (text, names) => {
  expect(read(text, names)).toEqual([text]);
});

it("ends a formula that is left open at the next heading", () => {
  expect(read("\\begin{array}{cc} a & b\n## Two\nc").slice(-2)).toEqual(["[heading 2] Two", "c"]);
});

it("keeps every line's number", () => {
  const blocks = readMarkdown("<!--\n\n-->\n$$\na\n$$\nlast", symbolsOf("a"));
  expect(blocks.at(-1)).toMatchObject({ line: 7, text: "last" });
});

it("reads a notebook's cells and saved output", () => {
  const cells = [
    { cell_type: "markdown", source: ["## One\n", "*text*"] },
    { cell_type: "code", source: "# no heading", outputs: [{ text: ["printed"] }, { data: { "image/png": "" } }] },
  ];
  expect(sketch(readNotebook(JSON.stringify({ cells }), symbolsOf("a"))).filter((line) => line !== "")).toEqual([
    "[heading 2] One",
    "text",
    "# no heading",
    "printed",
    "[picture]",
  ]);
  expect(() => readNotebook("{", symbolsOf("a"))).toThrow("not valid JSON");
});
