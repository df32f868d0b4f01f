import { fingerprintOf } from "../engine/fingerprint.js";

const RESERVED = /^(?:con|prn|aux|nul|com\d|lpt\d)(?:\.|$)/i;

/**
 * For each student, a file name without an extension that is safe on every file system and is theirs alone, also
 * where letter case or accents do not count. A plain id stays as it is.
 */
export function fileNamesOf(students: readonly string[]): string[] {
  const plain = students.map((student) =>
    student
      .normalize("NFKD")
      .replace(/\p{M}/gu, "")
      .replace(/[^\w.-]+|^[.-]+|\.+$/g, "_")
      .slice(0, 60),
  );
  const counts = new Map<string, number>();
  for (const name of plain) counts.set(name.toLowerCase(), (counts.get(name.toLowerCase()) ?? 0) + 1);
  const taken = new Set<string>();
  return students.map((student, index) => {
    const isOwn =
      plain[index] === student && student !== "" && counts.get(student.toLowerCase()) === 1 && !RESERVED.test(student);
    // No plain name holds a `~`.
    let name = isOwn ? student : `${plain[index].replace(RESERVED, "_$&")}~${fingerprintOf(student).slice(-7)}`;
    while (taken.has(name.toLowerCase())) name += "~";
    taken.add(name.toLowerCase());
    return name;
  });
}
