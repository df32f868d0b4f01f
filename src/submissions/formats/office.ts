import { zipSync } from "fflate";
import { FILE_LIMITS, refuseAbove } from "../../documents/files/limits.js";
import type { SourceFile } from "../../documents/files/source-file.js";

/**
 * The XML parts of a Word or Excel file, packed again without compression. The library that reads it then sees only
 * what has passed the limits, and none of the pictures.
 */
export function repack(entries: readonly SourceFile[], edit: (path: string, xml: string) => string): Uint8Array {
  const parts = entries
    .filter(({ path }) => /\.(?:xml|rels)$/.test(path))
    .map(({ path, size, read }) => {
      refuseAbove(size, FILE_LIMITS.partBytes, "bytes");
      return [path, new TextEncoder().encode(edit(path, new TextDecoder().decode(read())))] as const;
    });
  return zipSync(Object.fromEntries(parts), { level: 0 });
}

/** Replaces each outermost element of this name. */
export function replaceElements(xml: string, name: string, replace: (element: string) => string): string {
  let result = "";
  let [copied, depth, start] = [0, 0, 0];
  for (const { 0: tag, index } of xml.matchAll(new RegExp(`</?${name}(?:\\s[^<>]*)?>`, "g"))) {
    if (tag.endsWith("/>")) continue;
    if (tag[1] !== "/" && depth++ === 0) start = index;
    if (tag[1] !== "/" || depth === 0 || --depth > 0) continue;
    result += xml.slice(copied, start) + replace(xml.slice(start, index + tag.length));
    copied = index + tag.length;
  }
  return result + xml.slice(copied);
}
