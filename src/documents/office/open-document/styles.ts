import { cascade, type StyleDefinition, StyleSheet, type TextStyle } from "../content/styles.js";
import { child, elementsOf, integer, points, type XmlElement } from "../parts/xml.js";

export interface OpenStyle extends TextStyle {
  /** From 1; 0 for plain text. */
  readonly outlineLevel?: number;
  /** The name of a list style. It is "" where the style turns numbering off. */
  readonly list?: string;
  readonly indent?: number;
  readonly firstIndent?: number;
}

function definitionOf(style: XmlElement, fonts: ReadonlyMap<unknown, string | undefined>): StyleDefinition<OpenStyle> {
  const text = child(style, "style:text-properties").attributes;
  const paragraph = child(style, "style:paragraph-properties").attributes;
  const matches = (key: string, pattern: RegExp): boolean | undefined =>
    text[key] === undefined ? undefined : pattern.test(text[key]);
  const outlineLevel = style.attributes["style:default-outline-level"];
  const font = fonts.get(text["style:font-name"]) ?? text["fo:font-family"] ?? text["style:font-name"];
  return {
    parent: style.attributes["style:parent-style-name"],
    own: {
      bold: matches("fo:font-weight", /^(?:bold|[6-9]00)$/),
      underline: matches("style:text-underline-style", /^(?!none)/),
      struck: matches("style:text-line-through-style", /^(?!none)/),
      hidden: matches("text:display", /^none$/),
      font: font?.replace(/['"]/g, ""),
      outlineLevel: outlineLevel === undefined ? undefined : (integer(outlineLevel) ?? 0),
      list: style.attributes["style:list-style-name"],
      indent: points(paragraph["fo:margin-left"]),
      firstIndent: points(paragraph["fo:text-indent"]),
    },
  };
}

/** The style definitions of these parts. Those of a later part win, as each part names its automatic styles anew. */
export function definitionsIn(parts: readonly XmlElement[], name: string): XmlElement[] {
  return parts.flatMap((part) =>
    ["office:styles", "office:automatic-styles"].flatMap((group) => elementsOf(child(part, group), name)),
  );
}

export class OpenStyles {
  private readonly paragraphs: StyleSheet<OpenStyle>;
  private readonly spans: StyleSheet<OpenStyle>;

  constructor(parts: readonly XmlElement[]) {
    const faces = parts.flatMap((part) => elementsOf(child(part, "office:font-face-decls")));
    const fonts = new Map(faces.map(({ attributes }) => [attributes["style:name"], attributes["svg:font-family"]]));
    const styles = definitionsIn(parts, "style:style");
    [this.paragraphs, this.spans] = ["paragraph", "text"].map((family) => {
      const own = styles.filter(({ attributes }) => attributes["style:family"] === family);
      return new StyleSheet(new Map(own.map((style) => [style.attributes["style:name"], definitionOf(style, fonts)])));
    });
  }

  ofParagraph(paragraph: XmlElement): OpenStyle {
    return this.paragraphs.get(paragraph.attributes["text:style-name"]) ?? {};
  }

  ofSpan(span: XmlElement, outer: TextStyle): TextStyle {
    return cascade(outer, this.spans.get(span.attributes["text:style-name"]) ?? {});
  }
}
