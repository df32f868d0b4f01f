import { DomHandler } from "htmlparser2";
import type { DocumentBlock } from "../../document.js";
import { mathText } from "../../html/mathml.js";
import { type Flow, unknown } from "../content/flow.js";
import { FIGURE, isBlank, isBoxOutline } from "../content/shapes.js";
import { type OfficePackage, resolvePath } from "../parts/package.js";
import { ABSENT, child, elementsOf, type XmlElement, type XmlNode } from "../parts/xml.js";

const DESCRIPTION = /^svg:(?:title|desc)$/;

/** Puts a frame, a shape or a group of them into the text. */
export function writeDrawing(
  drawing: XmlElement,
  flow: Flow,
  file: OfficePackage,
  readBox: (box: XmlElement) => DocumentBlock[],
): void {
  const { name, attributes } = drawing;
  const floats = attributes["text:anchor-type"] !== "as-char";
  if (name === "draw:g" || name === "draw:a") {
    for (const part of elementsOf(drawing)) if (!DESCRIPTION.test(part.name)) writeDrawing(part, flow, file, readBox);
  } else if (name === "draw:frame") {
    // Its first child is its content; the others stand in for that in programs that cannot show it.
    const content = elementsOf(drawing).find((part) => !DESCRIPTION.test(part.name)) ?? ABSENT;
    const path = pathOf(content);
    const object =
      content.name === "draw:object" && path ? file.optionalPart(`${path}/content.xml`) : child(content, "math:math");
    if (object.name === "math:math") flow.writeEquation(formulaText(object));
    else if (content.name === "draw:text-box") flow.embed([{ type: "shape", blocks: readBox(content) }]);
    else if (content.name === "draw:image") flow.embed([file.picture(path)], floats);
    else flow.embed([unknown("object")], floats);
  } else {
    const outline = child(drawing, "draw:enhanced-geometry").attributes["draw:type"] ?? name.slice("draw:".length);
    const paragraphs = elementsOf(drawing).filter((part) => /^(?:text|table):/.test(part.name));
    const blocks = isBoxOutline(outline) ? readBox({ ...drawing, children: paragraphs }) : [];
    flow.embed([blocks.every(isBlank) ? FIGURE : { type: "shape", blocks }]);
  }
}

function pathOf({ attributes }: XmlElement): string | undefined {
  const address = attributes["xlink:href"];
  return address === undefined || address.includes(":") ? address : resolvePath("", address);
}

function formulaText(math: XmlElement): string | undefined {
  const handler = new DomHandler();
  const copy = (node: XmlNode): void => {
    if (typeof node === "string") {
      handler.ontext(node);
      return;
    }
    const attributes = Object.entries(node.attributes).map(([key, value = ""]) => [key.replace(/^math:/, ""), value]);
    handler.onopentag(node.name, Object.fromEntries(attributes));
    node.children.forEach(copy);
    handler.onclosetag();
  };
  copy(math);
  const [root] = handler.dom;
  return "attribs" in root ? mathText(root) : undefined;
}
