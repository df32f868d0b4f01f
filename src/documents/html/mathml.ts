import type { ChildNode, Element } from "domhandler";
import { underlined } from "../document.js";
import { FILE_LIMITS, refuseAbove } from "../files/limits.js";

const NOT_LINEAR = new Set(["mfrac", "msqrt", "mroot", "mglyph"]);
const UNSEEN = new Set(["annotation", "annotation-xml", "mphantom"]);

/** MathML as the text that it shows; nothing if it is more than lines of signs. */
export function mathText(element: Element): string | undefined {
  let isLinear = true;
  function textOf(node: ChildNode, depth: number): string {
    if (node.type === "text") return node.data.replace(/[ \t\n]+/g, " ").replace(/^ $|[\u2061-\u2064]/g, "");
    if (!("attribs" in node)) return "";
    refuseAbove(depth, FILE_LIMITS.structureDepth, "tags within each other");
    const name = node.name.replace(/.*:/, "");
    if (UNSEEN.has(name) || /strike/.test(node.attribs.notation ?? "")) return "";
    if (NOT_LINEAR.has(name)) isLinear = false;
    const children = node.children.filter((child) => child.type !== "text" || child.data.trim() !== "");
    const parts = children.map((child) => textOf(child, depth + 1));
    switch (name) {
      case "mo":
        return parts.join("").replace(/^[→⇒⟶⟹=∣|]$/, " $& ");
      case "mspace":
        return node.attribs.linebreak === "newline" ? "\n" : " ";
      case "mtext":
        return parts.join("") || " ";
      case "mtable":
        return parts.join("\n");
      case "mtr":
      case "mlabeledtr":
        return parts.join("  ");
      case "mfenced":
        return `${node.attribs.open ?? "("}${parts.join(node.attribs.separators ?? ",")}${node.attribs.close ?? ")"}`;
      case "munder":
      case "mover":
      case "munderover":
        return /^(?:_|‾|\u0332)$/.test(parts[1]) && name === "munder" ? underlined(parts[0]) : (parts[0] ?? "");
      case "msub":
      case "msup":
      case "msubsup":
        // An arrow's script must not run into the symbol after it.
        return /\s$/.test(parts[0] ?? "") ? `${parts[0].trimEnd()}${parts.slice(1).join("")} ` : parts.join("");
      case "mi":
        return parts.join("").replace(/^\p{L}{2,}$/u, " $& ");
      default:
        return parts.join("").replace(/(?<! ) {2}(?! )/g, name === "math" || name === "semantics" ? "$&" : " ");
    }
  }
  const text = textOf(element, 0).trim();
  return isLinear ? text : undefined;
}
