import type { PictureBlock } from "../../document.js";
import { decodeBytes } from "../../files/decoding.js";
import { FILE_LIMITS, refuseAbove } from "../../files/limits.js";
import { baseName } from "../../files/paths.js";
import { type SourceFile, UnreadableFile } from "../../files/source-file.js";
import { ABSENT, elementsOf, parseXml, type XmlElement } from "./xml.js";

export interface Relation {
  /** The last word of its type, like `styles`. */
  readonly kind: string;
  /** In the package, or an address outside it. */
  readonly path: string;
}

/**
 * The parts of an office file, and what is left of its limits. A part or a string may be referred to any number of
 * times, so each use is counted.
 */
export class OfficePackage {
  private readonly entries: ReadonlyMap<string, SourceFile>;
  private bytes = 0;
  private elements = 0;
  private characters = 0;

  constructor(entries: readonly SourceFile[]) {
    this.entries = new Map(entries.map((entry) => [entry.path.toLowerCase(), entry]));
  }

  /** `ABSENT` where there is no such part. */
  optionalPart(path: string | undefined): XmlElement {
    const entry = this.entries.get(path?.toLowerCase() ?? "");
    if (!entry) return ABSENT;
    refuseAbove(entry.size, FILE_LIMITS.partBytes, "bytes");
    this.bytes += entry.size;
    refuseAbove(this.bytes, FILE_LIMITS.unpackedBytes, "bytes");
    const xml = decodeBytes(entry.read()).replace(/\r\n?/g, "\n");
    return parseXml(xml, () => refuseAbove(++this.elements, FILE_LIMITS.xmlElements, "XML elements"));
  }

  part(path: string | undefined): XmlElement {
    const root = this.optionalPart(path);
    if (root === ABSENT) throw new UnreadableFile(`it is damaged (${path?.slice(0, 80) ?? "a part"} is missing)`);
    return root;
  }

  /** What a part refers to, by id. Those of the package itself belong to the path "". */
  relations(path: string): Map<string | undefined, Relation> {
    const folder = path.slice(0, path.lastIndexOf("/") + 1);
    return new Map(
      elementsOf(this.optionalPart(`${folder}_rels/${baseName(path)}.rels`)).map(({ attributes }) => {
        const { Id = "", Type = "", Target = "", TargetMode } = attributes;
        return [Id, { kind: baseName(Type), path: TargetMode === "External" ? Target : resolvePath(folder, Target) }];
      }),
    );
  }

  picture(path: string | undefined): PictureBlock {
    if (path === undefined) return { type: "picture", line: 0 };
    const entry = this.entries.get(path.toLowerCase());
    return { type: "picture", line: 0, name: path, ...(entry && { read: () => entry.read() }) };
  }

  /** Counts characters before they are put into the document. */
  admitText(characters: number): void {
    this.characters += characters;
    refuseAbove(this.characters, FILE_LIMITS.textCharacters, "characters");
  }
}

export function pathOfKind(relations: ReadonlyMap<unknown, Relation>, kind: string): string | undefined {
  return [...relations.values()].find((relation) => relation.kind === kind)?.path;
}

export function resolvePath(folder: string, target: string): string {
  const segments: string[] = [];
  for (const segment of (target.startsWith("/") ? target : folder + target).split("/")) {
    if (segment === "..") segments.pop();
    else if (segment !== "" && segment !== ".") segments.push(segment);
  }
  return segments.join("/");
}
