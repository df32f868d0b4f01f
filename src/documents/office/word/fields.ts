import { type Flow, unknown } from "../content/flow.js";
import { isLeftOut, type TextStyle } from "../content/styles.js";
import { signOf } from "../content/symbol-fonts.js";
import { ABSENT, child, elementsOf, integer, isOn, setting, type XmlElement } from "../parts/xml.js";

interface Field {
  code: string;
  /** The settings of a form's tick box or menu. */
  readonly form: XmlElement;
  hasResult: boolean;
  /** Whether it is a table of contents, or within one. */
  isInContents: boolean;
}

/** Only the start of a code is looked at. */
const CODE_LENGTH = 200;
const CONTENTS = /^\s*TOC\b/i;
const SYMBOL = /^\s*SYMBOL\s+(\w+)/i;
/** Word draws these afresh each time, and stores no result. */
const DRAWN = /^\s*(?:EQ|LISTNUM|AUTONUM\w*)\b/i;

/** The fields that are open. One may start in the middle of a paragraph and end many paragraphs later. */
export class Fields {
  private readonly open: Field[] = [];

  get isInContents(): boolean {
    return this.open.at(-1)?.isInContents ?? false;
  }

  begin(code: string, form = ABSENT): void {
    this.open.push({ code, form, hasResult: false, isInContents: this.isInContents });
  }

  addCode(code: string): void {
    const field = this.open.at(-1);
    if (field) field.code = (field.code + code).slice(0, CODE_LENGTH);
  }

  /** The code is over, and its result follows. */
  separate(): void {
    const field = this.open.at(-1);
    if (field && !field.isInContents) field.isInContents = CONTENTS.test(field.code);
  }

  noteResult(): void {
    const field = this.open.at(-1);
    if (field) field.hasResult = true;
  }

  /** Writes what a field without a result shows. */
  end(flow: Flow, style: TextStyle): void {
    const field = this.open.pop();
    if (!field || field.hasResult || field.isInContents || isLeftOut(style)) return;
    const { code, form } = field;
    const [box, menu] = [child(form, "w:checkBox"), child(form, "w:ddList")];
    const symbol = SYMBOL.exec(code)?.[1];
    if (symbol) {
      const [, quoted, bare] = /\\f\s*(?:"([^"]{0,100})"|(\w+))/.exec(code) ?? [];
      flow.write(signOf(Number(symbol), quoted ?? bare ?? style.font), { ...style, font: undefined });
    } else if (box !== ABSENT) {
      flow.write(isOn(setting(box, "w:checked") ?? setting(box, "w:default")) ? "☒" : "☐", style);
    } else if (menu !== ABSENT) {
      const chosen = elementsOf(menu, "w:listEntry")[integer(setting(menu, "w:result")) ?? 0];
      flow.write(setting(chosen ?? ABSENT) ?? "", style);
    } else if (DRAWN.test(code)) flow.embed([unknown("content")]);
  }
}
