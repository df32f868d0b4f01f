import { isLeftOut, shownText, type TextStyle } from "../content/styles.js";
import { UNKNOWN_SIGN } from "../content/symbol-fonts.js";
import type { OfficePackage } from "../parts/package.js";
import { ABSENT, child, elementsOf, integer, isOn, setting, textOf, type XmlElement } from "../parts/xml.js";
import { builtInFormat, shownDate, shownNumber } from "./numbers.js";

export interface CellValue {
  readonly text: string;
  readonly isError?: boolean;
}

interface CellFormat {
  readonly font: TextStyle;
  readonly numbers: string;
}

/** A run without a font of its own has that of its cell. */
interface Run {
  readonly text: string;
  readonly font?: TextStyle;
}

const PLAIN: CellFormat = { font: {}, numbers: "General" };

function fontOf(font: XmlElement): TextStyle {
  return {
    struck: isOn(setting(font, "x:strike")),
    underline: isOn(setting(font, "x:u")),
    font: setting(font, "x:name") ?? setting(font, "x:rFont"),
  };
}

/** Control characters are written like `_x000D_`. */
function unescaped(text: string): string {
  return text
    .replace(/_x([\dA-F]{4})_/g, (_, code: string) => String.fromCharCode(Number.parseInt(code, 16)))
    .replace(/\r\n?/g, "\n");
}

/** Phonetic runs have another name, and so are passed over. */
function runsOf(string: XmlElement): Run[] {
  return [string, ...elementsOf(string, "x:r")]
    .map((run) => {
      const properties = child(run, "x:rPr");
      return {
        text: unescaped(textOf(child(run, "x:t"))),
        font: properties === ABSENT ? undefined : fontOf(properties),
      };
    })
    .filter(({ text }) => text !== "");
}

/** Gives what the cells of one workbook show. */
export class CellReader {
  private readonly strings: readonly (readonly Run[])[];
  private readonly formats: readonly CellFormat[];

  constructor(
    private readonly file: OfficePackage,
    strings: XmlElement,
    styles: XmlElement,
    private readonly countsFrom1904: boolean,
  ) {
    this.strings = elementsOf(strings, "x:si").map(runsOf);
    const fonts = elementsOf(child(styles, "x:fonts")).map(fontOf);
    const codes = new Map(
      elementsOf(child(styles, "x:numFmts")).map(({ attributes }) => [attributes.numFmtId, attributes.formatCode]),
    );
    this.formats = elementsOf(child(styles, "x:cellXfs")).map(({ attributes: { fontId, numFmtId } }) => ({
      font: fonts[integer(fontId) ?? 0] ?? {},
      numbers: codes.get(numFmtId) || builtInFormat(integer(numFmtId) ?? 0),
    }));
  }

  read(cell: XmlElement): CellValue {
    const format = this.formats[integer(cell.attributes.s) ?? 0] ?? PLAIN;
    const runs = this.runsIn(cell, format);
    for (const { text } of runs) this.file.admitText(text.length);
    const text = runs.map((run) => shownText(run.text, run.font ?? format.font)).join("");
    const wasNeverComputed = child(cell, "x:f") !== ABSENT && runs.length === 0 && cell.attributes.t !== "str";
    return { text: text.trim(), isError: (cell.attributes.t === "e" || wasNeverComputed) && !isLeftOut(format.font) };
  }

  private runsIn(cell: XmlElement, format: CellFormat): readonly Run[] {
    const stored = textOf(child(cell, "x:v"));
    if (stored === "") return runsOf(child(cell, "x:is"));
    switch (cell.attributes.t ?? "n") {
      case "s":
        return this.strings[Number(stored)] ?? [{ text: UNKNOWN_SIGN }];
      case "n":
        return [{ text: shownNumber(stored, format.numbers, this.countsFrom1904) }];
      case "b":
        return [{ text: isOn(stored) ? "TRUE" : "FALSE" }];
      case "d":
        return [{ text: shownDate(new Date(stored.slice(0, 10))) ?? stored }];
      default:
        return [{ text: unescaped(stored) }];
    }
  }
}
