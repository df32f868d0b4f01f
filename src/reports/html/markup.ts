import { printable } from "../wording.js";

/** Text that is already HTML. Only `html` makes it, so whatever else is put into a page gets escaped. */
export class Html {
  constructor(readonly source: string) {}
}

export type Content = Html | string | number | false | undefined | readonly Content[];

const ESCAPES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

export function html(literals: TemplateStringsArray, ...contents: Content[]): Html {
  let source = literals[0];
  for (let index = 0; index < contents.length; index++) source += sourceOf(contents[index]) + literals[index + 1];
  return new Html(source);
}

function sourceOf(content: Content): string {
  if (typeof content === "string")
    return /[^ !#-%'-;=?-~]/.test(content) ? printable(content).replace(/[&<>"]/g, (sign) => ESCAPES[sign]) : content;
  if (content instanceof Html) return content.source;
  if (typeof content !== "object") return typeof content === "number" ? `${content}` : "";
  let source = "";
  for (const part of content) source += sourceOf(part);
  return source;
}

/** A message, with what stands in backticks set as code. */
export function prose(text: string): Html {
  return html`${text.split(/`([^`]*)`/).map((part, index) => (index % 2 === 1 ? html`<code>${part}</code>` : part))}`;
}
