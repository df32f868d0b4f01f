import { decodeText } from "../files/decoding.js";
import { FILE_LIMITS, refuseAbove } from "../files/limits.js";
import { baseName, extensionOf } from "../files/paths.js";
import { type SourceFile, UnreadableFile } from "../files/source-file.js";
import type { Include } from "./latex.js";

/** What LaTeX needs or leaves beside a document. None of it is the student's answer. */
const BY_PRODUCTS = /\.(?:aux|log|out|toc|fls|fdb_latexmk|synctex\.gz|bbl|blg|bib|bst|cls|sty|xdv|dvi)$/i;

/** The files of one submission, as `\input` sees them. It reaches no other file. */
export class LatexProject {
  private readonly included = new Set<SourceFile>();

  constructor(private readonly files: readonly SourceFile[]) {}

  /** Whole documents come first. A file that one of them has taken in is then no document of its own. */
  *inReadingOrder(): Generator<SourceFile> {
    const roots = this.files.filter(isWholeDocument);
    yield* roots;
    for (const file of this.files)
      if (!roots.includes(file) && !this.included.has(file) && !(roots.length > 0 && BY_PRODUCTS.test(file.path)))
        yield file;
  }

  includeFor(root: SourceFile): Include {
    const folder = root.path.slice(0, -baseName(root.path).length);
    return (name) => {
      const segments: string[] = [];
      for (const segment of `${folder}${name}`.split("/"))
        if (segment === "..") segments.pop();
        else if (segment !== ".") segments.push(segment);
      const path = segments.join("/");
      const file = this.files.find((other) => other !== root && (other.path === `${path}.tex` || other.path === path));
      if (!file) return undefined;
      refuseAbove(file.size, FILE_LIMITS.textCharacters, "characters");
      this.included.add(file);
      return { file: baseName(file.path), text: decodeText(file.read()) };
    };
  }
}

function isWholeDocument({ path, size, read }: SourceFile): boolean {
  try {
    return (
      extensionOf(path) === "tex" &&
      size < FILE_LIMITS.textCharacters &&
      decodeText(read()).includes("\\begin{document}")
    );
  } catch (error) {
    // It is reported when its turn comes.
    if (error instanceof UnreadableFile) return false;
    throw error;
  }
}
