import type { DocumentBlock } from "../../src/documents/document.js";
import type { SourceFile } from "../../src/documents/files/source-file.js";

type Parts = Record<string, string>;

const OOXML = "http://schemas.openxmlformats.org";
const OPEN = "urn:oasis:names:tc:opendocument:xmlns";
const NAMESPACES = Object.entries({
  w: `${OOXML}/wordprocessingml/2006/main`,
  m: `${OOXML}/officeDocument/2006/math`,
  r: `${OOXML}/officeDocument/2006/relationships`,
  a: `${OOXML}/drawingml/2006/main`,
  wp: `${OOXML}/drawingml/2006/wordprocessingDrawing`,
  xdr: `${OOXML}/drawingml/2006/spreadsheetDrawing`,
  mc: `${OOXML}/markup-compatibility/2006`,
  wps: "http://schemas.microsoft.com/office/word/2010/wordprocessingShape",
  v: "urn:schemas-microsoft-com:vml",
  o: "urn:schemas-microsoft-com:office:office",
  office: `${OPEN}:office:1.0`,
  style: `${OPEN}:style:1.0`,
  text: `${OPEN}:text:1.0`,
  table: `${OPEN}:table:1.0`,
  draw: `${OPEN}:drawing:1.0`,
  fo: `${OPEN}:xsl-fo-compatible:1.0`,
  xlink: "http://www.w3.org/1999/xlink",
}).reduce(
  (all, [prefix, address]) => `${all} xmlns:${prefix}="${address}"`,
  `xmlns="${OOXML}/spreadsheetml/2006/main"`,
);

/** Elements within each other, the outermost first: `nest("a x='1' > b", "text")`. */
export function nest(tags: string, ...content: string[]): string {
  return tags.split(" > ").reduceRight((inner, tag) => `<${tag}>${inner}</${tag.split(" ")[0]}>`, content.join(""));
}

/** The root element of a part. */
export function part(name: string, ...content: string[]): string {
  return `<?xml version="1.0"?>\n<${name} ${NAMESPACES}>${content.join("")}</${name}>`;
}

/** Each target is also its own id. */
export function relations(...targets: string[]): string {
  return nest("Relationships", ...targets.map((target) => `<Relationship Id="${target}" Target="${target}"/>`));
}

export function entriesOf(parts: Parts): SourceFile[] {
  return Object.entries(parts).map(([path, content]) => {
    const bytes = new TextEncoder().encode(content);
    return { path, size: bytes.length, read: () => bytes };
  });
}

export function run(text: string, properties = ""): string {
  return nest("w:r", nest("w:rPr", properties), text.startsWith("<") ? text : nest("w:t", text));
}

export function paragraph(content: string, properties = ""): string {
  return nest("w:p", nest("w:pPr", properties), /^<|^$/.test(content) ? content : run(content));
}

export function wordFile(body: string, parts: Parts = {}): SourceFile[] {
  return entriesOf({ "word/document.xml": part("w:document", nest("w:body", body)), ...parts });
}

/** A sheet's key is its name, which more attributes may follow. */
export function excelFile(sheets: Parts, parts: Parts = {}): SourceFile[] {
  const paths = Object.keys(sheets).map((_, index) => `worksheets/sheet${index + 1}.xml`);
  const listed = Object.keys(sheets).map(
    (key, index) => `<sheet ${key.replace(/\S+/, 'name="$&"')} r:id="${paths[index]}"/>`,
  );
  return entriesOf({
    "xl/workbook.xml": part("workbook", nest("sheets", ...listed)),
    "xl/_rels/workbook.xml.rels": relations(...paths),
    ...Object.fromEntries(Object.values(sheets).map((xml, index) => [`xl/${paths[index]}`, part("worksheet", xml)])),
    ...parts,
  });
}

/** Rows like `a|b`. A cell that starts with `<` is taken as it stands. */
export function sheetData(...rows: string[]): string {
  const cell = (text: string): string => (text.startsWith("<") ? text : nest('c t="inlineStr" > is > t', text));
  return nest("sheetData", ...rows.map((row) => nest("row", ...row.split("|").map(cell))));
}

export function openFile(body: string, styles = "", parts: Parts = {}): SourceFile[] {
  return entriesOf({
    "content.xml": part("office:document-content", nest("office:body > office:text", body)),
    "styles.xml": part("office:document-styles", nest("office:styles", styles)),
    ...parts,
  });
}

/** A string for each line, and a list of rows like `a|b<2x1>` for each table. */
export function sketch(blocks: readonly DocumentBlock[]): (string | string[])[] {
  return blocks.map((block) => {
    if (block.type === "text") return block.text;
    if (block.type === "label") return `[${block.role} ${block.depth}] ${block.text}`;
    if (block.type === "picture") return block.name ? `[picture ${block.name}]` : "[picture]";
    if (block.type === "unknown") return `[${block.what.split(/ that|,/)[0]}]`;
    return block.rows.map(({ cells }) =>
      cells.map(({ text, columns, rows }) => (columns * rows > 1 ? `${text}<${columns}x${rows}>` : text)).join("|"),
    );
  });
}
