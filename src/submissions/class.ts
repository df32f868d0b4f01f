import { QuestionIds } from "./headings.js";
import { compareText, isLitter, stemOf } from "./paths.js";
import type { HandIn, SourceFile } from "./submission.js";

/** A file or folder named on the command line. The paths of a folder's files are relative to it. */
export interface Source {
  readonly name: string;
  readonly isFolder: boolean;
  readonly files: readonly SourceFile[];
}

/** Sorts files to students: a file is one student's, and so is a folder in a class's folder. */
export function findHandIns(sources: readonly Source[], questionIds: readonly string[]): HandIn[] {
  const ids = new QuestionIds(questionIds);
  const handIns = sources.flatMap(({ name, isFolder, files: all }): HandIn[] => {
    if (!isFolder) return [{ student: stemOf(name), files: all }];
    const files = all.filter(({ path }) => !isLitter(path));
    if (files.some(({ path }) => !path.includes("/") && ids.exact(stemOf(path)))) return [{ student: name, files }];
    const byStudent = new Map<string, SourceFile[]>();
    for (const file of files) {
      const student = file.path.includes("/") ? file.path.split("/")[0] : stemOf(file.path);
      byStudent.set(student, [...(byStudent.get(student) ?? []), file]);
    }
    return [...byStudent].map(([student, own]) => ({ student, files: own }));
  });
  const counts = new Map<string, number>();
  return handIns
    .sort((left, right) => compareText(left.student, right.student))
    .map((handIn) => {
      const count = (counts.get(handIn.student) ?? 0) + 1;
      counts.set(handIn.student, count);
      return count === 1 ? handIn : { ...handIn, student: `${handIn.student} (${count})` };
    });
}
