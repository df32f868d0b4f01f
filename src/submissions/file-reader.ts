import { type Allowance, FILE_LIMITS, refuseAbove } from "../documents/files/limits.js";
import { baseName, extensionOf, isLitter, stemOf } from "../documents/files/paths.js";
import { type SourceFile, UnreadableFile } from "../documents/files/source-file.js";
import { isZip, listZip } from "../documents/files/zip.js";
import { isPdf, readOfficeFile, readPdfFile, readTextFile, textIn } from "../documents/formats.js";
import { LatexProject } from "../documents/latex/project.js";
import type { AnswerCollector } from "./collector.js";
import { readStructured } from "./structured.js";

const PICTURES = /^(?:png|jpe?g|gif|bmp|tiff?|webp|heic|heif|svg|avif)$/;
const UNSUPPORTED = /^(?:doc|xls|ppt|pptx|odp|ods|pages|numbers|rar|7z|gz|tgz|tar)$/;

/** Reads one student's files into a collector. */
export class FileReader {
  constructor(
    private readonly collector: AnswerCollector,
    private readonly allowance: Allowance,
    private readonly student: string,
  ) {}

  /** A file that cannot be read becomes a doubt, never an exception. */
  async readAll(files: readonly SourceFile[], nesting = 0): Promise<void> {
    const project = new LatexProject(files);
    for (const file of project.inReadingOrder()) {
      const name = baseName(file.path) || file.path;
      const id = stemOf(name) === this.student ? undefined : this.collector.ids.inFileName(stemOf(name));
      try {
        await this.read(file, name, id, project, nesting);
      } catch (error) {
        // The PDF library throws all sorts of errors on a damaged file.
        this.collector.unreadable(
          name,
          error instanceof UnreadableFile ? error.message : `it is damaged (${(error as Error).message.slice(0, 80)})`,
          id,
        );
      }
    }
  }

  private async read(
    file: SourceFile,
    name: string,
    id: string | undefined,
    project: LatexProject,
    nesting: number,
  ): Promise<void> {
    const { collector } = this;
    const extension = extensionOf(name);
    if (PICTURES.test(extension)) throw new UnreadableFile("it is a picture");
    if (UNSUPPORTED.test(extension)) throw new UnreadableFile(`.${extension} files are not supported`);
    refuseAbove(file.size, FILE_LIMITS.fileBytes, "bytes");
    this.allowance.admit([file]);
    const bytes = file.read();
    if (isZip(bytes)) return this.readArchive(listZip(bytes), name, id, nesting + 1);
    if (isPdf(bytes)) return collector.addDocument((await readPdfFile(bytes, collector.symbols)).blocks, name, id);
    if (/^(?:zip|docx|xlsx|odt|pdf)$/.test(extension))
      throw new UnreadableFile(`it is damaged, encrypted, or not a .${extension} file`);
    const text = textIn(bytes, extension);
    if (/^(?:ya?ml|json)$/.test(extension)) return readStructured(text, name, collector, id);
    const { blocks } = await readTextFile(text, name, collector.symbols, project.includeFor(file));
    collector.addDocument(blocks, name, id);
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
    const documents = await readOfficeFile(entries, collector.symbols, () => this.allowance.admit(entries));
    if (!documents) {
      refuseAbove(nesting, FILE_LIMITS.nesting, "archives within each other");
      return this.readAll(
        entries.filter(({ path }) => !isLitter(path) && !path.endsWith("/")),
        nesting,
      );
    }
    for (const { name: sheet, blocks } of documents.filter(({ blocks }) => blocks.length > 0)) {
      const file = documents.length > 1 ? `${name}, sheet ${sheet}` : name;
      collector.addDocument(blocks, file, (sheet && collector.ids.named(sheet)) || id);
    }
  }
}
