import { type DocumentBlock, withLineNumbers } from "../document.js";
import { FILE_LIMITS, refuseAbove } from "../files/limits.js";
import { UnreadableFile } from "../files/source-file.js";
import { blocksOf, positionOf } from "./blocks.js";
import { composed } from "./composing.js";
import { type Flow, layOut } from "./layout.js";
import { openPdf } from "./library.js";
import { withoutMargins } from "./margins.js";
import { type PaintedPage, paintedPages } from "./pages.js";
import { sortedBy } from "./sequences.js";

/** Throws `UnreadableFile`. */
export async function readPdf(bytes: Uint8Array): Promise<DocumentBlock[]> {
  refuseAbove(bytes.length, FILE_LIMITS.fileBytes, "bytes");
  const file = await openPdf(bytes);
  try {
    refuseAbove(file.numPages, FILE_LIMITS.pdfPages, "pages");
    return documentOf(withoutMargins(await paintedPages(file)));
  } finally {
    await file.destroy();
  }
}

function documentOf(pages: readonly PaintedPage[]): DocumentBlock[] {
  const faults: DocumentBlock[] = [];
  const flows = pages.flatMap((page) => {
    const own = flowsOn(page);
    const position = positionOf({ page: page.number, turns: 0 }, page.box);
    if (!own) faults.push({ type: "unknown", ...position, what: "a page that cannot be read" });
    else if (page.hasLostText)
      faults.push({ type: "unknown", ...position, what: "text in a font that cannot be read" });
    return own ?? [];
  });
  if (!pages.some(({ marks }) => marks?.glyphs.length) || flows.length === 0)
    throw new UnreadableFile(faults.length > 0 ? "its pages cannot be read" : "it has no text; it may be a scan");
  return withLineNumbers(sortedBy([...blocksOf(flows), ...faults], ({ page = 0 }) => page));
}

/** Undefined for a page that is broken, or too intricate to lay out. */
function flowsOn({ number, box, marks }: PaintedPage): Flow[] | undefined {
  if (!marks) return undefined;
  try {
    if (marks.glyphs.length > 0) return layOut(number, { ...marks, glyphs: composed(marks.glyphs) }, box);
  } catch {
    return undefined;
  }
  // The rules of a blank page are those of its running lines.
  if (marks.shapes.length + marks.images.length === 0 && marks.rules.length <= 2) return [];
  return [{ page: number, turns: 0, paper: box, isColumn: false, contents: [{ kind: "picture", box, order: 0 }] }];
}
