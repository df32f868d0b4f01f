import { Parser } from "htmlparser2";
import { FILE_LIMITS, refuseAbove } from "../../files/limits.js";
import { UnreadableFile } from "../../files/source-file.js";
import { Namespaces } from "./namespaces.js";

/** Names have the usual prefix of their namespace. Far lighter than a DOM node, as a part may have a million. */
export interface XmlElement {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly children: readonly XmlNode[];
}

export type XmlNode = XmlElement | string;

/** Stands for an element that is not there, so that a path can be followed without a test at each step. */
export const ABSENT: XmlElement = { name: "", attributes: {}, children: [] };

/** Extensions that are read. For any other, a file's fallback says more. */
const UNDERSTOOD = new Set(["wps", "a14"]);

/** No attribute that is read is longer, and a style's may be looked at again for every run. */
const VALUE_LENGTH = 2_000;

interface OpenElement {
  readonly name: string;
  readonly attributes: XmlElement["attributes"];
  readonly namespaces: Namespaces;
  /** Of its children, among the nodes whose parent is still open. */
  readonly start: number;
}

/** The root element. Of alternative contents, only one is kept. */
export function parseXml(xml: string, onElement: () => void): XmlElement {
  const nodes: XmlNode[] = [];
  const open: OpenElement[] = [];
  const outermost = new Namespaces();
  const parser = new Parser(
    {
      onopentag(name, written) {
        onElement();
        refuseAbove(open.length + 1, FILE_LIMITS.structureDepth, "tags within each other");
        const entries = Object.entries(written);
        const namespaces = (open.at(-1)?.namespaces ?? outermost).within(entries);
        const attributes: Record<string, string> = {};
        for (const [key, value] of entries)
          attributes[key.includes(":") ? namespaces.resolve(key) : key] = value.slice(0, VALUE_LENGTH);
        if (written.Requires) attributes.Requires = namespaces.prefix(written.Requires);
        open.push({
          name: namespaces.resolve(name),
          attributes: entries.length > 0 ? attributes : ABSENT.attributes,
          namespaces,
          start: nodes.length,
        });
      },
      ontext(text) {
        const last = nodes.length - 1;
        if (open.length === 0) return;
        if (last >= open[open.length - 1].start && typeof nodes[last] === "string") nodes[last] += text;
        else nodes.push(text);
      },
      onclosetag() {
        const { name, attributes, start } = open.pop() as OpenElement;
        const element = { name, attributes, children: start < nodes.length ? nodes.splice(start) : ABSENT.children };
        if (name !== "mc:AlternateContent") nodes.push(element);
        else for (const node of chosenAlternative(element).children) nodes.push(node);
      },
    },
    { xmlMode: true },
  );
  parser.write(xml);
  if (open.length > 0 || typeof nodes[0] !== "object") throw new UnreadableFile("it is damaged (its XML breaks off)");
  return nodes[0];
}

function chosenAlternative(content: XmlElement): XmlElement {
  const alternatives = elementsOf(content);
  return (
    alternatives.find(({ attributes }) => UNDERSTOOD.has(attributes.Requires ?? "")) ?? alternatives.at(-1) ?? ABSENT
  );
}

/** The child elements, or those of one name. */
export function elementsOf(parent: XmlElement, name?: string): XmlElement[] {
  return parent.children.filter(
    (node): node is XmlElement => typeof node !== "string" && (name === undefined || node.name === name),
  );
}

/** Follows the first child of each name. */
export function child(parent: XmlElement, ...path: readonly string[]): XmlElement {
  let element = parent;
  for (const name of path)
    element =
      element.children.find((node): node is XmlElement => typeof node !== "string" && node.name === name) ?? ABSENT;
  return element;
}

/** The outermost elements below `parent` that have one of these names. */
export function descendants(parent: XmlElement, ...names: readonly string[]): XmlElement[] {
  const found: XmlElement[] = [];
  const search = ({ children }: XmlElement): void => {
    for (const node of children) {
      if (typeof node === "string") continue;
      if (names.includes(node.name)) found.push(node);
      else search(node);
    }
  };
  search(parent);
  return found;
}

export function hasContent({ children }: XmlElement): boolean {
  return children.some((node) => typeof node !== "string" || node.trim() !== "");
}

export function textOf(node: XmlNode): string {
  return typeof node === "string" ? node : node.children.map(textOf).join("");
}

/** The value of a child that holds one setting, as `<w:start w:val="3"/>` does. It is "" for a bare element. */
export function setting(parent: XmlElement, ...path: readonly string[]): string | undefined {
  const element = child(parent, ...path);
  const { attributes } = element;
  return element === ABSENT ? undefined : (attributes["w:val"] ?? attributes["m:val"] ?? attributes.val ?? "");
}

export function isOn(value: string | undefined): boolean {
  return value !== undefined && !/^(?:0|false|off|none)$/.test(value);
}

export function integer(value: string | undefined): number | undefined {
  return value !== undefined && /^-?\d{1,9}$/.test(value) ? Number(value) : undefined;
}

/** Word's lengths have no unit, and count twentieths of a point. */
const POINTS_PER_UNIT: Readonly<Record<string, number>> = { "": 0.05, pt: 1, pc: 12, in: 72, cm: 28.35, mm: 2.835 };

export function points(length: string | undefined): number | undefined {
  const [, amount, unit = ""] = /^(-?\d{0,9}\.?\d{1,20})(pt|pc|in|cm|mm)?$/.exec(length ?? "") ?? [];
  return amount === undefined ? undefined : Number(amount) * POINTS_PER_UNIT[unit];
}
