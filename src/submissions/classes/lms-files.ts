import { parse } from "yaml";
import { decodeText } from "../../documents/files/decoding.js";
import { FILE_LIMITS } from "../../documents/files/limits.js";
import { type SourceFile, UnreadableFile } from "../../documents/files/source-file.js";
import type { LmsEntry } from "./lms-names.js";

// The files that an LMS adds to a download.

/** Of a Blackboard receipt, only what was typed into the submission field is the student's. */
export function readReceipt(receipt: SourceFile): { name?: string; typed?: SourceFile } {
  try {
    if (receipt.size > FILE_LIMITS.fileBytes) return { typed: receipt };
    const text = decodeText(receipt.read());
    const name = /^Name: ?(.{1,200}) \([^()]*\)$/m.exec(text)?.[1];
    const start = /^Submission Field:/m.exec(text);
    // A receipt in another language is read whole, rather than passed over.
    if (!start) return { name, typed: receipt };
    const rest = text.slice(start.index + start[0].length);
    const field = rest.slice(0, rest.includes("\nComments:") ? rest.lastIndexOf("\nComments:") : undefined).trim();
    if (field === "" || field.includes("no student submission text data")) return { name };
    const path = /<(?:p|div|br|table)\b/i.test(field) ? "submission field.html" : "submission field.txt";
    return { name, typed: { path, size: field.length, read: () => new TextEncoder().encode(field) } };
  } catch (error) {
    if (error instanceof UnreadableFile) return { typed: receipt };
    throw error;
  }
}

export function linkFile({ size }: SourceFile): SourceFile {
  const read = (): never => {
    throw new UnreadableFile("it only links to a web page");
  };
  return { path: "link.html", size, read };
}

interface GradescopeRecord {
  readonly ":submitters"?: readonly Readonly<Record<":name" | ":sid" | ":email", string | undefined>>[];
  readonly ":created_at"?: string;
}

/** By the name of a file or folder in a Gradescope export: its submitters. Throws `UnreadableFile`. */
export function readGradescopeMetadata(file: SourceFile): Map<string, LmsEntry[]> {
  try {
    const records: Record<string, GradescopeRecord> = parse(decodeText(file.read()), {
      schema: "failsafe",
      logLevel: "error",
      maxAliasCount: 10_000,
    });
    return new Map(
      Object.entries(records).map(([key, record]) => [
        key,
        (record[":submitters"] ?? []).map((submitter) => ({
          lms: "gradescope",
          lmsId: `${submitter[":sid"] || submitter[":email"] || key}`,
          name: `${submitter[":name"] || key}`,
          attempt: `${record[":created_at"] ?? ""}`,
          fileName: key.includes(".") ? key : "",
        })),
      ]),
    );
  } catch (error) {
    throw new UnreadableFile(`${file.path} cannot be read: ${(error as Error).message.split("\n")[0]}`);
  }
}
