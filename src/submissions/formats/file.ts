import { decodeText } from "../../documents/files/decoding.js";
import { type Allowance, FILE_LIMITS, refuseAbove } from "../../documents/files/limits.js";
import { baseName, extensionOf, isLitter, stemOf } from "../../documents/files/paths.js";
import { type SourceFile, UnreadableFile } from "../../documents/files/source-file.js";
import { isZip, listZip } from "../../documents/files/zip.js";
import type { AnswerCollector } from "../answers.js";
import { readStructured } from "./structured.js";
import { texAsText } from "./tex.js";

const PICTURES = /^(?:png|jpe?g|gif|bmp|tiff?|webp|heic|heif|svg|avif)$/;
const UNSUPPORTED = /^(?:doc|xls|ppt|pptx|rtf|odt|ods|pages|numbers|rar|7z|gz|tgz|tar)$/;

/** Reads one student's files into a collector. The readers of heavy formats are loaded only when one turns up. */
export class FileReader {
  constructor(
    private readonly collector: AnswerCollector,
    private readonly allowance: Allowance,
    private readonly student: string,
  ) {}

  /** A file that cannot be read becomes a doubt, never an exception. */
  async readAll(files: readonly SourceFile[], nesting = 0): Promise<void> {
    for (const file of files) {
      const name = baseName(file.path) || file.path;
      const id = stemOf(name) === this.student ? undefined : this.collector.ids.inFileName(stemOf(name));
      try {
        await this.read(file, name, id, nesting);
      } catch (error) {
        // The libraries for Word, Excel and PDF throw all sorts of errors on a damaged file.
        this.collector.unreadable(
          name,
          error instanceof UnreadableFile ? error.message : `it is damaged (${(error as Error).message.slice(0, 80)})`,
          id,
        );
      }
    }
  }

  private async read(file: SourceFile, name: string, id: string | undefined, nesting: number): Promise<void> {
    const { collector } = this;
    const extension = extensionOf(name);
    if (PICTURES.test(extension)) throw new UnreadableFile("it is a picture");
    if (UNSUPPORTED.test(extension)) throw new UnreadableFile(`.${extension} files are not supported`);
    refuseAbove(file.size, FILE_LIMITS.fileBytes, "bytes");
    this.allowance.admit([file]);
    const bytes = file.read();
    if (isZip(bytes)) return this.readArchive(listZip(bytes), name, id, nesting + 1);
    if (String.fromCharCode(...bytes.subarray(0, 5)) === "%PDF-")
      return collector.addText(await (await import("./pdf.js")).pdfAsText(bytes), name, id);
    if (/^(?:zip|docx|xlsx|pdf)$/.test(extension))
      throw new UnreadableFile(`it is damaged, encrypted, or not a .${extension} file`);

    refuseAbove(bytes.length, FILE_LIMITS.textCharacters * 4, "bytes");
    const text = decodeText(bytes);
    if (/^html?$/.test(extension) || /^\s*<(?:!doctype html|html)/i.test(text))
      return collector.addText((await import("./html.js")).htmlAsText(text), name, id);
    refuseAbove(text.length, FILE_LIMITS.textCharacters, "characters");
    if (/^(?:ya?ml|json)$/.test(extension)) return readStructured(text, name, collector, id);
    if (/^[ct]sv$/.test(extension)) return collector.addText((await import("./csv.js")).csvAsText(text), name, id);
    collector.addText(extension === "tex" || text.includes("\\begin{document}") ? texAsText(text) : text, name, id);
  }

  private async readArchive(
    entries: readonly SourceFile[],
    name: string,
    id: string | undefined,
    nesting: number,
  ): Promise<void> {
    const { collector } = this;
    refuseAbove(entries.length, FILE_LIMITS.entries, "files");
    refuseAbove(
      entries.reduce((sum, { size }) => sum + size, 0),
      FILE_LIMITS.unpackedBytes,
      "bytes",
    );
    const holds = (pattern: RegExp): boolean => entries.some(({ path }) => pattern.test(path));
    const isWord = holds(/^word\/document\d*\.xml$/);
    if (!isWord && !holds(/^xl\/workbook\.xml$/)) {
      refuseAbove(nesting, FILE_LIMITS.nesting, "archives within each other");
      return this.readAll(
        entries.filter(({ path }) => !isLitter(path) && !path.endsWith("/")),
        nesting,
      );
    }
    this.allowance.admit(entries);
    if (isWord) return collector.addText(await (await import("./word.js")).wordAsText(entries), name, id);
    const { sheets, hasPictures } = await (await import("./excel.js")).readExcel(entries);
    for (const sheet of sheets.filter(({ text }) => text.trim() !== "")) {
      collector.addText(
        sheet.text,
        sheets.length > 1 ? `${name}, sheet ${sheet.name}` : name,
        collector.ids.named(sheet.name) ?? id,
      );
    }
    if (hasPictures) collector.doubt(`${name} has pictures, which cannot be read`);
  }
}
