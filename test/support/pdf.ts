import type { DocumentBlock } from "../../src/documents/document.js";
import { readPdf } from "../../src/documents/pdf/pdf.js";

const PAGE_HEIGHT = 792;

export interface PdfOptions {
  /** Dictionaries by name, besides Roman, Bold and Mono. */
  readonly fonts?: Readonly<Record<string, string>>;
  /** Further entries of every page. */
  readonly page?: string;
  /** Numbered from 3. */
  readonly objects?: readonly string[];
  readonly trailer?: string;
}

export function stream(content: string, entries = ""): string {
  return `<<${entries}/Length ${content.length}>>\nstream\n${content}\nendstream`;
}

/** A font that the file does not hold. With a `width`, all of its glyphs have that one. */
export function font(name: string, width?: number, entries = ""): string {
  const described = `/FontDescriptor<</Type/FontDescriptor/FontName/${name}/Flags 4>>`;
  const widths = width ? `/FirstChar 0/LastChar 255/Widths[${`${width} `.repeat(256)}]${described}` : "";
  return `<</Type/Font/Subtype/Type1/BaseFont/${name}${widths}${entries}>>`;
}

/** Letter pages with these contents. They may paint the image `/Photo`. */
export function pdf(
  pages: readonly string[],
  { fonts, page = "", objects = [], trailer = "" }: PdfOptions = {},
): Uint8Array {
  const named = { Roman: font("Helvetica"), Bold: font("Helvetica-Bold"), Mono: font("Courier"), ...fonts };
  const photo = objects.length + 3;
  const firstPage = photo + 1;
  const fontEntries = Object.entries(named).map(([name, dictionary]) => `/${name}${dictionary}`);
  const resources = `/Resources<</Font<<${fontEntries.join("")}>>/XObject<</Photo ${photo} 0 R>>>>`;
  const kids = pages.map((_, index) => `${firstPage + 2 * index} 0 R`);
  const all = [
    "<</Type/Catalog/Pages 2 0 R>>",
    `<</Type/Pages/Count ${pages.length}/Kids[${kids.join(" ")}]/MediaBox[0 0 612 ${PAGE_HEIGHT}]${resources}>>`,
    ...objects,
    stream("abcd", "/Subtype/Image/Width 2/Height 2/ColorSpace/DeviceGray/BitsPerComponent 8"),
    ...pages.flatMap((content, index) => [
      `<</Type/Page/Parent 2 0 R/Contents ${firstPage + 2 * index + 1} 0 R${page}>>`,
      stream(content),
    ]),
  ];
  let file = "%PDF-1.7\n";
  let index = `xref\n0 ${all.length + 1}\n0000000000 65535 f \n`;
  for (const [number, object] of all.entries()) {
    index += `${String(file.length).padStart(10, "0")} 00000 n \n`;
    file += `${number + 1} 0 obj\n${object}\nendobj\n`;
  }
  const end = `trailer<</Size ${all.length + 1}/Root 1 0 R${trailer}>>\nstartxref\n${file.length}\n%%EOF`;
  return Buffer.from(file + index + end, "latin1");
}

// Places are in points from the top left corner, like those of blocks.

/** Each character of `codes` is one byte. */
export function text(x: number, baseline: number, codes: string, fontName = "Roman", size = 10): string {
  const hex = Buffer.from(codes, "latin1").toString("hex");
  return `BT /${fontName} ${size} Tf ${x} ${PAGE_HEIGHT - baseline} Td <${hex}> Tj ET\n`;
}

/** Rows 14 points apart, with `|` between the cells that start at `columns`. */
export function rows(columns: readonly number[], baseline: number, ...lines: string[]): string {
  return lines
    .flatMap((row, index) => row.split("|").map((cell, column) => text(columns[column], baseline + 14 * index, cell)))
    .join("");
}

export function line(left: number, top: number, right: number, bottom: number): string {
  return `${left} ${PAGE_HEIGHT - top} m ${right} ${PAGE_HEIGHT - bottom} l S\n`;
}

/** `paint` is `S` to stroke and `f` to fill. */
export function rectangle(left: number, top: number, right: number, bottom: number, paint = "S"): string {
  return `${left} ${PAGE_HEIGHT - bottom} ${right - left} ${bottom - top} re ${paint}\n`;
}

export function image(left: number, top: number, right: number, bottom: number): string {
  return `q ${right - left} 0 0 ${bottom - top} ${left} ${PAGE_HEIGHT - bottom} cm /Photo Do Q\n`;
}

export function levels(left: number, right: number, ys: readonly number[], draw = line): string {
  return ys.map((y) => draw(left, y, right, y)).join("");
}

export function grid(xs: readonly number[], ys: readonly number[], draw = line): string {
  const uprights = xs.map((x) => draw(x, ys[0], x, ys[ys.length - 1]));
  return levels(xs[0], xs[xs.length - 1], ys, draw) + uprights.join("");
}

/** A line for each block, and for each row of a table. `«2×1»` follows a cell of two columns and one row. */
function outline(block: DocumentBlock): string[] {
  if (block.type === "text") return [block.text];
  if (block.type === "label") return [`[${block.role} ${block.depth}] ${block.text}`];
  if (block.type === "picture") return ["[picture]"];
  if (block.type === "unknown") return [`[${block.what}]`];
  const cellsOf = block.rows.map(({ cells }) =>
    cells.map((cell) => cell.text + (cell.columns * cell.rows > 1 ? `«${cell.columns}×${cell.rows}»` : "")),
  );
  return ["[table]", ...cellsOf.map((cells) => cells.join("|"))];
}

export async function read(pages: string | readonly string[], options?: PdfOptions): Promise<string[]> {
  return (await readPdf(pdf([pages].flat(), options))).flatMap(outline);
}
