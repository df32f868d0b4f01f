import type { Document, DocumentBlock } from "./document.js";
import { decodeText } from "./files/decoding.js";
import { FILE_LIMITS, refuseAbove } from "./files/limits.js";
import { extensionOf } from "./files/paths.js";
import { type SourceFile, UnreadableFile } from "./files/source-file.js";
import { readHtml } from "./html/html.js";
import { type Include, readLatex } from "./latex/latex.js";
import { InlineMarkup } from "./markdown/inline.js";
import { readMarkdown } from "./markdown/markdown.js";
import { PLAINLY_MARKUP, withTypedMarkup } from "./markdown/typed-markup.js";
import { readNotebook } from "./notebook.js";
import type { Symbols } from "./symbols.js";

// Which reader a file goes to. Those of heavy formats are loaded only when one turns up.

export function isPdf(bytes: Uint8Array): boolean {
  return String.fromCharCode(...bytes.subarray(0, 5)) === "%PDF-";
}

export async function readPdfFile(bytes: Uint8Array, symbols: Symbols): Promise<Document> {
  return retyped({ blocks: await (await import("./pdf/pdf.js")).readPdf(bytes) }, symbols);
}

/** Nothing if the archive is no office file. If it is one, `admit` is called before any of it is unpacked. */
export async function readOfficeFile(
  entries: readonly SourceFile[],
  symbols: Symbols,
  admit: () => void,
): Promise<Document[] | undefined> {
  const holds = (pattern: RegExp): boolean => entries.some(({ path }) => pattern.test(path));
  const [isWord, isExcel] = [holds(/^word\/document\d*\.xml$/), holds(/^xl\/workbook\.xml$/)];
  if (!isWord && !isExcel && !(holds(/^content\.xml$/) && holds(/^mimetype$/))) return undefined;
  admit();
  const read = isWord
    ? (await import("./office/word.js")).readWord
    : isExcel
      ? undefined
      : (await import("./office/open-document.js")).readOpenDocument;
  const documents = read ? [{ blocks: read(entries) }] : (await import("./office/excel.js")).readExcel(entries);
  return documents.map((document) => retyped(document, symbols));
}

export function textIn(bytes: Uint8Array, extension: string): string {
  // Pages and notebooks carry their pictures and fonts inside.
  if (!/^(?:html?|ipynb)$/.test(extension)) refuseAbove(bytes.length, FILE_LIMITS.textCharacters * 4, "bytes");
  return decodeText(bytes);
}

export async function readTextFile(text: string, path: string, symbols: Symbols, include: Include): Promise<Document> {
  const extension = extensionOf(path);
  if (extension === "ipynb") return { blocks: readNotebook(text, symbols) };
  if (/^html?$/.test(extension) || /^\s*<(?:!doctype html|html)/i.test(text))
    return retyped({ blocks: readHtml(text, symbols) }, symbols, /./);
  refuseAbove(text.length, FILE_LIMITS.textCharacters, "characters");
  if (text.startsWith("{\\rtf")) throw new UnreadableFile(".rtf files are not supported");
  if (/^[ct]sv$/.test(extension))
    return retyped({ blocks: (await import("./office/csv.js")).readCsv(text) }, symbols, /./);
  const isLatex = extension === "tex" || /^\s*\\begin\{document\}/m.test(text);
  const blocks: DocumentBlock[] = isLatex ? readLatex(text, symbols, include) : readMarkdown(text, symbols);
  return { blocks };
}

function retyped({ name, blocks }: Document, symbols: Symbols, sign = PLAINLY_MARKUP): Document {
  return { name, blocks: withTypedMarkup(blocks, new InlineMarkup(symbols), sign) };
}
