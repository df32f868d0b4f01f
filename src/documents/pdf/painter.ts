// Follows the operators of a page as a viewer would. The text content of PDF.js has no colours, codes or lines.
import type { Box } from "../document.js";
import type { Canvas } from "./canvas.js";
import type { Font } from "./fonts.js";
import { grown, IDENTITY, intersection, type Matrix, multiply, transformed, turned } from "./geometry.js";
import { Pen, type TextState } from "./lettering.js";
import type { PdfGlyph } from "./library.js";
import { inkOf } from "./paths.js";

interface State extends TextState {
  matrix: Matrix;
  /** Around the true clipping path. */
  clip: Box;
  fill?: string;
  fillAlpha: number;
  strokeAlpha: number;
  /** Under a blend mode or a soft mask. */
  isBlended: boolean;
  /** Inside a group that is blended or has an alpha, or inside a clipping path that may have holes. */
  isVeiled: boolean;
  textMode: number;
}

export interface Resources {
  readonly fonts: ReadonlyMap<string, Font | undefined>;
  /** The names of operators, by their number. */
  readonly operatorNames: ReadonlyMap<number, string>;
  isLayerShown(layer: unknown): boolean;
}

const TEXT_MODE = { fill: 0, fillAndStroke: 2, invisible: 3 } as const;
/** How many numbers PDF.js lists for a rectangle, at most. */
const RECTANGLE_STEPS = 16;
const UNIT_SQUARE: Box = [0, 0, 1, 1];

type Numbers = ArrayLike<number>;

export class Painter {
  /** Whether text was written in a font that cannot be read. */
  hasLostText = false;
  private state: State;
  private readonly saved: State[] = [];
  private readonly pen = new Pen();
  /** For each open piece of marked content or group, whether it is hidden. */
  private readonly hidden: boolean[] = [];
  private isClipping = false;

  constructor(
    private readonly canvas: Canvas,
    private readonly resources: Resources,
    matrix: Matrix,
    clip: Box,
  ) {
    const text = { fontSize: 0, characterSpacing: 0, wordSpacing: 0, stretch: 1, leading: 0, rise: 0, textMode: 0 };
    const paint = { fill: "#000000", fillAlpha: 1, strokeAlpha: 1, isBlended: false, isVeiled: false };
    this.state = { ...text, ...paint, matrix, clip };
  }

  perform(operator: string, operands: readonly unknown[] | null): void {
    this.operators[operator]?.(...((operands ?? []) as never[]));
  }

  private readonly operators: Readonly<Record<string, ((...operands: never[]) => unknown) | undefined>> = {
    save: () => this.saved.push({ ...this.state }),
    restore: () => (this.state = this.saved.pop() ?? this.state),
    transform: (...matrix: number[]) => this.enter(matrix),
    paintFormXObjectBegin: (matrix: Numbers | null, bounds: Numbers | null) => {
      this.saved.push({ ...this.state });
      this.enter(matrix ?? IDENTITY, bounds);
    },
    paintFormXObjectEnd: () => this.perform("restore", []),
    beginGroup: ({ smask }: { smask: unknown }) => {
      this.saved.push({ ...this.state });
      this.state.isVeiled = this.colour === undefined;
      this.openContent(Boolean(smask));
    },
    endGroup: () => {
      this.hidden.pop();
      this.perform("restore", []);
    },
    beginAnnotation: (_id: string, bounds: Numbers, placing: Numbers, matrix: Numbers) => {
      this.enter(IDENTITY, bounds);
      this.enter(placing);
      this.enter(matrix);
    },
    beginMarkedContent: () => this.openContent(false),
    beginMarkedContentProps: (tag: unknown, layer: unknown) =>
      this.openContent(tag === "OC" && !this.resources.isLayerShown(layer)),
    endMarkedContent: () => this.hidden.pop(),
    setGState: (entries: [string, unknown][]) => {
      for (const [key, value] of entries)
        if (key === "ca") this.state.fillAlpha = Number(value);
        else if (key === "CA") this.state.strokeAlpha = Number(value);
        else if (key === "BM") this.state.isBlended = value !== "source-over";
        else if (key === "SMask") this.state.isBlended ||= Boolean(value);
        else if (key === "Font" && Array.isArray(value)) this.perform("setFont", value);
    },
    setFillRGBColor: (colour: string) => (this.state.fill = colour),
    setFillColorN: () => (this.state.fill = undefined),
    setFillTransparent: () => (this.state.fill = undefined),
    clip: () => (this.isClipping = true),
    eoClip: () => (this.isClipping = true),
    constructPath: (paint: number, [steps]: [Numbers | null], bounds: Numbers | null) => {
      if (steps) this.paintPath(this.resources.operatorNames.get(paint) ?? "", steps);
      if (this.isClipping && steps) {
        this.enter(IDENTITY, bounds);
        this.state.isVeiled ||= steps.length > RECTANGLE_STEPS;
      }
      this.isClipping = false;
    },
    shadingFill: () => this.canvas.addGradient(this.state.clip),
    paintImageXObject: (_id: string, width: number, height: number) => this.paintImage(`${width}×${height}`),
    paintInlineImageXObject: () => this.paintImage(),
    paintImageMaskXObject: () => this.paintImage(),
    paintSolidColorImageMask: () => this.paintImage(),
    beginText: () => this.pen.moveTo(IDENTITY),
    setTextMatrix: (matrix: Numbers) => this.pen.moveTo(matrix),
    moveText: (x: number, y: number) => this.pen.moveBy(x, y),
    setLeadingMoveText: (x: number, y: number) => {
      this.state.leading = -y;
      this.pen.moveBy(x, y);
    },
    nextLine: () => this.pen.moveBy(0, -this.state.leading),
    setLeading: (leading: number) => (this.state.leading = leading),
    setCharSpacing: (spacing: number) => (this.state.characterSpacing = spacing),
    setWordSpacing: (spacing: number) => (this.state.wordSpacing = spacing),
    setHScale: (percent: number) => (this.state.stretch = percent / 100),
    setTextRise: (rise: number) => (this.state.rise = rise),
    // The modes from 4 are those from 0, and also clip.
    setTextRenderingMode: (mode: number) => (this.state.textMode = mode % 4),
    setFont: (name: string, size: number) => {
      this.state.font = this.resources.fonts.get(name);
      this.state.fontSize = size;
    },
    showText: (items: (PdfGlyph | number)[]) => this.paintText(items),
  };

  /** Of the fill, where it covers what lies beneath. */
  private get colour(): string | undefined {
    const { fill, fillAlpha, isBlended, isVeiled } = this.state;
    return fillAlpha === 1 && !isBlended && !isVeiled ? fill : undefined;
  }

  private openContent(isHidden: boolean): void {
    this.hidden.push(isHidden || this.hidden.at(-1) === true);
  }

  private enter(matrix: Numbers, bounds?: Numbers | null): void {
    this.state.matrix = multiply(this.state.matrix, matrix);
    if (bounds) this.state.clip = intersection(this.state.clip, transformed(this.state.matrix, bounds));
  }

  private paintPath(paint: string, steps: Numbers): void {
    const { matrix, clip, fillAlpha, strokeAlpha } = this.state;
    const [isFilled, isStroked] = [/fill/i.test(paint) && fillAlpha > 0, /stroke/i.test(paint) && strokeAlpha > 0];
    if (this.hidden.at(-1) || !(isFilled || isStroked)) return;
    this.canvas.addInk(inkOf(steps, matrix, isFilled, isStroked), clip, isFilled ? this.colour : undefined, isStroked);
  }

  private paintImage(pixels?: string): void {
    if (!this.hidden.at(-1)) this.canvas.addImage(transformed(this.state.matrix, UNIT_SQUARE), this.state.clip, pixels);
  }

  private paintText(items: readonly (PdfGlyph | number)[]): void {
    const { font, matrix, clip, textMode, fillAlpha } = this.state;
    const glyphs = this.pen.write(items, this.state, matrix);
    const isFilledOnly = textMode === TEXT_MODE.fill;
    if (this.hidden.at(-1) || textMode === TEXT_MODE.invisible || (isFilledOnly && fillAlpha === 0)) return;
    this.hasLostText ||= !font;
    for (const glyph of glyphs)
      if (font?.draws) {
        // An arrowhead has no width of its own.
        const box = turned(grown(glyph.box, glyph.size / 4, 0), -glyph.turns);
        this.canvas.addInk({ rules: [], shades: [], shapes: [{ box, form: "other" }] }, clip, undefined, true);
      } else {
        // A font without a bold face is thickened with an outline.
        const style = textMode === TEXT_MODE.fillAndStroke ? { ...glyph.style, bold: true } : glyph.style;
        this.canvas.addGlyph({ ...glyph, style }, clip, isFilledOnly ? this.colour : undefined);
      }
  }
}
