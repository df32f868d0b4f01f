import { underlined } from "../../document.js";
import { FILE_LIMITS, refuseAbove } from "../../files/limits.js";
import { inFont } from "./symbol-fonts.js";

/** What is undefined is inherited. */
export interface TextStyle {
  readonly bold?: boolean;
  readonly underline?: boolean;
  readonly struck?: boolean;
  readonly doublyStruck?: boolean;
  readonly hidden?: boolean;
  readonly font?: string;
}

export function isLeftOut(style: TextStyle): boolean {
  return Boolean(style.struck || style.doublyStruck || style.hidden);
}

export function shownText(text: string, style: TextStyle): string {
  if (isLeftOut(style)) return "";
  const signs = inFont(text.replaceAll("\u00a0", " "), style.font);
  return style.underline ? underlined(signs) : signs;
}

/** Later styles win where they say anything. */
export function cascade<Style extends object>(first: Style, ...later: readonly Style[]): Style {
  const result = { ...first };
  for (const style of later) for (const key in style) if (style[key] !== undefined) result[key] = style[key];
  return result;
}

export interface StyleDefinition<Style> {
  readonly parent?: string;
  readonly own: Style;
}

/** Named styles that are based on each other. */
export class StyleSheet<Style extends object> {
  private readonly resolved = new Map<string, Style | undefined>();

  constructor(private readonly definitions: ReadonlyMap<string | undefined, StyleDefinition<Style>>) {}

  get(name: string | undefined, depth = 0): Style | undefined {
    const definition = this.definitions.get(name);
    if (name === undefined || !definition) return undefined;
    if (!this.resolved.has(name)) {
      refuseAbove(depth, FILE_LIMITS.structureDepth, "styles based on each other");
      // A style that is based on itself finds this, and stops.
      this.resolved.set(name, undefined);
      const inherited = this.get(definition.parent, depth + 1);
      this.resolved.set(name, inherited ? cascade(inherited, definition.own) : definition.own);
    }
    return this.resolved.get(name);
  }
}
