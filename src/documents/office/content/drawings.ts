import type { DocumentBlock } from "../../document.js";
import { ABSENT, child, descendants, elementsOf, isOn, type XmlElement } from "../parts/xml.js";
import { unknown } from "./flow.js";
import { FIGURE, isBoxOutline, type Piece } from "./shapes.js";

export interface DrawingContext {
  /** By the id of its relation. */
  picture(id: string | undefined): DocumentBlock;
  textBox(content: XmlElement): DocumentBlock[];
}

const SHAPES = ["wps:wsp", "wp:wsp", "xdr:sp"];
const LEGACY_BOXES = ["v:shape", "v:rect", "v:roundrect", "v:image"];
const LINES_AND_FIGURES = [
  "wps:graphicFrame",
  "xdr:graphicFrame",
  "xdr:cxnSp",
  "v:line",
  "v:polyline",
  "v:curve",
  "v:arc",
  "v:oval",
];
const TEXT_BOXES = ["w:txbxContent", "wp:txbxContent", "xdr:txBody"];
/** A legacy shape has one of these types if it is a text box. */
const LEGACY_BOX_TYPE = /^$|_t(?:202|109|1)$/;

/** The pictures and shapes of a drawing in Word or Excel. A chart, a diagram or ink is a picture without bytes. */
export function drawingPieces(drawing: XmlElement, context: DrawingContext): Piece[] {
  if (/^Equation\b/.test(child(drawing, "o:OLEObject").attributes.ProgID ?? "")) return [unknown("equation")];
  const parts = descendants(drawing, "a:blip", ...SHAPES, ...LEGACY_BOXES, ...LINES_AND_FIGURES);
  return parts.length === 0 ? [context.picture(undefined)] : parts.flatMap((part) => piecesOf(part, context));
}

function piecesOf(part: XmlElement, context: DrawingContext): Piece[] {
  const { name, attributes } = part;
  if (name === "a:blip") return [context.picture(attributes["r:embed"] ?? attributes["r:link"])];
  const isHorizontalRule = isOn(attributes["o:hr"]);
  if (isHorizontalRule) return [];
  const image = child(part, "v:imagedata").attributes["r:id"];
  if (image !== undefined) return [context.picture(image)];
  const [content] = descendants(part, ...TEXT_BOXES);
  return content && isBox(part) ? [{ type: "shape", blocks: context.textBox(content) }] : [FIGURE];
}

function isBox(shape: XmlElement): boolean {
  if (!SHAPES.includes(shape.name))
    return LEGACY_BOXES.includes(shape.name) && LEGACY_BOX_TYPE.test(shape.attributes.type ?? "");
  const properties = elementsOf(shape).find(({ name }) => name.endsWith(":spPr")) ?? ABSENT;
  return (
    child(properties, "a:custGeom") === ABSENT &&
    isBoxOutline(child(properties, "a:prstGeom").attributes.prst ?? "rect")
  );
}
