import { underlined } from "../../document.js";
import { child, elementsOf, isOn, setting, type XmlElement } from "../parts/xml.js";

const ARROW = /(?:[\u2190-\u21ff\u27f5-\u27ff⊢]|[-=]>)$/;
const OVERLINE = "\u0305";
const CIRCUMFLEX = "\u0302";

/** Office Math as the text that it shows, or undefined if it needs two dimensions. `runText` reads an `m:r`. */
export function equationText(
  equation: XmlElement,
  runText: (run: XmlElement) => string | undefined,
): string | undefined {
  let isText = true;
  const giveUp = (): string => {
    isText = false;
    return "";
  };

  function show(element: XmlElement, isAligned: boolean): string {
    const { name } = element;
    const parts = (part?: string, aligned = isAligned): string[] =>
      elementsOf(element, part).map((inner) => show(inner, aligned));
    const text = (...names: string[]): string => names.flatMap((part) => parts(part)).join("");
    const option = (key: string): string | undefined => setting(child(element, `${name}Pr`), key);
    if (name.endsWith("Pr")) return "";
    switch (name) {
      case "m:r":
      case "w:r": {
        const shown = runText(element) ?? giveUp();
        // In an array of equations, `&` marks where they align, unless it is said to be literal.
        return isAligned && !isOn(setting(element, "m:rPr", "m:lit")) ? shown.replaceAll("&", "") : shown;
      }
      case "m:oMathPara":
        return parts("m:oMath")
          .map((line) => line.trimEnd())
          .join("\n");
      case "m:eqArr":
        return parts("m:e", true).join("\n");
      case "m:m":
        return parts("m:mr").join("\n");
      case "m:mr":
        return parts("m:e").join("\t");
      case "m:d":
        return delimited(
          parts("m:e").join(option("m:sepChr") ?? "|"),
          option("m:begChr") ?? "(",
          option("m:endChr") ?? ")",
        );
      case "m:sSub":
      case "m:sSup":
      case "m:sSubSup":
      case "m:limLow":
      case "m:limUpp":
        return withScripts(text("m:e"), text("m:sub", "m:lim"), text("m:sup"));
      case "m:groupChr":
        return ARROW.test(option("m:chr") ?? "") ? withScripts(option("m:chr") ?? "", text("m:e"), "") : text("m:e");
      case "m:acc":
        return text("m:e") + (option("m:chr") ?? CIRCUMFLEX);
      case "m:bar":
        return option("m:pos") === "top" ? text("m:e") + OVERLINE : underlined(text("m:e"));
      case "m:f":
        if (option("m:type") === "noBar") return `${text("m:num")}\n${text("m:den")}`;
        return /^(?:lin|skw)$/.test(option("m:type") ?? "") ? `${text("m:num")}/${text("m:den")}` : giveUp();
      case "m:borderBox":
        return ["m:strikeH", "m:strikeBLTR", "m:strikeTLBR"].some((key) => isOn(option(key))) ? "" : text("m:e");
      case "m:phant":
        return isOn(option("m:show") ?? "") ? text("m:e") : "";
      case "m:nary":
      case "m:rad":
        return giveUp();
      case "w:del":
      case "w:moveFrom":
        return "";
      default:
        return parts().join("");
    }
  }

  const shown = show(equation, false);
  return isText ? shown : undefined;
}

/** A space keeps the script of an arrow, as in `⇒*lm E`, from running into what follows. */
function withScripts(base: string, below: string, above: string): string {
  return ARROW.test(base) && below + above !== "" ? `${base}${above.trim()}${below.trim()} ` : base + below + above;
}

/** One tall brace only gathers the lines beside it. */
function delimited(content: string, opening: string, closing: string): string {
  return content.includes("\n") && (opening === "" || closing === "") ? content : opening + content + closing;
}
