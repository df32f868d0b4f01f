import type { DocumentBlock } from "../../document.js";
import { levelIndent } from "../content/counters.js";
import { drawingPieces } from "../content/drawings.js";
import { equationText } from "../content/equations.js";
import { Flow, type ParagraphFormat, unknown } from "../content/flow.js";
import { cascade, isLeftOut, shownText, type TextStyle } from "../content/styles.js";
import { inFont, signOf } from "../content/symbol-fonts.js";
import type { OfficePackage, Relation } from "../parts/package.js";
import { ABSENT, child, elementsOf, hasContent, isOn, setting, textOf, type XmlElement } from "../parts/xml.js";
import { Fields } from "./fields.js";
import type { WordLists } from "./lists.js";
import { paragraphProperties, type WordStyle, type WordStyles } from "./styles.js";
import { wordTable } from "./tables.js";

export interface WordDocument {
  readonly file: OfficePackage;
  readonly styles: WordStyles;
  readonly lists: WordLists;
  /** By the name and the id of the element that refers to one, until it has been read. */
  readonly notes: Map<string, () => DocumentBlock[]>;
}

const WRAPPER = /^w:(?:sdtContent|customXml|smartTag|hyperlink|ins|moveTo|dir|bdo|ruby|rubyBase)$/;
/** Properties, the reading aid over a ruby's base, and the code of a deleted field. */
const NEVER_SHOWN = /Pr$|^w:(?:rt|fldData|delInstrText)$/;
const CHARACTERS = new Map([
  ["w:tab", "\t"],
  ["w:ptab", "\t"],
  ["w:br", "\n"],
  ["w:cr", "\n"],
  ["w:noBreakHyphen", "-"],
]);
const BODY_TEXT_LEVEL = 9;

/** The characters that an element within a run stands for, if it is text. */
function charactersOf(element: XmlElement, font: string | undefined): string | undefined {
  const { name, attributes } = element;
  if (name === "w:t" || name === "m:t") return inFont(textOf(element).replaceAll("\n", " "), font);
  if (name === "w:sym") return signOf(Number.parseInt(attributes["w:char"] ?? "", 16), attributes["w:font"]);
  return CHARACTERS.get(name);
}

/** Reads the text of one part of a Word file: its body, or its notes. */
export class WordStory {
  private readonly fields = new Fields();

  constructor(
    private readonly document: WordDocument,
    private readonly relations: ReadonlyMap<string | undefined, Relation>,
  ) {}

  /** A table of contents that never ends has taken the rest of the text with it. */
  readWhole(body: XmlElement): DocumentBlock[] {
    const blocks = this.read(body);
    return this.fields.isInContents ? [...blocks, unknown("content")] : blocks;
  }

  read(container: XmlElement): DocumentBlock[] {
    const flow = new Flow(this.document.file);
    this.visitChildren(container, flow, {});
    return flow.finish();
  }

  private visitChildren(parent: XmlElement, flow: Flow, style: TextStyle): void {
    for (const node of parent.children) if (typeof node !== "string") this.visit(node, flow, style);
  }

  private visit(element: XmlElement, flow: Flow, style: TextStyle): void {
    const { name, attributes } = element;
    const { fields } = this;
    if (name === "w:p") this.paragraph(element, flow);
    else if (name === "w:r") this.visitChildren(element, flow, this.document.styles.ofRun(element, style));
    else if (name === "w:del" || name === "w:moveFrom") flow.leaveOut();
    else if (name === "w:tbl") flow.add(wordTable(element, (cell) => this.read(cell)));
    else if (name === "w:instrText") fields.addCode(textOf(element));
    else if (name === "w:fldChar") {
      if (attributes["w:fldCharType"] === "begin") fields.begin("", child(element, "w:ffData"));
      else if (attributes["w:fldCharType"] === "separate") fields.separate();
      else fields.end(flow, style);
    } else if (name === "w:fldSimple") {
      fields.begin(attributes["w:instr"] ?? "");
      fields.separate();
      this.visitChildren(element, flow, style);
      fields.end(flow, style);
    } else if (name === "w:sdt") {
      const isContents = setting(element, "w:sdtPr", "w:docPartObj", "w:docPartGallery") === "Table of Contents";
      const isPrompt = isOn(setting(element, "w:sdtPr", "w:showingPlcHdr"));
      if (!isContents && !isPrompt) this.visitChildren(element, flow, style);
    } else if (WRAPPER.test(name)) this.visitChildren(element, flow, style);
    else if (NEVER_SHOWN.test(name)) return;
    else if (fields.isInContents || isLeftOut(style)) flow.leaveOut();
    else this.content(element, flow, style);
  }

  private content(element: XmlElement, flow: Flow, style: TextStyle): void {
    const { name, attributes } = element;
    const { file, notes } = this.document;
    const characters = charactersOf(element, style.font);
    if (characters !== undefined) {
      this.fields.noteResult();
      flow.write(characters, { ...style, font: undefined });
    } else if (name === "m:oMath" || name === "m:oMathPara") {
      flow.writeEquation(equationText(element, (run) => this.equationRun(run, style)));
    } else if (name === "w:drawing" || name === "w:pict" || name === "w:object" || name === "w:contentPart") {
      const pieces = drawingPieces(element, {
        picture: (id) => file.picture(this.relations.get(id)?.path),
        textBox: (content) => this.read(content),
      });
      flow.embed(pieces, child(element, "wp:anchor") !== ABSENT);
    } else if (name === "w:footnoteReference" || name === "w:endnoteReference") {
      const key = `${name} ${attributes["w:id"]}`;
      flow.addNote(notes.get(key)?.() ?? []);
      notes.delete(key);
    } else if (attributes["r:id"] !== undefined) flow.embed([unknown("object")]);
    else if (hasContent(element)) flow.embed([unknown("content")]);
  }

  private equationRun(run: XmlElement, paragraph: TextStyle): string | undefined {
    const style = this.document.styles.ofRun(run, paragraph);
    // A tracked insertion wraps the content of an equation's run, and not the run.
    const content = elementsOf(run).filter(({ name }) => !NEVER_SHOWN.test(name) && name !== "w:del");
    const texts = content.map((element) =>
      element.name === "w:ins"
        ? this.equationRun(element, style)
        : (charactersOf(element, style.font) ?? (element.children.length === 0 ? "" : undefined)),
    );
    return texts.includes(undefined) ? undefined : shownText(texts.join(""), { ...style, font: undefined });
  }

  private paragraph(paragraph: XmlElement, flow: Flow): void {
    const properties = child(paragraph, "w:pPr");
    const style = this.document.styles.ofParagraph(setting(properties, "w:pStyle"));
    this.visitChildren(paragraph, flow, style.isContentsEntry ? { hidden: true } : style);
    // Without its mark, a paragraph runs on into the next.
    const isMarkGone = ["w:del", "w:moveFrom"].some((name) => isOn(setting(properties, "w:rPr", name)));
    if (isMarkGone || this.document.styles.ofRun(properties, style).hidden) return;
    const isContents = style.isContentsEntry || this.fields.isInContents;
    flow.endParagraph(isContents ? {} : this.formatOf(style, paragraphProperties(properties)));
  }

  private formatOf(inherited: WordStyle, own: WordStyle): ParagraphFormat {
    const style = cascade(inherited, own);
    const { outlineLevel = BODY_TEXT_LEVEL, indent, firstIndent } = style;
    const heading = outlineLevel >= 0 && outlineLevel < BODY_TEXT_LEVEL ? outlineLevel + 1 : undefined;
    const item = this.document.lists.next(style);
    if (!item) return { outlineLevel: heading, indent, firstIndent };
    return {
      outlineLevel: heading,
      listLevel: item.level + 1,
      number: item.number,
      indent: own.indent ?? item.indent ?? (indent ?? 0) + levelIndent(item.level),
    };
  }
}
