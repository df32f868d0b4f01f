// What was added to a finished page. PDF.js paints most of it with the page, so it is read like the page.
import type { Box } from "../document.js";
import { type Glyph, glyphBox } from "./marks.js";

export interface Annotation {
  readonly id: string;
  readonly subtype: string;
  readonly rect: readonly number[];
  readonly contentsObj?: { readonly str: string };
}

/** In points, and in ems for a letter's width: a note that is not painted is set as ordinary text. */
const [NOTE_SIZE, NOTE_PITCH] = [10, 0.5];

/** Typed text, form fields, and the lines that strike or underline. */
export function isReadAsPainted({ subtype }: Annotation): boolean {
  return ["FreeText", "Widget", "StrikeOut", "Underline"].includes(subtype);
}

/** Ink, stamps, shapes, sticky notes and anything unheard of are for a person to see. */
export function isPicture(annotation: Annotation): boolean {
  return !isReadAsPainted(annotation) && !["Link", "Popup", "Highlight", "Squiggly"].includes(annotation.subtype);
}

/** The lines of a typed note that the file does not paint. */
export function typedLines({ subtype, contentsObj }: Annotation, [left, top]: Box): Omit<Glyph, "order">[] {
  const lines = subtype === "FreeText" ? (contentsObj?.str ?? "").split(/\r\n?|\n/) : [];
  return lines.flatMap((line, index) => {
    const [text, baseline] = [line.trim(), top + (index + 1) * NOTE_SIZE];
    const box = glyphBox(left, left + text.length * NOTE_SIZE * NOTE_PITCH, baseline, NOTE_SIZE);
    const style = { bold: false, monospace: false, formula: false };
    return text === "" ? [] : [{ text, box, baseline, size: NOTE_SIZE, turns: 0, style, spaces: 0 }];
  });
}
