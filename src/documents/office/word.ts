import { type DocumentBlock, withLineNumbers } from "../document.js";
import { type SourceFile, UnreadableFile } from "../files/source-file.js";
import { OfficePackage, pathOfKind } from "./parts/package.js";
import { ABSENT, child, elementsOf } from "./parts/xml.js";
import { WordLists } from "./word/lists.js";
import { type WordDocument, WordStory } from "./word/story.js";
import { WordStyles } from "./word/styles.js";

/** The body of a `.docx` file with its notes. Page headers, page footers and comments are no part of the work. */
export function readWord(entries: readonly SourceFile[]): DocumentBlock[] {
  const file = new OfficePackage(entries);
  const path = entries.find((entry) => /^word\/document\d*\.xml$/.test(entry.path))?.path ?? "word/document.xml";
  const body = child(file.part(path), "w:body");
  if (body === ABSENT) throw new UnreadableFile("it is damaged (it has no body)");
  const relations = file.relations(path);
  const pathOf = (kind: string): string => pathOfKind(relations, kind) ?? `word/${kind}.xml`;
  const styles = new WordStyles(file.optionalPart(pathOf("styles")));
  const lists = new WordLists(file.optionalPart(pathOf("numbering")));
  const document: WordDocument = { file, styles, lists, notes: new Map() };
  for (const kind of ["footnote", "endnote"]) {
    const notesPath = pathOf(`${kind}s`);
    // A note cannot refer to another, so no chain of them gets deep.
    const story = new WordStory({ ...document, notes: new Map() }, file.relations(notesPath));
    for (const note of elementsOf(file.optionalPart(notesPath)))
      document.notes.set(`w:${kind}Reference ${note.attributes["w:id"]}`, () => story.read(note));
  }
  return withLineNumbers(new WordStory(document, relations).readWhole(body));
}
