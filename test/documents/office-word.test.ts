import { describe, expect, it } from "vitest";
import { underlined } from "../../src/documents/document.js";
import { UnreadableFile } from "../../src/documents/files/source-file.js";
import { readWord } from "../../src/documents/office/word.js";
import { entriesOf, nest, paragraph, part, relations, run, sketch, wordFile } from "../support/office.js";

type Case = [rule: string, xml: string, blocks: ReturnType<typeof sketch>];

const set = (name: string, value: string | number) => `<w:${name} w:val="${value}"/>`;
const style = (id: string, ...content: string[]) => nest(`w:style w:styleId="${id}"`, ...content);
const inList = (list: number, level = 0) => nest("w:numPr", set("ilvl", level), set("numId", list));
const level = (index: number, format: string, text: string, more = "") =>
  nest(`w:lvl w:ilvl="${index}"`, more, set("start", 1), set("numFmt", format), set("lvlText", text));
const definition = (id: number, ...levels: string[]) =>
  nest(`w:abstractNum w:abstractNumId="${id}"`, ...levels) + nest(`w:num w:numId="${id}"`, set("abstractNumId", id));
const items = (...places: [list: number, level?: number][]) =>
  places.map((place) => paragraph("x", inList(...place))).join("");
const mark = (type: string) => run(`<w:fldChar w:fldCharType="${type}"/>`);
const field = (code: string) => mark("begin") + run(nest("w:instrText", code));
const cell = (text: string, properties = "") =>
  nest("w:tc", nest("w:tcPr", properties), text.startsWith("<") ? text : paragraph(text));
const table = (...rows: string[]) => nest("w:tbl", ...rows.map((row) => nest("w:tr", row)));
const shape = (outline: string, text?: string) =>
  nest(
    "w:drawing > wp:anchor > wps:wsp",
    nest("wps:spPr", `<a:prstGeom prst="${outline}"/>`),
    text ? nest("wps:txbx > w:txbxContent", paragraph(text)) : "",
  );
const PHOTO = run(nest("w:drawing > wp:inline", '<a:blip r:embed="media/a.png"/>'));

const PARTS = {
  "word/styles.xml": part(
    "w:styles",
    style("Titre2", set("name", "Titre 2"), nest("w:pPr", set("outlineLvl", 1))),
    style("Mine", set("basedOn", "Titre2")),
    style("Task", set("name", "heading 1"), nest("w:pPr > w:numPr", set("numId", 3))),
    style("Part", nest("w:pPr > w:numPr", set("numId", 3))),
    style("Gone", nest("w:rPr", "<w:strike/>")),
    style("Loop", set("basedOn", "Loop"), nest("w:rPr", "<w:vanish/>")),
  ),
  "word/numbering.xml": part(
    "w:numbering",
    definition(
      1,
      level(0, "decimal", "%1."),
      level(1, "lowerLetter", "(%2)"),
      level(2, "upperRoman", "%1.%3", set("lvlRestart", 1)),
    ),
    definition(2, level(0, "bullet", "•"), level(1, "bullet", "o")),
    definition(3, level(0, "chineseCounting", "%1、"), level(1, "decimalEnclosedCircle", "%2", set("pStyle", "Part"))),
    definition(4, level(0, "decimal", "%1", set("start", 0))),
    nest('w:num w:numId="5"', set("abstractNumId", 1), nest('w:lvlOverride w:ilvl="0"', set("startOverride", 7))),
    nest(
      'w:num w:numId="6"',
      set("abstractNumId", 1),
      nest('w:lvlOverride w:ilvl="0"', level(0, "upperLetter", "%1)")),
    ),
  ),
  "word/footnotes.xml": part(
    "w:footnotes",
    nest('w:footnote w:id="2"', paragraph(run('<w:footnoteReference w:id="2"/>') + run("note"))),
  ),
  "word/_rels/document.xml.rels": relations("media/a.png"),
  "word/media/a.png": "bytes",
};
const read = (body: string) => sketch(readWord(wordFile(body, PARTS)));

describe("within a paragraph", () => {
  it.each<Case>([
    [
      "breaks",
      run('<w:t>a</w:t><w:br/><w:t>b</w:t><w:cr/><w:t>c</w:t><w:br w:type="page"/><w:t>d</w:t>'),
      ["a", "b", "c", "d"],
    ],
    ["nothing", "", [""]],
    ["tabs, spaces and hyphens", run("<w:t> a  &lt;</w:t><w:tab/><w:noBreakHyphen/><w:softHyphen/>"), [" a  <\t-"]],
    ["a bold line", run("Q1", "<w:b/>") + run(" "), ["[bold 1] Q1 "]],
    ["a partly bold line", run("Q", "<w:b/>") + run("1", set("b", 0)), ["Q1"]],
    ["underlining", run("a") + run("bc", set("u", "single")) + run("d", set("u", "none")), [`a${underlined("bc")}d`]],
    [
      "struck and hidden text",
      ["<w:strike/>", "<w:dstrike/>", "<w:vanish/>", set("rStyle", "Gone"), set("rStyle", "Loop")]
        .map((look) => run("x", look))
        .join("") + run("a", set("rStyle", "Gone") + set("strike", "false")),
      ["a"],
    ],
    ["a wholly struck line", run("x", "<w:strike/>"), []],
    [
      "tracked changes",
      ["del", "ins", "moveFrom", "moveTo"].map((name) => nest(`w:${name}`, run(name))).join(""),
      ["insmoveTo"],
    ],
    ["wrappers", nest("w:hyperlink > w:smartTag > w:dir > w:bdo > w:sdt > w:sdtContent", run("a")), ["a"]],
    ["ruby", run(nest("w:ruby", nest("w:rt", run("x")), nest("w:rubyBase", run("a")))), ["a"]],
    ["symbols", run('<w:sym w:font="Wingdings" w:char="F0E0"/><w:sym w:font="Cambria Math" w:char="03B5"/>'), ["→ε"]],
    ["a symbol font", run("e \uf0ae", '<w:rFonts w:ascii="Symbol"/>'), ["ε →"]],
    ["an unknown symbol", run('<w:sym w:font="Webdings" w:char="F021"/>'), ["\ufffd", "[a sign]"]],
    ["a field", field("SEQ Table") + mark("separate") + run("3") + mark("end"), ["3"]],
    [
      "symbol fields",
      `${field('SYMBOL 101 \\f "Symbol"')}${mark("end")}<w:fldSimple w:instr="SYMBOL 0xAE \\f Symbol"/>`,
      ["ε→"],
    ],
    ["an equation field", field("EQ \\f(1,2)") + mark("end"), ["[content of a kind]"]],
    ["a footnote", run("a") + run('<w:footnoteReference w:id="2"/>') + run("b"), ["ab", "note"]],
    [
      "pictures",
      PHOTO + run("a") + PHOTO + run("b"),
      ["[picture word/media/a.png]", "ab", "[picture word/media/a.png]"],
    ],
    [
      "a text box with its fallback",
      run(
        nest(
          "mc:AlternateContent",
          nest('mc:Choice Requires="wps"', shape("rect", "a")),
          nest("mc:Fallback > w:pict > v:shape > w:txbxContent", paragraph("a")),
        ),
      ),
      ["a"],
    ],
    [
      "an unknown extension",
      run(
        nest("mc:AlternateContent", nest('mc:Choice Requires="new" > new:thing', "x"), nest("mc:Fallback > w:t", "a")),
      ),
      ["a"],
    ],
    [
      "a legacy drawing",
      run(nest("w:pict > v:group", "<v:line/>", nest("v:rect > w:txbxContent", paragraph("S")))),
      ["[picture]"],
    ],
    ["a chart", run(nest("w:drawing > wp:inline > a:graphic", "<chart/>")), ["[picture]"]],
    ["MathType", run(nest("w:object", '<v:shape/><o:OLEObject ProgID="Equation.DSMT4"/>')), ["[an equation]"]],
    ["an unknown element", nest("w:novelty", "x"), ["[content of a kind]"]],
  ])("reads %s", (_, content, blocks) => expect(read(paragraph(content))).toEqual(blocks));
});

describe("in an equation", () => {
  const text = (content: string, tags = "m:e") => nest(`${tags} > m:r > m:t`, content);
  it.each<Case>([
    [
      "scripts",
      nest("m:sSub", text("I"), text("0", "m:sub")) + nest("m:sSup", text("E"), text("'", "m:sup")),
      ["I0E'"],
    ],
    ["a script on an arrow", nest("m:limLow", text("⇒"), text("lm", "m:lim")) + text("E"), ["⇒lm E"]],
    ["a stretched arrow", nest("m:groupChr", nest("m:groupChrPr", '<m:chr m:val="⇒"/>'), text("*")), ["⇒* "]],
    [
      "delimiters",
      nest("m:d", nest("m:dPr", '<m:begChr m:val="{"/><m:endChr m:val="}"/>'), text("a"), text("b")),
      ["{a|b}"],
    ],
    ["an array", nest("m:eqArr", text("S&amp;→a"), text("&amp;→b")), ["S→a", "→b"]],
    ["a matrix", nest("m:m", nest("m:mr", text("a"), text("b")), nest("m:mr", text("c"), text("d"))), ["a\tb", "c\td"]],
    ["accents and bars", nest("m:acc", text("a")) + nest("m:bar", text("bc")), [`a\u0302${underlined("bc")}`]],
    ["struck text", text("a") + nest("m:r", nest("w:rPr", "<w:strike/>"), nest("m:t", "x")), ["a"]],
    ["a fraction", nest("m:f", text("1", "m:num"), text("2", "m:den")), ["[an equation]"]],
  ])("reads %s", (_, content, blocks) => expect(read(paragraph(nest("m:oMath", content)))).toEqual(blocks));
});

it.each<Case>([
  ["indentation", paragraph("a", '<w:ind w:left="360" w:firstLine="360"/>'), ["    a"]],
  ["nested bullets", items([2], [2, 1]), ["x", "  x"]],
  ["an inherited heading", paragraph("a", set("pStyle", "Mine")), ["[heading 2] a"]],
  [
    "levels and restarts",
    items([1], [1, 1], [1, 2], [1, 1], [1, 2], [1], [1, 1]),
    ["1] 1.", "2] (a)", "3] 1.I", "2] (b)", "3] 1.II", "1] 2.", "2] (a)"].map((item) => `[item ${item} x`),
  ],
  [
    "overrides",
    items([1], [6], [5], [5], [0]),
    ["[item 1] 1. x", "[item 1] B) x", "[item 1] 7. x", "[item 1] 8. x", "x"],
  ],
  [
    "numbering through styles",
    paragraph("a", set("pStyle", "Task")) + paragraph("b", set("pStyle", "Part")),
    ["[heading 1] 一、 a", "[item 2] ① b"],
  ],
  [
    "a deleted item",
    paragraph(nest("w:del", run("y")), inList(1) + nest("w:rPr", "<w:del/>")) + items([1]),
    ["[item 1] 1. x"],
  ],
  [
    "numbers in cells",
    table(...["a", "b"].map((text) => cell(paragraph("", inList(4))) + cell(text))),
    [["0|a", "1|b"]],
  ],
  [
    "merged cells",
    table(
      cell("State", set("vMerge", "restart")) + cell("ACTION", set("gridSpan", 2)),
      cell("", "<w:vMerge/>") + cell("a") + cell("$"),
      nest("w:trPr", set("gridBefore", 1)) + cell("r1", set("hMerge", "restart")) + cell("", "<w:hMerge/>"),
    ),
    [["State<1x2>|ACTION<2x1>", "a|$", "|r1<2x1>"]],
  ],
  [
    "borders that just miss each other",
    table(cell("a", set("gridSpan", 2)) + cell("b"), cell("c") + cell("d", set("gridSpan", 2))).replace(
      "<w:tr>",
      `${nest("w:tblGrid", ...[900, 12, 900].map((width) => `<w:gridCol w:w="${width}"/>`))}$&`,
    ),
    [["a|b", "c|d"]],
  ],
  [
    "a table of contents",
    paragraph(field("TOC \\o") + mark("separate") + run("Q1")) + paragraph("Q2") + paragraph(mark("end") + run("a")),
    ["a"],
  ],
  [
    "a drawing over many anchors",
    ["Q1", run(shape("rect", "S")), "", run(shape("line")) + run(shape("rect", "a")), "Q2", run(shape("rect", "b"))]
      .map((content) => paragraph(content))
      .join(""),
    ["Q1", "[picture]", "Q2", "b"],
  ],
  [
    "typed nodes between drawn edges",
    [run(shape("line")), run("   A    id") + run(shape("line")), run("   b)") + run(shape("line"))]
      .map((content) => paragraph(content))
      .join(""),
    ["[picture]", "   b)", "[picture]"],
  ],
  ["an imported part", '<w:altChunk r:id="chunk"/>', ["[an embedded object]"]],
])("reads %s", (_, body, blocks) => expect(read(body)).toEqual(blocks));

it("counts lines, and keeps a picture's bytes", () => {
  const [, , picture] = readWord(
    wordFile(paragraph("a") + table(...["b", "c"].map((text) => cell(text) + cell(text))) + paragraph(PHOTO), PARTS),
  );
  expect(picture.line).toBe(4);
  expect(picture.type === "picture" && picture.read?.()).toEqual(new TextEncoder().encode("bytes"));
});

it("reads Strict OOXML under any prefix", () => {
  const xml = nest('document xmlns="http://purl.oclc.org/ooxml/wordprocessingml/main" > body > p > r > t', "a");
  expect(sketch(readWord(entriesOf({ "word/document.xml": xml })))).toEqual(["a"]);
});

it.each([
  ["its XML breaks off", () => entriesOf({ "word/document.xml": "<w:document><w:body><w:p>" })],
  ["limit of 500 tags", () => wordFile("<w:sdt>".repeat(100_000))],
  ["limit of 20 MB", () => wordFile("").map((entry) => ({ ...entry, size: 21_000_000 }))],
  ["limit of 2000000 characters", () => wordFile(paragraph("a".repeat(2_000_001)))],
])("refuses a file with the cause %j", (cause, entries) => {
  expect(() => readWord(entries())).toThrow(UnreadableFile);
  expect(() => readWord(entries())).toThrow(cause);
});

it("reads nesting up to the limit", () => {
  expect(read(nest(Array(160).fill("w:tbl > w:tr > w:tc").join(" > "), paragraph("a")))).toEqual(["a"]);
});
