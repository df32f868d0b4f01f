import { describe, expect, it } from "vitest";
import { readCsv } from "../../src/documents/office/csv.js";
import { shownNumber } from "../../src/documents/office/excel/numbers.js";
import { readExcel } from "../../src/documents/office/excel.js";
import { excelFile, nest, part, relations, sheetData, sketch } from "../support/office.js";

type Case = [rule: string, content: string, blocks: ReturnType<typeof sketch>];

describe("a grid", () => {
  it.each<Case>([
    ["a table without its margins", "Q1\n,,a,b,,\n,,c,,\n\nend", ["Q1", ["a|b", "c|"], "", "end"]],
    [
      "a state without actions",
      "State,a\nI0,s1\nI1,\nI2,r1\nQ2,\nx,y",
      [["State|a", "I0|s1", "I1|", "I2|r1"], "Q2", ["x|y"]],
    ],
    [
      "a nonterminal without entries",
      "M,a\nExpr,1\nTerm,\nIt has no conflict,",
      [["M|a", "Expr|1", "Term|"], "It has no conflict"],
    ],
    [
      "columns of uneven length",
      "I0,I1\nS -> .A,A -> a.\nA -> .a,\n,x",
      [["I0|I1", "S -> .A|A -> a.", "A -> .a|", "|x"]],
    ],
    ["a tree as an outline", "S,\n,A\n,b", ["S", "  A", "  b"]],
    [
      "tables side by side",
      ",FIRST,,,FOLLOW\nS,a,,S,$\nA,b,,A,c",
      [["|FIRST", "S|a", "A|b"], "", ["|FOLLOW", "S|$", "A|c"]],
    ],
    ["headings side by side", "Q1,,,Q2,\nS,a,,S,$\nA,b,,A,c", ["Q1", ["S|a", "A|b"], "", "Q2", ["S|$", "A|c"]]],
    [
      "rules beside a table",
      "S -> a,,M,a\nA -> b,,S,1\n,,A,2\n,,B,3",
      ["S -> a", "A -> b", "", ["M|a", "S|1", "A|2", "B|3"]],
    ],
    [
      "a spacer before GOTO",
      "State,a,,S,A\n0,s1,,1,2\n1,s2,,3,4\n2,r1\n3,r2",
      [["State|a||S|A", "0|s1||1|2", "1|s2||3|4", "2|r1|||", "3|r2|||"]],
    ],
    [
      "a spacer in a trace",
      "1,$,,a $,shift\n2,$ a,,$,reduce\n3,$ S,,$,accept",
      [["1|$||a $|shift", "2|$ a||$|reduce", "3|$ S||$|accept"]],
    ],
    ["sets typed straight in", "FIRST(S) = {a, b}\nFIRST(A) = {c, d}", ["FIRST(S) = {a, b}", "FIRST(A) = {c, d}"]],
  ])("gives %s", (_, text, blocks) => expect(sketch(readCsv(text))).toEqual(blocks));

  it("counts the line that declares the delimiter", () => {
    expect(readCsv("sep=;\na;b")).toMatchObject([{ line: 2, rows: [{ line: 2 }] }]);
  });

  it("refuses one very wide row", () => {
    expect(() => readCsv(`${"a,".repeat(20_000)}x\n${"a,b\n".repeat(1_000)}`)).toThrow("limit of 500 columns");
  });
});

describe("a workbook", () => {
  const anchor = (row: number, content: string) =>
    nest("xdr:oneCellAnchor", nest("xdr:from > xdr:row", `${row - 1}`), content);
  const box = (text: string) => nest("xdr:sp > xdr:txBody > a:p > a:r > a:t", text);
  const parts = {
    "xl/sharedStrings.xml": part(
      "sst",
      nest("si > t", "a_x000D_b"),
      nest(
        "si",
        nest("r > t", "s"),
        nest("r", nest("rPr", "<strike/>"), nest("t", "3")),
        nest("r > t", "4"),
        nest("rPh > t", "x"),
      ),
    ),
    "xl/styles.xml": part(
      "styleSheet",
      nest("fonts", "<font/>", nest("font", "<strike/>")),
      nest("cellXfs", '<xf/><xf fontId="1"/><xf numFmtId="14"/>'),
    ),
    "xl/worksheets/_rels/sheet1.xml.rels": relations("../drawing.xml"),
    "xl/drawing.xml": part(
      "xdr:wsDr",
      anchor(1, box("note")),
      anchor(7, box("S")),
      anchor(8, "<xdr:cxnSp/>"),
      anchor(2, '<a:blip r:embed="a.png"/>'),
    ),
    "xl/_rels/drawing.xml.rels": relations("a.png"),
  };
  const value = (attributes: string, stored: string | number) => nest(`c ${attributes} > v`, `${stored}`);
  const merged = (...ranges: string[]) => nest("mergeCells", ...ranges.map((range) => `<mergeCell ref="${range}"/>`));
  const read = (sheet: string) => readExcel(excelFile({ sheet }, parts))[0].blocks;

  it.each<Case>([
    ["strings", sheetData(`${value('t="s"', 0)}|${value('t="s"', 1)}|${value('t="s" s="1"', 0)}|c`), [["a\nb|s4||c"]]],
    [
      "other values",
      sheetData(`${value('t="n"', "0.30000000000000004")}|${value('s="2"', 45293)}|${value('t="b"', 1)}`),
      [["0.3|(the date 2024-01-02)|TRUE"]],
    ],
    [
      "merged cells",
      sheetData("State|a|b", "x|r1|x", "1||s2") + merged("A1:A2", "B2:XFD2"),
      [["State<1x2>|a|b", "r1<2x1>", "1||s2"]],
    ],
    [
      "hidden rows and columns",
      nest("cols", '<col min="2" max="2" hidden="1"/>') +
        sheetData("a|x|b", "x", "c|x|d").replace(/(<\/row><row)/, '$1 hidden="1"'),
      [["a|b", "c|d"]],
    ],
    [
      "an error",
      sheetData(`a|${value('t="e"', "#NAME?")}`, "b|c", "Q2"),
      [["a|#NAME?", "b|c"], "[a formula error]", "Q2"],
    ],
    [
      "drawings",
      `${sheetData("Q1", "Q2", "Q3")}<drawing r:id="../drawing.xml"/>`,
      ["Q1", "note", "Q2", "[picture xl/a.png]", "Q3", "[picture]"],
    ],
    ["an empty extent", `<dimension ref="A1:XFD1048576"/>${sheetData('a|<c r="XFD1048576"/>')}`, ["a"]],
  ])("gives %s", (_, sheet, blocks) => expect(sketch(read(sheet))).toEqual(blocks));

  it("gives visible sheets with their names and row numbers", () => {
    const sheets = readExcel(excelFile({ q1: sheetData(value('r="A2"', 5)), 'old state="hidden"': sheetData("x") }));
    expect(sheets).toMatchObject([
      {
        name: "q1",
        blocks: [
          { line: 1, text: "" },
          { line: 2, text: "5" },
        ],
      },
    ]);
  });

  it("refuses a far cell", () => {
    expect(() => read(sheetData(value('r="XFD1048576"', 1)))).toThrow("limit of 20000 rows");
  });

  it.each([
    ["3", '"s"0', "s3"],
    ["-1", "0_);[Red]\\(0\\)", "(1)"],
    ["0.5", "0.0%", "50.0%"],
    ["1234", "#,##0", "1,234"],
    ["-2", "General", "-2"],
  ])("shows %s in the format %s as %s", (stored, format, shown) =>
    expect(shownNumber(stored, format, false)).toBe(shown),
  );
});
