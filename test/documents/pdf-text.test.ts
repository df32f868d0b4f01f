import { describe, expect, it } from "vitest";
import { underlined } from "../../src/documents/document.js";
import { font, line, read, rectangle, rows, stream, text } from "../support/pdf.js";

describe("lines", () => {
  it("keeps columns, indentation and the gaps between paragraphs", async () => {
    const lines = await read(rows([72, 150], 200, "Stack|Input", "0 illi 2|a $", "|$") + text(92, 270, "Done"));
    expect(lines.map((row) => row.replace(/ {2,}/g, "  "))).toEqual([
      "Stack  Input",
      "0 illi 2  a $",
      "  $",
      "",
      "  Done",
    ]);
    expect([lines[1].indexOf("a $"), lines[2].indexOf("$")]).toEqual([0, 0].fill(lines[0].indexOf("Input")));
  });

  it("gives typewritten text as it was typed", async () => {
    const typed = ["n a  b", "0 s1 s2", "1    r1"];
    expect(await read(typed.map((row, index) => text(72, 200 + 12 * index, row, "Mono")).join(""))).toEqual(typed);
  });

  it("joins scripts to their line, and labels to their arrow", async () => {
    const scripts = text(72, 200, "I") + text(75, 202.5, "10", "Roman", 7) + text(75, 196, "*", "Roman", 7);
    const step = text(87, 200, ")", "Symbols") + text(88, 207, "lm", "Roman", 7) + text(100, 200, "a");
    expect(await read(scripts + step, { fonts: { Symbols: font("CMSY10", 1000) } })).toEqual(["I10* ⇒lm a"]);
  });

  it("reads text once that is painted twice", async () => {
    expect(await read(text(72, 200, "all") + text(72.3, 200, "all"))).toEqual(["all"]);
  });

  it("reads two columns one after the other, but an aligned table row by row", async () => {
    const [left, right] = [rows([72], 200, "first one", "first two", "first three"), rows([320], 200, "a", "b", "c")];
    expect(await read(left + right)).toEqual(["first one", "first two", "first three", "a", "b", "c"]);
    expect(await read(rows([72, 320], 200, "first one|a", "first two|b", "first three|c"))).toHaveLength(3);
  });

  it("reads three columns, though the pen climbs within one", async () => {
    const column = (x: number, name: string): string =>
      rows([x], 200, ...[1, 2, 3].map((row) => `${name} -> ${row} x y`));
    const lines = await read(
      column(72, "A") + text(130, 214, "z") + text(72, 242, "A") + column(220, "B") + column(370, "C"),
    );
    expect(lines.map((row) => row[0]).join("")).toBe("AAAABBBCCC");
  });

  it("reads a formula's array row by row, though it is painted by columns", async () => {
    const array = rows([220], 200, "0 a 2 b 3", "0 a 2 A 4", "0 S 1") + rows([300], 200, "a", "b", "c");
    expect(await read(array, { fonts: { Roman: font("KaTeX_Main", 500) } })).toHaveLength(3);
  });

  it("leaves out page numbers and running lines, but not a heading at the top of each page", async () => {
    const page = (number: number): string =>
      text(72, 40, "Homework 3") + text(72, 80, `Problem ${number}`) + text(290, 750, `Page ${number} of 2`);
    expect(await read([page(1), page(2)])).toEqual(["Problem 1", "Problem 2"]);
    expect(await read([1, 2].map((number) => text(72, 80, `Problem ${number}`)))).toEqual(["Problem 1", "Problem 2"]);
  });

  it("leaves out page numbers at the left that start after a title page", async () => {
    const pages = [
      text(72, 200, "Title"),
      ...["1", "2"].map((number) => text(72, 200, "Body") + text(72, 750, number)),
    ];
    expect(await read(pages)).toEqual(["Title", "Body", "Body"]);
  });

  it("leaves out the line numbers of a listing", async () => {
    const code = text(90, 200, "S -> a", "Mono") + text(90, 214, "S -> b", "Mono");
    expect(await read(rows([72], 200, "1", "2") + line(84, 190, 84, 218) + code)).toEqual(["S -> a", "S -> b"]);
  });

  it("reads a turned page", async () => {
    expect(await read(`0 1 -1 0 792 0 cm ${rows([72], 400, "one", "two")}`, { page: "/Rotate 90" })).toEqual([
      "one",
      "two",
    ]);
  });
});

describe("marked text", () => {
  const words = text(72, 200, "aa bb cc", "Mono");

  it("keeps underlining", async () => {
    expect(await read(words + line(90, 201.5, 102, 201.5))).toEqual([`aa ${underlined("bb")} cc`]);
  });

  it("closes up over a struck word", async () => {
    expect(await read(text(72, 200, "aa bb cc") + line(86, 197, 97, 197))).toEqual(["aa cc"]);
  });

  it("reads the rule that LaTeX draws for an underscore", async () => {
    expect(await read(text(72, 200, "a") + line(78, 199.8, 81.5, 199.8) + text(81.5, 200, "b"))).toEqual(["a_b"]);
  });

  it.each([
    ["invisible", `3 Tr ${text(72, 300, "no")}`],
    ["white", `1 g ${text(72, 300, "no")}`],
    ["painted over", `${text(72, 300, "no")} 1 g ${rectangle(60, 280, 120, 320, "f")}`],
    ["clipped", rectangle(0, 0, 9, 9, "W n") + text(72, 300, "no")],
    ["off the page", text(700, 300, "no")],
  ])("leaves out text that is %s", async (_, hidden) => {
    expect(await read(words + hidden)).toEqual(["aa bb cc"]);
  });

  it("keeps white text on a dark ground", async () => {
    expect(await read(`${rectangle(60, 180, 300, 220, "f")} 1 g ${words}`)).toEqual(["aa bb cc"]);
  });
});

describe("labels", () => {
  it("ranks headings by size, and tells bold lines", async () => {
    const headings =
      text(72, 200, "2", "Bold", 16) + text(100, 200, "Sets", "Bold", 16) + text(72, 216, "2.1", "Roman", 13);
    const body = text(72, 230, "(a)", "Bold") + text(72, 244, "Note", "Bold") + text(97, 244, "that this is the body");
    expect(await read(headings + body)).toEqual([
      "[heading 1] 2 Sets",
      "[heading 2] 2.1",
      "[bold 1] (a)",
      "Note that this is the body",
    ]);
  });

  it("takes a long passage in larger type for no headings", async () => {
    const items = [0, 1, 2, 3, 4, 5].map((state) => text(72, 220 + 16 * state, `I${state}`, "Roman", 13));
    expect((await read(text(72, 200, "the body of the text") + items.join(""))).join()).not.toContain("heading");
  });

  it("takes neither a large production nor the bold names of columns for a label", async () => {
    const names = text(72, 214, "First", "Bold") + text(150, 214, "Follow", "Bold");
    const lines = await read(text(72, 200, "S -> a", "Roman", 16) + names + text(72, 228, "the body of the text"));
    expect(lines.filter((row) => row.startsWith("["))).toEqual([]);
  });
});

describe("characters", () => {
  const readIn = (dictionary: string, codes: string, objects?: string[]): Promise<string[]> =>
    read(text(72, 200, codes, "Odd"), { fonts: { Odd: dictionary }, objects });

  it.each([
    ["CMMI10", "\x0f?", "ε⋆"],
    ["CMSY10", "f!`g", "{→⊢}"],
    ["MSBM10", "lm", "⋖⋗"],
    ["Wingdings-Regular", "\xe0\xe8", "→⇒"],
    ["Symbol", "e\xae", "ε→"],
  ])("knows the codes of %s", async (name, codes, expected) => {
    expect(await readIn(font(name, 600, "/Encoding<</Differences[15/epsilon1]>>"), codes)).toEqual([expected]);
  });

  it("knows Word's private codes in a font that stands in for Wingdings", async () => {
    const map = stream("1 begincodespacerange <00> <ff> endcodespacerange 1 beginbfchar <41> <f0e0> endbfchar");
    expect(await readIn(font("Other", 600, "/ToUnicode 3 0 R"), "A", [map])).toEqual(["→"]);
  });

  it("tells TeX's bitmap fonts by their widths", async () => {
    const bitmap = (code: number, width: number): string =>
      `<</Type/Font/Subtype/Type3/FontMatrix[.01 0 0 .01 0 0]/FontBBox[0 0 99 99]/FirstChar ${code}/LastChar ${code}
      /Widths[${width}]/Encoding<</Differences[${code}/a${code}]>>/CharProcs<</a${code} 3 0 R>>>>`;
    const glyph = [stream("50 0 0 0 50 50 d1 0 0 50 50 re f")];
    expect(await readIn(bitmap(33, 100), "!", glyph)).toEqual(["→"]);
    expect(await readIn(bitmap(33, 28), "!", glyph)).toEqual(["!"]);
    expect(await readIn(bitmap(28, 55), "\x1c", glyph)).toEqual(["fi"]);
  });

  it("composes long arrows, negations and accents", async () => {
    const arrow = text(72, 200, "\x00", "Symbols") + text(80.3, 200, "!", "Symbols");
    const unequal = text(94, 200, "6", "Symbols") + text(94, 200, "=");
    const accented = text(105, 200, "\xc2") + text(104, 200, "e");
    expect(await read(arrow + unequal + accented, { fonts: { Symbols: font("CMSY10", 1000) } })).toEqual(["→ ≠ é"]);
  });

  const chinese = (encoding: string, ordering: string): string =>
    `<</Type/Font/Subtype/Type0/BaseFont/Song/Encoding/${encoding}/DescendantFonts[<</Type/Font/Subtype/CIDFontType0
    /BaseFont/Song/CIDSystemInfo<</Registry(Adobe)/Ordering(${ordering})/Supplement 2>>
    /FontDescriptor<</Type/FontDescriptor/FontName/Song/Flags 6>>>>]>>`;

  it("reads a CJK font through its predefined CMap", async () => {
    expect(await readIn(chinese("GBK-EUC-H", "GB1"), "\xce\xc4\xb7\xa8")).toEqual(["文法"]);
  });

  it("owns up to a glyph that has no character", async () => {
    expect(await readIn(chinese("Identity-H", "Identity"), "\x00\x44")).toEqual([
      "\ufffd",
      "[a character that cannot be read]",
    ]);
  });
});
