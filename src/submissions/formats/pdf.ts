import { getDocumentProxy, getResolvedPDFJS } from "unpdf";
import { FILE_LIMITS, refuseAbove } from "../../documents/files/limits.js";
import { UnreadableFile } from "../../documents/files/source-file.js";
import { PICTURE } from "./rows.js";

/** A run of text on a page, in points from the bottom left. */
interface Run {
  readonly text: string;
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly size: number;
}

type Page = Awaited<ReturnType<Awaited<ReturnType<typeof getDocumentProxy>>["getPage"]>>;

// PDF.js needs this of Node 21 to list a page's pictures, and without it lists none.
if (!("transferToFixedLength" in ArrayBuffer.prototype)) {
  Object.defineProperty(ArrayBuffer.prototype, "transferToFixedLength", {
    configurable: true,
    writable: true,
    value(this: ArrayBuffer, length: number): ArrayBuffer {
      return this.slice(0, length);
    },
  });
}

/** The text of a PDF, laid out with spaces so that columns stay in line. */
export async function pdfAsText(bytes: Uint8Array): Promise<string> {
  // Without `stopAtErrors`, whatever cannot be read is left out in silence.
  const options = { verbosity: 0, isEvalSupported: false, stopAtErrors: true, maxImageSize: 60_000_000 };
  const document = await getDocumentProxy(new Uint8Array(bytes), options);
  try {
    refuseAbove(document.numPages, FILE_LIMITS.pdfPages, "pages");
    const pages: Run[][] = [];
    for (let number = 1; number <= document.numPages; number++) {
      const page = await document.getPage(number);
      const runs = await textRuns(page);
      const pictures =
        runs.length === 0 ? [{ text: PICTURE, x: 0, y: 0, width: 0, size: 10 }] : await pictureRuns(page);
      pages.push([...runs, ...pictures]);
      refuseAbove(pages.flat().length, FILE_LIMITS.textCharacters / 10, "pieces of text");
    }
    const runs = pages.flat().filter(({ text }) => text !== PICTURE);
    if (runs.length === 0) throw new UnreadableFile("it has no text; it may be a scan");
    // Columns a little narrower than a typical character leave room for every run at its true place.
    const widths = runs.map(({ width, text }) => width / text.length).sort((left, right) => left - right);
    const unit = Math.max(1, widths[Math.floor(widths.length / 2)] * 0.8);
    const margin = runs.reduce((least, { x }) => Math.min(least, x), Infinity);
    return pages.flatMap((page) => layOut(page, margin, unit)).join("\n");
  } finally {
    await document.destroy();
  }
}

async function textRuns(page: Page): Promise<Run[]> {
  const { items } = await page.getTextContent();
  const runs = items.flatMap((item): Run[] =>
    "str" in item && item.str.trim() !== ""
      ? [{ text: item.str, x: item.transform[4], y: item.transform[5], width: item.width, size: item.height || 10 }]
      : [],
  );
  const lowest = runs.reduce((least, { y }) => Math.min(least, y), Infinity);
  const footer = runs.filter(({ y }) => y < lowest + 2);
  const isPageNumber =
    lowest < page.view[3] / 6 &&
    footer.length === 1 &&
    footer[0].text.trim() === `${page.pageNumber}` &&
    footer[0].x > page.view[2] / 3;
  return isPageNumber ? runs.filter((run) => run !== footer[0]) : runs;
}

/** A path with more numbers than this is handwriting or a drawing, not a table's rule. */
const LONGEST_RULE = 60;

/** Pictures, handwriting, and whatever was added to the page as an annotation. */
async function pictureRuns(page: Page): Promise<Run[]> {
  const { OPS, Util } = await getResolvedPDFJS();
  const { fnArray, argsArray } = await page.getOperatorList();
  const saved: number[][] = [];
  let matrix = [1, 0, 0, 1, 0, 0];
  const pictureAt = (y: number): Run[] => [{ text: PICTURE, x: 0, y, width: 0, size: 10 }];
  const painted = fnArray.flatMap((operator, index): Run[] => {
    if (operator === OPS.save) saved.push(matrix);
    else if (operator === OPS.restore) matrix = saved.pop() ?? matrix;
    else if (operator === OPS.transform) matrix = Util.transform(matrix, argsArray[index]);
    else if (operator === OPS.constructPath) {
      const [, [path], bounds] = argsArray[index];
      return path?.length > LONGEST_RULE && bounds
        ? pictureAt(bounds[0] * matrix[1] + bounds[1] * matrix[3] + matrix[5])
        : [];
    }
    const paints = [OPS.paintImageXObject, OPS.paintInlineImageXObject, OPS.paintImageMaskXObject].includes(operator);
    // Some programs draw a table's rules as very thin images.
    return paints && Math.abs(matrix[3]) > 4 && Math.abs(matrix[0]) > 4 ? pictureAt(matrix[5] + matrix[3] / 2) : [];
  });
  const annotations = (await page.getAnnotations()).filter(({ subtype }) => subtype !== "Link");
  return [...painted, ...annotations.flatMap(({ rect }) => pictureAt(rect[1]))];
}

function layOut(runs: readonly Run[], margin: number, unit: number): string[] {
  // Subscripts and primes belong to the line beside them.
  const lines: Run[][] = [];
  for (const run of runs.toSorted((left, right) => right.y - left.y)) {
    const line = lines.at(-1);
    if (line && line[0].y - run.y < Math.max(line[0].size, run.size) * 0.65) line.push(run);
    else lines.push([run]);
  }
  return lines.map((line) => {
    let text = "";
    let end = -Infinity;
    for (const run of line.sort((left, right) => left.x - right.x)) {
      const gap = (run.x - end) / run.size;
      const column = Math.min(Math.round((run.x - margin) / unit), 2000);
      text =
        gap < 0.15 ? text : gap < 0.7 ? `${text} ` : text.padEnd(Math.max(column, text === "" ? 0 : text.length + 2));
      text += run.text;
      end = Math.max(end, run.x + run.width);
    }
    return text;
  });
}
