import type { DocumentBlock } from "../documents/document.js";
import { PICTURE } from "../documents/markdown/inline.js";
import { fingerprintOf } from "../engine/fingerprint.js";

// A fingerprint that starts with `f` is of text as it was typed, or, in results of version 1, as it was extracted. One that
// starts with `d` is of blocks that were read from a document, and cannot be compared with the other sort.

/** `unread` stands for what the text does not show. */
export function answerFingerprint(
  answer: { readonly text: string; readonly blocks: readonly DocumentBlock[] } | undefined,
  unread: string,
): string {
  const text = answer?.text.replace(PICTURE, "").trim() ?? "";
  const isTyped = answer?.blocks.some((block) => (block.type === "table" ? block.rows[0] : block).source !== undefined);
  return fingerprintOf(text + unread).replace(/^f/, isTyped || text === "" ? "f" : "d");
}

export function areComparable(left: string, right: string): boolean {
  return left[0] === right[0];
}
