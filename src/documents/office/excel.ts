import type { Document } from "../document.js";
import { type SourceFile, UnreadableFile } from "../files/source-file.js";
import { unknown } from "./content/flow.js";
import { CellReader } from "./excel/cells.js";
import { sheetDrawings } from "./excel/drawings.js";
import { gridOfSheet } from "./excel/grid.js";
import { OfficePackage, pathOfKind } from "./parts/package.js";
import { child, descendants, elementsOf, integer, isOn, textOf } from "./parts/xml.js";
import { CellAllowance } from "./spreadsheet/grid.js";
import { sheetBlocks } from "./spreadsheet.js";

const WORKBOOK = "xl/workbook.xml";

/** The sheets of an `.xlsx` file that are shown. A block's line is the number of its row. */
export function readExcel(entries: readonly SourceFile[]): Document[] {
  const file = new OfficePackage(entries);
  const workbook = file.part(WORKBOOK);
  const relations = file.relations(WORKBOOK);
  const [strings, styles] = ["sharedStrings", "styles"].map((kind) =>
    file.optionalPart(pathOfKind(relations, kind) ?? `xl/${kind}.xml`),
  );
  const reader = new CellReader(file, strings, styles, isOn(child(workbook, "x:workbookPr").attributes.date1904));
  const allowance = new CellAllowance();
  const sheets = elementsOf(child(workbook, "x:sheets"));
  if (sheets.length === 0) throw new UnreadableFile("it is damaged (it has no sheets)");
  return sheets
    .filter(({ attributes }) => (attributes.state ?? "visible") === "visible")
    .map(({ attributes }) => {
      const path = relations.get(attributes["r:id"])?.path;
      const sheet = file.part(path);
      const { rows, unknowns } = gridOfSheet(sheet, reader, allowance);
      const drawing = child(sheet, "x:drawing").attributes["r:id"];
      const drawings = drawing === undefined ? [] : sheetDrawings(file, file.relations(path ?? "").get(drawing)?.path);
      const objects = descendants(child(sheet, "x:oleObjects"), "x:oleObject").map((object) =>
        unknown("object", (integer(textOf(descendants(object, "xdr:row")[0] ?? "")) ?? 0) + 1),
      );
      return { name: attributes.name, blocks: sheetBlocks(rows, [...unknowns, ...drawings, ...objects]) };
    });
}
