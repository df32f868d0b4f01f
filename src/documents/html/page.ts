import { type ChildNode, DomHandler, type Element } from "domhandler";
import { Parser } from "htmlparser2";
import type { Position } from "../document.js";
import { FILE_LIMITS, refuseAbove } from "../files/limits.js";
import type { Symbols } from "../symbols.js";

const HIDDEN = new Set("head script style title template del s strike button".split(" "));
const HIDING_STYLE = /display: ?none|visibility: ?hidden|text-decoration[^;]*line-through/;

class ShallowHandler extends DomHandler {
  override onopentag(name: string, attributes: Record<string, string>): void {
    refuseAbove(this.tagStack.length, FILE_LIMITS.structureDepth, "tags within each other");
    super.onopentag(name, attributes);
  }
}

/** A parsed page that knows where its nodes stood. */
export class Page {
  readonly nodes: readonly ChildNode[];
  private readonly source: string;
  private readonly lineStarts: readonly number[];

  constructor(
    typed: string,
    private readonly firstLine: number,
    symbols: Symbols,
  ) {
    // `<S>` is more likely a nonterminal than a strike-through, and `a<b` a stack.
    this.source = typed.replace(/<[^<>]{0,2000}>|</g, (tag) =>
      tag === "<" || tag === "<S>" || symbols.has(tag) ? `&lt;${tag.slice(1)}` : tag,
    );
    const handler = new ShallowHandler(undefined, { withStartIndices: true });
    new Parser(handler).end(this.source);
    this.nodes = handler.root.children;
    this.lineStarts = [0, ...Array.from(this.source.matchAll(/\n/g), ({ index }) => index + 1)];
  }

  positionOf({ startIndex }: ChildNode): Position {
    let [low, high] = [0, this.lineStarts.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.lineStarts[middle] <= (startIndex ?? 0)) low = middle;
      else high = middle - 1;
    }
    return { line: this.firstLine + low };
  }

  /** The opening tag as it was typed. */
  tagOf({ startIndex }: Element): string {
    return this.source.slice(startIndex ?? 0, this.source.indexOf(">", startIndex ?? 0) + 1);
  }
}

export function isElement(node: ChildNode): node is Element {
  return "attribs" in node;
}

/** Struck, not shown, or the second rendering of an equation. */
export function isHidden({ name, attribs, prev, next }: Element): boolean {
  const hasMathMl = (): boolean =>
    [prev, prev?.prev, next, next?.next].some(
      (other) => other && isElement(other) && /mml|mathml/i.test(other.name + other.attribs.class),
    );
  return (
    HIDDEN.has(name) ||
    "hidden" in attribs ||
    HIDING_STYLE.test(attribs.style ?? "") ||
    (attribs["aria-hidden"] === "true" && hasMathMl())
  );
}

/** The LaTeX that an editor or a renderer keeps beside an equation. */
export function texOf(element: Element): string | undefined {
  const { name, attribs } = element;
  const content = ({ children: [first] }: Element): string => (first?.type === "text" ? first.data : "");
  if (name === "script") return attribs.type?.startsWith("math/tex") ? content(element) : undefined;
  if (name === "img")
    return (
      attribs["data-equation-content"] ?? (/equation|texrender/.test(attribs.class ?? "") ? attribs.alt : undefined)
    );
  if (name !== "math") return undefined;
  const annotation = element.children
    .filter(isElement)
    .flatMap(({ children }) => children.filter(isElement))
    .find((child) => child.attribs.encoding === "application/x-tex");
  return annotation && content(annotation);
}
