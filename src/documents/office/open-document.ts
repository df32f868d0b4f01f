import { type DocumentBlock, withLineNumbers } from "../document.js";
import { type SourceFile, UnreadableFile } from "../files/source-file.js";
import { levelIndent } from "./content/counters.js";
import { Flow, unknown } from "./content/flow.js";
import { isLeftOut, type TextStyle } from "./content/styles.js";
import { writeDrawing } from "./open-document/drawings.js";
import { type ListPlace, OpenLists } from "./open-document/lists.js";
import { OpenStyles } from "./open-document/styles.js";
import { openTable } from "./open-document/tables.js";
import { OfficePackage } from "./parts/package.js";
import { ABSENT, child, descendants, elementsOf, hasContent, integer, type XmlElement } from "./parts/xml.js";
import { CellAllowance } from "./spreadsheet/grid.js";

/** Tracked deletions are kept apart from the text, in `text:tracked-changes`. A `text:number` is only a stored copy. */
const NEVER_SHOWN =
  /-decls$|^office:(?:annotation|forms)$|^text:(?:tracked-changes|table-of-content|ruby-text|number|script)$/;
const CHARACTERS = new Map([
  ["text:tab", "\t"],
  ["text:line-break", "\n"],
]);
/** Longer than any line. */
const MOST_SPACES = 1_000;

/** An item of a list. Only its first paragraph shows its number. */
interface Item {
  readonly place: ListPlace;
  readonly restartAt?: number;
  isCounted: boolean;
}

/** The body of an `.odt` file with its notes. */
export function readOpenDocument(entries: readonly SourceFile[]): DocumentBlock[] {
  const file = new OfficePackage(entries);
  if (descendants(file.optionalPart("META-INF/manifest.xml"), "manifest:encryption-data").length > 0)
    throw new UnreadableFile("it is encrypted");
  const content = file.part("content.xml");
  const body = child(content, "office:body", "office:text");
  if (body === ABSENT) throw new UnreadableFile("it is not a text document");
  const parts = [file.optionalPart("styles.xml"), content];
  return withLineNumbers(new OpenText(file, new OpenStyles(parts), new OpenLists(parts)).read(body));
}

class OpenText {
  private readonly cells = new CellAllowance();

  constructor(
    private readonly file: OfficePackage,
    private readonly styles: OpenStyles,
    private readonly lists: OpenLists,
  ) {}

  read(container: XmlElement): DocumentBlock[] {
    const flow = new Flow(this.file);
    this.blocks(container, flow);
    return flow.finish();
  }

  private blocks(container: XmlElement, flow: Flow, item?: Item): void {
    for (const element of elementsOf(container)) {
      const { name, attributes } = element;
      if (NEVER_SHOWN.test(name) || attributes["text:display"] === "none") continue;
      if (name === "text:p" || name === "text:h") this.paragraph(element, flow, item);
      else if (name === "text:list") this.list(element, flow, item?.place);
      else if (name === "text:section") this.blocks(element, flow, item);
      else if (name === "table:table") flow.add(openTable(element, (cell) => this.read(cell), this.file, this.cells));
      else this.other(element, flow);
    }
  }

  private list(list: XmlElement, flow: Flow, outer: ListPlace | undefined): void {
    const place = this.lists.enter(list, outer);
    for (const item of elementsOf(list)) {
      const restartAt = integer(item.attributes["text:start-value"]);
      this.blocks(item, flow, { place, restartAt, isCounted: item.name === "text:list-header" });
    }
  }

  private paragraph(paragraph: XmlElement, flow: Flow, listItem: Item | undefined): void {
    const { name, attributes } = paragraph;
    const style = this.styles.ofParagraph(paragraph);
    const level = name === "text:h" ? (integer(attributes["text:outline-level"]) ?? 1) : style.outlineLevel;
    const outlineLevel = level !== undefined && level > 0 ? level : undefined;
    this.inline(paragraph, flow, style, { followsSpace: true });
    if (style.hidden) return;
    const isInOutline = name === "text:h" && style.list !== "" && attributes["text:is-list-header"] !== "true";
    const item =
      listItem ??
      (isInOutline && outlineLevel
        ? {
            place: this.lists.outlinePlace(outlineLevel),
            restartAt: integer(attributes["text:start-value"]),
            isCounted: false,
          }
        : undefined);
    if (!item) {
      flow.endParagraph({ outlineLevel, indent: style.indent, firstIndent: style.firstIndent });
      return;
    }
    const { place } = item;
    const levels = this.lists.levels(place.style ?? style.list);
    const number = item.isCounted ? "" : place.counters.next(levels, place.level, item.restartAt);
    item.isCounted = true;
    const indent = style.indent || (levels[place.level]?.indent ?? levelIndent(place.level));
    flow.endParagraph({ outlineLevel, listLevel: place.level + 1, number, indent });
  }

  /** White space in the XML counts once, and not at a paragraph's start, however many spans it runs through. */
  private inline(parent: XmlElement, flow: Flow, style: TextStyle, spacing: { followsSpace: boolean }): void {
    for (const node of parent.children) {
      if (typeof node === "string") {
        const text = node.replace(/[ \t\n]+/g, " ");
        flow.write(spacing.followsSpace ? text.replace(/^ /, "") : text, style);
        spacing.followsSpace = text.endsWith(" ");
        continue;
      }
      const { name, attributes } = node;
      if (NEVER_SHOWN.test(name) || attributes["text:is-hidden"] === "true") continue;
      const characters =
        name === "text:s"
          ? " ".repeat(Math.max(1, Math.min(integer(attributes["text:c"]) ?? 1, MOST_SPACES)))
          : CHARACTERS.get(name);
      // Links and fields hold the text that they show, just as spans do.
      if (characters === undefined && name.startsWith("text:") && name !== "text:note") {
        this.inline(node, flow, this.styles.ofSpan(node, style), spacing);
        continue;
      }
      spacing.followsSpace = false;
      if (isLeftOut(style)) flow.leaveOut();
      else if (characters !== undefined) flow.write(characters, style);
      else if (name === "text:note") flow.addNote(this.read(child(node, "text:note-body")));
      else this.other(node, flow);
    }
  }

  private other(element: XmlElement, flow: Flow): void {
    if (element.name.startsWith("draw:")) writeDrawing(element, flow, this.file, (box) => this.read(box));
    else if (hasContent(element)) flow.embed([unknown("content")]);
  }
}
