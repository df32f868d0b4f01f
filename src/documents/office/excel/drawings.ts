import type { DocumentBlock } from "../../document.js";
import { drawingPieces } from "../content/drawings.js";
import { equationText } from "../content/equations.js";
import { Flow } from "../content/flow.js";
import { type Piece, settleShapes } from "../content/shapes.js";
import { shownText, type TextStyle } from "../content/styles.js";
import type { OfficePackage } from "../parts/package.js";
import { child, descendants, elementsOf, integer, isOn, textOf, type XmlElement } from "../parts/xml.js";

/** A label may float this many rows from the drawing that it belongs to. */
const NEARBY_ROWS = 2;
const UNITS_PER_POINT = 12_700;

/** What floats over a sheet, each block with the row that it starts at. */
export function sheetDrawings(file: OfficePackage, path: string | undefined): DocumentBlock[] {
  const anchors = elementsOf(file.part(path)).map((anchor) => {
    const rowAt = (corner: string): number | undefined => integer(textOf(child(anchor, corner, "xdr:row")));
    const top = Math.max(0, rowAt("xdr:from") ?? 0) + 1;
    return { anchor, top, bottom: Math.max(top, (rowAt("xdr:to") ?? 0) + 1) };
  });
  const relations = file.relations(path ?? "");
  const context = {
    picture: (id: string | undefined) => file.picture(relations.get(id)?.path),
    textBox: (body: XmlElement) => textBox(body, file),
  };
  const pictures: DocumentBlock[] = [];
  const clusters: { readonly line: number; bottom: number; readonly shapes: Piece[] }[] = [];
  for (const { anchor, top, bottom } of anchors.sort((left, right) => left.top - right.top)) {
    for (const piece of drawingPieces(anchor, context)) {
      if (piece.type !== "shape") {
        pictures.push({ ...piece, line: top });
        continue;
      }
      if (top > (clusters.at(-1)?.bottom ?? -Infinity) + NEARBY_ROWS) clusters.push({ line: top, bottom, shapes: [] });
      const cluster = clusters[clusters.length - 1];
      cluster.bottom = Math.max(cluster.bottom, bottom);
      cluster.shapes.push({ ...piece, blocks: piece.blocks?.map((block) => ({ ...block, line: top })) });
    }
  }
  const settled = clusters.flatMap(({ line, shapes }) =>
    settleShapes(shapes).map((block) => ({ ...block, line: block.line || line })),
  );
  return [...pictures, ...settled];
}

function styleOf(run: XmlElement): TextStyle {
  const properties = child(run, "a:rPr");
  const { b, u, strike = "noStrike" } = properties.attributes;
  return {
    bold: isOn(b),
    underline: isOn(u),
    struck: strike !== "noStrike",
    font: child(properties, "a:latin").attributes.typeface,
  };
}

function textBox(body: XmlElement, file: OfficePackage): DocumentBlock[] {
  const flow = new Flow(file);
  const equationRun = (run: XmlElement): string => shownText(textOf(child(run, "m:t")), styleOf(run));
  for (const paragraph of elementsOf(body, "a:p")) {
    for (const run of descendants(paragraph, "a:r", "a:fld", "a:br", "a14:m")) {
      if (run.name === "a14:m") flow.writeEquation(equationText(run, equationRun));
      else flow.write(run.name === "a:br" ? "\n" : textOf(child(run, "a:t")), styleOf(run));
    }
    flow.endParagraph({ indent: (integer(child(paragraph, "a:pPr").attributes.marL) ?? 0) / UNITS_PER_POINT });
  }
  return flow.finish();
}
