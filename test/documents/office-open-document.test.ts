import { expect, it } from "vitest";
import { underlined } from "../../src/documents/document.js";
import { readOpenDocument } from "../../src/documents/office/open-document.js";
import { nest, openFile, sketch } from "../support/office.js";

const paragraph = (...content: string[]) => nest("text:p", ...content);
const span = (style: string, text: string) => nest(`text:span text:style-name="${style}"`, text);
const style = (name: string, properties: string, more = "") =>
  nest(`style:style style:family="text" style:name="${name}" ${more}`, `<style:text-properties ${properties}/>`);
const list = (attributes: string, ...items: string[]) =>
  nest(`text:list ${attributes}`, ...items.map((item) => nest("text:list-item", item)));
const cell = (text: string, attributes = "") => nest(`table:table-cell ${attributes}`, paragraph(text));
const table = (...rows: string[]) => nest("table:table", ...rows.map((row) => nest("table:table-row", row)));
const frame = (content: string) => nest("draw:frame", content);
const math = (content: string) => nest('math xmlns="http://www.w3.org/1998/Math/MathML"', content);
const X = paragraph("x");
const COVERED = "<table:covered-table-cell/>";

const STYLES = [
  style("struck", 'style:text-line-through-style="solid"'),
  style("heir", "", 'style:parent-style-name="struck"'),
  style("hidden", 'text:display="none"'),
  style("bold", 'fo:font-weight="bold"'),
  style("under", 'style:text-underline-style="solid"'),
  style("greek", 'style:font-name="Symbol"'),
  nest('style:style style:family="paragraph" style:name="in"', '<style:paragraph-properties fo:margin-left="1.27cm"/>'),
  nest("text:outline-style", '<text:outline-level-style text:level="1" style:num-format="I"/>'),
  nest(
    'text:list-style style:name="numbers"',
    '<text:list-level-style-number text:level="1" style:num-format="1" style:num-suffix="."/>',
    '<text:list-level-style-number text:level="2" style:num-format="a" text:display-levels="2"/>',
  ),
].join("");
const PARTS = { "Object 1/content.xml": math("<msub><mi>I</mi><mn>0</mn></msub>") };

it.each<[rule: string, body: string, blocks: ReturnType<typeof sketch>]>([
  [
    "white space",
    paragraph('\n a \n<text:s text:c="2"/>b<text:tab/>c<text:line-break/>d') + paragraph(),
    ["a   b\tc", "d", ""],
  ],
  ["indentation", nest('text:p text:style-name="in"', "a"), ["    a"]],
  [
    "styles",
    paragraph(span("heir", "x"), span("hidden", "x"), span("under", "a"), span("greek", "e")) +
      paragraph(span("bold", "Q1")),
    [`${underlined("a")}ε`, "[bold 1] Q1"],
  ],
  [
    "headings",
    nest('text:h text:outline-level="1"', "a") + nest('text:h text:outline-level="2"', "b"),
    ["[heading 1] I a", "[heading 2] b"],
  ],
  [
    "lists",
    list('text:style-name="numbers"', X + list("", X, X + X)) +
      list('text:style-name="numbers" text:continue-numbering="true"', X) +
      list('text:style-name="numbers"', X),
    ["[item 1] 1. x", "[item 2] 1.a x", "[item 2] 1.b x", "  x", "[item 1] 2. x", "[item 1] 1. x"],
  ],
  ["bullets", list("", X + list("", X)), ["x", "  x"]],
  [
    "spanning and repeated cells",
    table(
      cell("a", 'table:number-rows-spanned="2"') + cell("b", 'table:number-columns-spanned="2"') + COVERED,
      COVERED + cell("c", 'table:number-columns-repeated="2"'),
    ),
    [["a<1x2>|b<2x1>", "c|c"]],
  ],
  [
    "what is no part of the work",
    nest("text:tracked-changes > text:deletion", X) +
      nest("text:table-of-content", X) +
      paragraph("a", nest("office:annotation", X)),
    ["a"],
  ],
  [
    "a note",
    paragraph("a", nest("text:note", nest("text:note-citation", "1"), nest("text:note-body", X)), "b"),
    ["ab", "x"],
  ],
  ["a picture", paragraph(frame('<draw:image xlink:href="Pictures/a.png"/>')), ["[picture Pictures/a.png]"]],
  ["a text box", paragraph(frame(nest("draw:text-box", X))), ["x"]],
  [
    "a drawing",
    paragraph(frame(nest("draw:text-box", X))) + paragraph("<draw:connector/>", nest("draw:ellipse", X)),
    ["[picture]"],
  ],
  ["a formula", paragraph(frame('<draw:object xlink:href="./Object 1"/><draw:image/>'), ":"), ["I0:"]],
  ["a fraction", paragraph(frame(nest("draw:object", math("<mfrac/>")))), ["[an equation]"]],
  ["another object", paragraph(frame("<draw:object-ole/>")), ["[an embedded object]"]],
  ["an unknown element", nest("text:novelty", X), ["[content of a kind]"]],
])("reads %s", (_, body, blocks) => expect(sketch(readOpenDocument(openFile(body, STYLES, PARTS)))).toEqual(blocks));

it.each([
  ["limit of 500 columns", openFile(table(cell("a", 'table:number-columns-repeated="999999999"')))],
  [
    "it is encrypted",
    openFile("", "", { "META-INF/manifest.xml": nest("manifest:manifest", "<manifest:encryption-data/>") }),
  ],
])("refuses a file with the cause %j", (cause, entries) => expect(() => readOpenDocument(entries)).toThrow(cause));
