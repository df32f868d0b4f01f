import { cascade, type StyleDefinition, StyleSheet, type TextStyle } from "../content/styles.js";
import { ABSENT, child, elementsOf, integer, isOn, points, setting, type XmlElement } from "../parts/xml.js";

export interface WordStyle extends TextStyle {
  /** From 0. Word gives plain text the level 9. */
  readonly outlineLevel?: number;
  readonly list?: string;
  /** From 0. */
  readonly listLevel?: number;
  /** The style that gives the list, which may be tied to one of its levels. */
  readonly listStyle?: string;
  readonly indent?: number;
  readonly firstIndent?: number;
  readonly isContentsEntry?: boolean;
}

function runProperties(properties: XmlElement): TextStyle {
  if (properties === ABSENT) return {};
  const flag = (name: string): boolean | undefined => {
    const value = setting(properties, name);
    return value === undefined ? undefined : isOn(value);
  };
  const fonts = child(properties, "w:rFonts").attributes;
  return {
    bold: flag("w:b"),
    underline: flag("w:u"),
    struck: flag("w:strike"),
    doublyStruck: flag("w:dstrike"),
    hidden: flag("w:vanish"),
    font: fonts["w:asciiTheme"] ?? fonts["w:ascii"],
  };
}

export function paragraphProperties(properties: XmlElement): WordStyle {
  if (properties === ABSENT) return {};
  const indents = child(properties, "w:ind").attributes;
  const hanging = points(indents["w:hanging"]);
  return {
    outlineLevel: integer(setting(properties, "w:outlineLvl")),
    list: setting(properties, "w:numPr", "w:numId"),
    listLevel: integer(setting(properties, "w:numPr", "w:ilvl")),
    indent: points(indents["w:left"] ?? indents["w:start"]),
    firstIndent: hanging ? -hanging : points(indents["w:firstLine"]),
  };
}

/** Built-in styles keep their English name in the file, whatever their id and whatever name Word shows. */
function impliedByName(name: string): WordStyle {
  const level = /^heading ?([1-9])$/i.exec(name)?.[1];
  return {
    outlineLevel: level ? Number(level) - 1 : undefined,
    isContentsEntry: /^toc ?[1-9]$/i.test(name) || undefined,
  };
}

export class WordStyles {
  private readonly sheet: StyleSheet<WordStyle>;
  private readonly defaults: TextStyle;
  private readonly normal: string | undefined;

  constructor(root: XmlElement) {
    const styles = elementsOf(root, "w:style");
    const definitions = styles.map((style): [string | undefined, StyleDefinition<WordStyle>] => {
      const id = style.attributes["w:styleId"];
      const paragraph = paragraphProperties(child(style, "w:pPr"));
      const own = cascade(
        impliedByName(setting(style, "w:name") ?? ""),
        paragraph,
        runProperties(child(style, "w:rPr")),
      );
      return [id, { parent: setting(style, "w:basedOn"), own: { ...own, listStyle: paragraph.list && id } }];
    });
    this.sheet = new StyleSheet(new Map(definitions));
    this.defaults = runProperties(child(root, "w:docDefaults", "w:rPrDefault", "w:rPr"));
    const isNormal = ({ attributes }: XmlElement): boolean =>
      attributes["w:type"] === "paragraph" && isOn(attributes["w:default"]);
    this.normal = styles.find(isNormal)?.attributes["w:styleId"];
  }

  /** What a paragraph has from its style, without its own properties. */
  ofParagraph(id: string | undefined): WordStyle {
    return cascade<WordStyle>(this.defaults, this.sheet.get(id ?? this.normal) ?? impliedByName(id ?? ""));
  }

  ofRun(run: XmlElement, paragraph: TextStyle): TextStyle {
    const properties = child(run, "w:rPr");
    if (properties === ABSENT) return paragraph;
    return cascade(paragraph, this.sheet.get(setting(properties, "w:rStyle")) ?? {}, runProperties(properties));
  }
}
