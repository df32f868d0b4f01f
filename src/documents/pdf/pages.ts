import { getResolvedPDFJS } from "unpdf";
import type { Box } from "../document.js";
import { FILE_LIMITS, refuseAbove } from "../files/limits.js";
import { type Annotation, isPicture, isReadAsPainted, typedLines } from "./annotations.js";
import { Canvas } from "./canvas.js";
import { describeFont, type Font } from "./fonts.js";
import { grown, IDENTITY, multiply, transformed } from "./geometry.js";
import { fontOf, type OperatorList, operatorsOf, type PdfFile, type PdfPage } from "./library.js";
import type { Marks } from "./marks.js";
import { Painter, type Resources } from "./painter.js";

export interface PaintedPage {
  readonly number: number;
  /** As it is shown, so after `/Rotate`. */
  readonly box: Box;
  /** Missing for a page that cannot be read. */
  readonly marks?: Marks;
  readonly hasLostText?: boolean;
}

/** In points. It keeps a level pen stroke from passing for a rule. */
const INK_MARGIN = 2;

/** What viewers assume of a page that gives no size. */
const LETTER_PAPER: Box = [0, 0, 612, 792];

export async function paintedPages(file: PdfFile): Promise<PaintedPage[]> {
  const { OPS } = await getResolvedPDFJS();
  const operatorNames = new Map(Object.entries(OPS).map(([name, number]) => [Number(number), name]));
  const layers = await file.getOptionalContentConfig().catch(() => undefined);
  const fonts = new Map<string, Font | undefined>();
  const resources: Resources = { fonts, operatorNames, isLayerShown: (layer) => layers?.isVisible(layer) ?? true };
  const pages: PaintedPage[] = [];
  let markCount = 0;
  for (let number = 1; number <= file.numPages; number++) {
    let box = LETTER_PAPER;
    try {
      const page = await file.getPage(number);
      const { width, height } = page.getViewport({ scale: 1 });
      box = [0, 0, width, height];
      const operators = await operatorsOf(page);
      for (const name of fontNames(operators, resources))
        if (!fonts.has(name)) fonts.set(name, await fontOf(page, name).then((font) => font && describeFont(font)));
      pages.push({ number, box, ...paint(page, box, operators, await page.getAnnotations(), resources) });
      page.cleanup();
    } catch {
      pages.push({ number, box });
    }
    for (const marks of Object.values(pages[number - 1].marks ?? {})) markCount += marks.length;
    refuseAbove(markCount, FILE_LIMITS.pdfMarks, "letters and lines");
  }
  return pages;
}

function fontNames({ fnArray, argsArray }: OperatorList, { operatorNames }: Resources): string[] {
  return fnArray.flatMap((operator, index): string[] => {
    const name = operatorNames.get(operator);
    if (name === "setFont") return [argsArray[index][0]];
    const entries: [string, [string]][] = name === "setGState" ? argsArray[index][0] : [];
    return entries.filter(([key]) => key === "Font").map(([, [font]]) => font);
  });
}

function paint(
  page: PdfPage,
  box: Box,
  operators: OperatorList,
  annotations: Annotation[],
  resources: Resources,
): Pick<PaintedPage, "marks" | "hasLostText"> {
  const matrix = multiply(IDENTITY, page.getViewport({ scale: 1 }).transform);
  const canvas = new Canvas();
  const readIds = new Set(annotations.filter(isReadAsPainted).map(({ id }) => id));
  const idsWithText = new Set<string>();
  let annotationId: string | undefined;
  let painter = new Painter(canvas, resources, matrix, box);
  let hasLostText = false;
  for (const [index, operator] of operators.fnArray.entries()) {
    const [name, operands] = [resources.operatorNames.get(operator) ?? "", operators.argsArray[index]];
    if (name === "beginAnnotation") {
      annotationId = operands[0];
      painter = new Painter(canvas, resources, matrix, box);
    }
    const before = canvas.glyphCount;
    if (annotationId === undefined || readIds.has(annotationId)) painter.perform(name, operands);
    if (annotationId !== undefined && canvas.glyphCount > before) idsWithText.add(annotationId);
    hasLostText ||= painter.hasLostText;
  }
  for (const annotation of annotations) {
    const place = transformed(matrix, annotation.rect);
    if (isPicture(annotation)) canvas.addImage(grown(place, INK_MARGIN), box);
    else if (!idsWithText.has(annotation.id))
      for (const line of typedLines(annotation, place)) canvas.addGlyph(line, line.box);
  }
  return { marks: canvas.visibleMarks(), hasLostText };
}
