// Works out where each glyph of a piece of text lands.
import type { Font } from "./fonts.js";
import { apply, IDENTITY, type Matrix, multiply, turned } from "./geometry.js";
import type { PdfGlyph } from "./library.js";
import { type Glyph, glyphBox } from "./marks.js";

export interface TextState {
  font?: Font;
  fontSize: number;
  characterSpacing: number;
  wordSpacing: number;
  stretch: number;
  leading: number;
  rise: number;
}

/** In quarter turns: more than a scanner's skew. */
const MOST_SKEW = 0.1;
/** In points. Slanted text of this size is stamped across the page. */
const WATERMARK_SIZE = 30;

export class Pen {
  private lineStart: Matrix = IDENTITY;
  private advance = 0;
  private spaces = 0;

  moveTo(matrix: ArrayLike<number>): void {
    this.lineStart = multiply(IDENTITY, matrix);
    this.advance = 0;
  }

  moveBy(x: number, y: number): void {
    this.moveTo(multiply(this.lineStart, [1, 0, 0, 1, x, y]));
  }

  /** Numbers among the glyphs move the pen back, in thousandths of the size. */
  write(items: readonly (PdfGlyph | number)[], state: TextState, page: Matrix): Omit<Glyph, "order">[] {
    const { font, fontSize, stretch } = state;
    if (!font) return [];
    const matrix = multiply(page, this.lineStart);
    const forward = Math.sign(fontSize * stretch);
    const angle = Math.atan2(matrix[1] * forward, matrix[0] * forward) / (Math.PI / 2);
    const turns = (Math.round(angle) + 4) % 4;
    const scale = Math.hypot(matrix[0], matrix[1]);
    // The height across the baseline, which a slant for italics leaves as it is.
    const size = Math.abs((fontSize * font.em * (matrix[0] * matrix[3] - matrix[1] * matrix[2])) / scale);
    if (Math.abs(angle - Math.round(angle)) > MOST_SKEW && size > WATERMARK_SIZE) return [];
    const glyphs: Omit<Glyph, "order">[] = [];
    for (const item of items) {
      if (typeof item === "number") {
        this.advance -= (item / 1000) * fontSize * stretch;
        continue;
      }
      const width = item.width * font.widthScale * fontSize * stretch;
      const [x, y] = apply(matrix, this.advance, state.rise);
      this.advance += width + (state.characterSpacing + (item.isSpace ? state.wordSpacing : 0)) * stretch;
      const { text, overhang, drop } = font.characterOf(item);
      if (text.trim() === "" && !font.draws) {
        this.spaces += text.length;
        continue;
      }
      const [left, origin] = turned([x, y, x, y], turns);
      const baseline = origin + drop * size;
      const box = glyphBox(left, left + Math.abs(width) * scale + overhang * size, baseline, size);
      glyphs.push({ text, box, baseline, size, turns, style: font.style, spaces: this.spaces });
      this.spaces = 0;
    }
    return glyphs;
  }
}
