import {
  Counters,
  fromSigns,
  HEAVENLY_STEMS,
  LIST_LEVELS,
  type ListLevel,
  withLeadingZero,
} from "../content/counters.js";
import { ABSENT, child, elementsOf, integer, isOn, setting, type XmlElement } from "../parts/xml.js";
import { paragraphProperties, type WordStyle } from "./styles.js";

/** Any other format is given in digits. */
const NUMERALS: readonly (readonly [RegExp, ListLevel["numerals"]])[] = [
  [/^(?:none|bullet)$/, undefined],
  [/^lowerLetter$/, "letter"],
  [/^upperLetter$/, "capital"],
  [/^lowerRoman$/, "roman"],
  [/^upperRoman$/, "capital-roman"],
  [/^decimalZero$/, withLeadingZero],
  [/EnclosedCircle/, "circled"],
  [/^decimalEnclosedParen$/, (value) => `(${value})`],
  [/^decimalEnclosedFullstop$/, (value) => `${value}.`],
  [/^ideographTraditional$/, HEAVENLY_STEMS],
  [/^(?:chinese|taiwanese|japanese|ideograph)/, "chinese"],
  [/^russianLower$/, fromSigns("абвгдежзиклмнопрстуфхцчшщыэюя")],
  [/^russianUpper$/, fromSigns("АБВГДЕЖЗИКЛМНОПРСТУФХЦЧШЩЫЭЮЯ")],
  [/^ganada$/, fromSigns("가나다라마바사아자차카타파하")],
];

interface WordLevel extends ListLevel {
  /** The paragraph style that is tied to it. */
  readonly style?: string;
  readonly indent?: number;
}

interface Definition {
  readonly levels: readonly (WordLevel | undefined)[];
  /** Lists of one definition count on from each other. */
  readonly counters: Counters;
}

interface List extends Definition {
  /** By level: the number of the list's first item there, until that has been counted. */
  readonly restarts: Map<number, number | undefined>;
}

export interface ListItem {
  /** From 0. */
  readonly level: number;
  /** Empty for a bullet. */
  readonly number: string;
  readonly indent?: number;
}

function levelOf(level: XmlElement): WordLevel {
  const format = setting(level, "w:numFmt") ?? "decimal";
  const known = NUMERALS.find(([pattern]) => pattern.test(format));
  return {
    start: integer(setting(level, "w:start")) ?? 0,
    numerals: known ? known[1] : "decimal",
    pattern: format === "bullet" ? "" : (setting(level, "w:lvlText") ?? ""),
    restartedBy: integer(setting(level, "w:lvlRestart")),
    allDigits: isOn(setting(level, "w:isLgl")),
    style: setting(level, "w:pStyle"),
    indent: paragraphProperties(child(level, "w:pPr")).indent,
  };
}

function byLevel(parent: XmlElement, name: string): XmlElement[] {
  const elements = new Map(elementsOf(parent, name).map((element) => [integer(element.attributes["w:ilvl"]), element]));
  return Array.from({ length: LIST_LEVELS }, (_, level) => elements.get(level) ?? ABSENT);
}

/** Word stores no numbers, only how to count. */
export class WordLists {
  private readonly lists = new Map<string | undefined, List>();

  constructor(root: XmlElement) {
    const abstracts = elementsOf(root, "w:abstractNum");
    const ofStyle = new Map(
      abstracts.map((abstract) => [setting(abstract, "w:styleLink"), abstract.attributes["w:abstractNumId"]]),
    );
    const definitions = new Map<string | undefined, Definition>();
    for (const abstract of abstracts) {
      const levels = byLevel(abstract, "w:lvl").map((level) => (level === ABSENT ? undefined : levelOf(level)));
      definitions.set(abstract.attributes["w:abstractNumId"], { levels, counters: new Counters() });
    }
    for (const abstract of abstracts) {
      const style = setting(abstract, "w:numStyleLink");
      const linked = style && definitions.get(ofStyle.get(style));
      if (linked) definitions.set(abstract.attributes["w:abstractNumId"], linked);
    }
    for (const list of elementsOf(root, "w:num")) {
      const definition = definitions.get(setting(list, "w:abstractNumId"));
      if (definition)
        this.lists.set(list.attributes["w:numId"], overridden(definition, byLevel(list, "w:lvlOverride")));
    }
  }

  /** Counts a paragraph, if it is in a list. */
  next(style: WordStyle): ListItem | undefined {
    const list = style.list === undefined ? undefined : this.lists.get(style.list);
    if (!list) return undefined;
    const tied = style.listStyle ? list.levels.findIndex((level) => level?.style === style.listStyle) : 0;
    const level = Math.max(0, Math.min(style.listLevel ?? tied, LIST_LEVELS - 1));
    const number = list.counters.next(list.levels, level, list.restarts.get(level));
    list.restarts.delete(level);
    return { level, number, indent: list.levels[level]?.indent };
  }
}

function overridden({ levels, counters }: Definition, overrides: readonly XmlElement[]): List {
  const restarts = new Map<number, number | undefined>();
  const changed = overrides.map((override, index) => {
    const own = child(override, "w:lvl");
    const level = own === ABSENT ? levels[index] : levelOf(own);
    const start = integer(setting(override, "w:startOverride"));
    if (start === undefined || !level) return level;
    restarts.set(index, start);
    return { ...level, start };
  });
  return { levels: changed, counters, restarts };
}
