import { type DocumentBlock, withLineNumbers } from "./document.js";
import { UnreadableFile } from "./files/source-file.js";
import { readHtml } from "./html/html.js";
import { readMarkdown } from "./markdown/markdown.js";
import type { Symbols } from "./symbols.js";

type Fields = Readonly<Record<string, unknown>>;

const fieldsOf = (value: unknown): Fields => (typeof value === "object" && value !== null ? (value as Fields) : {});
const listOf = (value: unknown): Fields[] => (Array.isArray(value) ? value.map(fieldsOf) : []);
const textIn = (value: unknown): string =>
  [value]
    .flat()
    .filter((part) => typeof part === "string")
    .join("");

/** A Jupyter notebook: its cells, each followed by the output that was saved with it. Nothing is run. */
export function readNotebook(json: string, symbols: Symbols): DocumentBlock[] {
  let notebook: Fields;
  try {
    notebook = fieldsOf(JSON.parse(json));
  } catch {
    throw new UnreadableFile("it is not valid JSON, as a notebook must be");
  }
  if (!Array.isArray(notebook.cells)) throw new UnreadableFile("it is no notebook, or one older than version 4");
  const verbatim = (text: string): DocumentBlock[] =>
    text.split("\n").map((line) => ({ type: "text", line: 0, text: line }));

  function readOutput({ text, data }: Fields): DocumentBlock[] {
    const forms = fieldsOf(data);
    const marked = forms["text/markdown"] ?? forms["text/latex"];
    if (Object.keys(forms).some((type) => type.startsWith("image/"))) return [{ type: "picture", line: 0 }];
    if (forms["text/html"]) return readHtml(textIn(forms["text/html"]), symbols);
    return marked ? readMarkdown(textIn(marked), symbols) : verbatim(textIn(text ?? forms["text/plain"]));
  }

  return withLineNumbers(
    listOf(notebook.cells).flatMap(({ cell_type: type, source, outputs }) => [
      ...(type === "code" ? verbatim(textIn(source)) : readMarkdown(textIn(source), symbols)),
      ...listOf(outputs).flatMap(readOutput),
      ...verbatim(""),
    ]),
  );
}
