import { Counters, HEAVENLY_STEMS, LIST_LEVELS, type ListLevel, withLeadingZero } from "../content/counters.js";
import { child, elementsOf, integer, points, type XmlElement } from "../parts/xml.js";
import { definitionsIn } from "./styles.js";

/** By the first sign of a format, which is written like `a` or `一, 二, 三, ...`. Any other is given in digits. */
const NUMERALS = new Map<string, ListLevel["numerals"]>([
  ["a", "letter"],
  ["A", "capital"],
  ["i", "roman"],
  ["I", "capital-roman"],
  ["0", withLeadingZero],
  ["一", "chinese"],
  ["壹", "chinese"],
  ["①", "circled"],
  ["甲", HEAVENLY_STEMS],
]);

export interface OpenLevel extends ListLevel {
  readonly indent?: number;
}

type Levels = readonly (OpenLevel | undefined)[];

/** Where a paragraph stands in a list. */
export interface ListPlace {
  /** Absent where the list leaves it to its paragraphs' styles. */
  readonly style?: string;
  readonly counters: Counters;
  /** From 0. */
  readonly level: number;
}

function levelOf(element: XmlElement, index: number): OpenLevel {
  const { attributes } = element;
  const format = attributes["style:num-format"] ?? "";
  const shown = Math.max(1, Math.min(integer(attributes["text:display-levels"]) ?? 1, index + 1));
  const numbers = Array.from({ length: shown }, (_, offset) => `%${index + 2 - shown + offset}`).join(".");
  const affixed = `${attributes["style:num-prefix"] ?? ""}${numbers}${attributes["style:num-suffix"] ?? ""}`;
  // LibreOffice keeps a pattern like `%1%-%2%` beside the standard's, which can only put dots between numbers.
  const exact = attributes["loext:num-list-format"]?.replace(/(%\d)%/g, "$1");
  const layout = child(element, "style:list-level-properties");
  return {
    start: integer(attributes["text:start-value"]) ?? 1,
    numerals: format === "" ? undefined : (NUMERALS.get(format[0]) ?? "decimal"),
    pattern: /bullet|image/.test(element.name) ? "" : (exact ?? affixed),
    indent: points(child(layout, "style:list-level-label-alignment").attributes["fo:margin-left"]),
  };
}

function levelsOf(style: XmlElement): Levels {
  const elements = new Map(elementsOf(style).map((element) => [integer(element.attributes["text:level"]), element]));
  return Array.from({ length: LIST_LEVELS }, (_, index) => {
    const element = elements.get(index + 1);
    return element && levelOf(element, index);
  });
}

export class OpenLists {
  private readonly styles: ReadonlyMap<string | undefined, Levels>;
  /** How headings are numbered. */
  private readonly outline: string | undefined;
  private readonly outlineCounters = new Counters();
  private readonly byId = new Map<string, Counters>();
  private readonly lastOfStyle = new Map<string | undefined, Counters>();

  constructor(parts: readonly XmlElement[]) {
    const nameOf = (style: XmlElement): string => style.attributes["style:name"] ?? "Outline";
    const outlines = definitionsIn(parts, "text:outline-style");
    const styles = [...outlines, ...definitionsIn(parts, "text:list-style")];
    this.styles = new Map(styles.map((style) => [nameOf(style), levelsOf(style)]));
    this.outline = outlines.map(nameOf).at(-1);
  }

  /** A list starts afresh, unless it is within another or says which one it continues. */
  enter({ attributes }: XmlElement, outer: ListPlace | undefined): ListPlace {
    const style = attributes["text:style-name"] ?? outer?.style;
    if (outer) return { style, counters: outer.counters, level: Math.min(outer.level + 1, LIST_LEVELS - 1) };
    const previous = attributes["text:continue-numbering"] === "true" ? this.lastOfStyle.get(style) : undefined;
    const continued = style !== undefined && style === this.outline ? this.outlineCounters : previous;
    const counters = this.byId.get(attributes["text:continue-list"] ?? "") ?? continued ?? new Counters();
    if (attributes["xml:id"]) this.byId.set(attributes["xml:id"], counters);
    this.lastOfStyle.set(style, counters);
    return { style, counters, level: 0 };
  }

  /** For a heading outside any list, by its level from 1. */
  outlinePlace(level: number): ListPlace {
    return { style: this.outline, counters: this.outlineCounters, level: Math.min(level, LIST_LEVELS) - 1 };
  }

  levels(style: string | undefined): Levels {
    return this.styles.get(style) ?? [];
  }
}
