import { escapeUTF8 } from "entities/escape";
import { parseDocument } from "htmlparser2";
import mammoth from "mammoth";
import type { SourceFile } from "../../documents/files/source-file.js";
import { htmlAsText } from "./html.js";
import { repack, replaceElements } from "./office.js";
import { PICTURE } from "./rows.js";

type XmlNode = ReturnType<typeof parseDocument>["children"][number];
type XmlElement = Extract<XmlNode, { attribs: unknown }>;

export async function wordAsText(entries: readonly SourceFile[]): Promise<string> {
  const bytes = repack(entries, (path, xml) => (/^word\/document\d*\.xml$/.test(path) ? inlineObjects(xml) : xml));
  // mammoth takes `buffer` in Node and `arrayBuffer` in a browser.
  const input = { buffer: bytes as never, arrayBuffer: bytes.buffer as ArrayBuffer };
  const options = {
    styleMap: ["u => u"],
    ignoreEmptyParagraphs: false,
    includeEmbeddedStyleMap: false,
    externalFileAccess: false,
  };
  return htmlAsText((await mammoth.convertToHtml(input, options)).value, true);
}

/** mammoth drops equations and drawings with a mere warning, so they become text first. */
function inlineObjects(xml: string): string {
  const textOf = (text: string): string =>
    text
      .split("\n")
      .map((line) => `<w:t xml:space="preserve">${escapeUTF8(line)}</w:t>`)
      .join("<w:br/>");
  const equation = (element: string): string =>
    parseDocument(element, { xmlMode: true }).children.map(equationAsText).join("");
  const withEquations = ["m:oMathPara", "m:oMath"].reduce(
    (text, name) => replaceElements(text, name, (element) => `<w:r>${textOf(equation(element).trim())}</w:r>`),
    xml,
  );
  return ["mc:AlternateContent", "w:drawing", "w:pict", "w:object"].reduce(
    (text, name) => replaceElements(text, name, () => textOf(PICTURE)),
    withEquations,
  );
}

/** Office Math as the line of text that it shows. */
function equationAsText(node: XmlNode): string {
  if (!("attribs" in node)) return "";
  const elements = node.children.filter((child): child is XmlElement => "attribs" in child);
  const parts = (name: string): string[] => elements.filter((child) => child.name === name).map(equationAsText);
  const setting = (name: string): string | undefined =>
    elements[0]?.children.find((child): child is XmlElement => "attribs" in child && child.name === name)?.attribs[
      "m:val"
    ];
  switch (node.name) {
    case "m:t":
    case "w:t":
      return node.children.map((child) => ("data" in child ? child.data : "")).join("");
    case "w:br":
      return "\n";
    case "m:oMathPara":
      return parts("m:oMath")
        .map((line) => line.trim())
        .join("\n");
    case "m:d":
      return `${setting("m:begChr") ?? "("}${parts("m:e").join(setting("m:sepChr") ?? "|")}${setting("m:endChr") ?? ")"}`;
    case "m:eqArr":
      return parts("m:e").join("\n").replaceAll("&", "");
    case "m:m":
      return parts("m:mr").join("\n");
    case "m:mr":
      return parts("m:e").join("\t");
    case "m:groupChr":
      return setting("m:chr")?.match(/[→⇒]/)?.[0] ?? parts("m:e").join("");
    case "m:limUpp":
    case "m:limLow":
      return parts("m:e").join("");
    case "m:f":
      return setting("m:type") === "lin" ? [...parts("m:num"), ...parts("m:den")].join("/") : PICTURE;
    case "m:nary":
    case "m:rad":
      return PICTURE;
    case "w:del":
      return "";
    default:
      return elements.map(equationAsText).join("");
  }
}
