export function baseName(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

/** In lower case, without the dot. */
export function extensionOf(path: string): string {
  return /.\.([a-z][a-z\d]{0,7})$/i.exec(baseName(path))?.[1].toLowerCase() ?? "";
}

export function stemOf(path: string): string {
  const extension = extensionOf(path);
  return extension === "" ? baseName(path) : baseName(path).slice(0, -extension.length - 1);
}

/** What operating systems and editors leave behind. */
export function isLitter(path: string): boolean {
  return /(?:^|\/)(?:\.[^/.][^/]*|__MACOSX|~\$[^/]*|Thumbs\.db|desktop\.ini)(?:\/|$)|~$/i.test(path);
}

/** By code point, so that no locale decides the order of a report. */
export function compareText(left: string, right: string): number {
  return left < right ? -1 : left > right ? 1 : 0;
}
