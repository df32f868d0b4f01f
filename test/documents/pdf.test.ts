import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { FILE_LIMITS } from "../../src/documents/files/limits.js";
import { UnreadableFile } from "../../src/documents/files/source-file.js";
import { readPdf } from "../../src/documents/pdf/pdf.js";
import { image, pdf, read, text } from "../support/pdf.js";

const WORD = text(72, 200, "word", "Mono");

it("gives each block its line, its page and its box as the page is shown", async () => {
  expect(await readPdf(pdf([WORD, WORD + image(72, 300, 172, 350)]))).toEqual([
    { type: "text", line: 1, page: 1, box: [72, 192.5, 96, 202], text: "word" },
    { type: "text", line: 2, page: 2, box: [72, 192.5, 96, 202], text: "word" },
    { type: "picture", line: 3, page: 2, box: [72, 300, 172, 350] },
  ]);
  expect(await readPdf(pdf([WORD], { page: "/Rotate 90" }))).toMatchObject([
    { box: [590, 72, 599.5, 96], text: "word" },
  ]);
});

it("reads a word processor's file", async () => {
  const blocks = await readPdf(readFileSync("test/files/answers.pdf"));
  expect(
    blocks
      .filter(({ type }) => type !== "text")
      .map(({ type }) => type)
      .join(" "),
  ).toBe("label label label table label table label label table");
});

const LOCK = `/Encrypt<</Filter/Standard/V 1/R 2/P -4/O<${"ab".repeat(32)}>/U<${"cd".repeat(32)}>>>/ID[<01><01>]`;

it.each([
  ["it is damaged, or not a PDF", pdf([WORD]).subarray(0, 60)],
  ["it is locked with a password", pdf([WORD], { trailer: LOCK })],
  ["it has no text; it may be a scan", pdf([image(0, 0, 612, 792)])],
  ["its pages cannot be read", pdf([`${WORD} /Missing Do`])],
  ["it is past the limit of 100 pages", pdf(Array(FILE_LIMITS.pdfPages + 1).fill(WORD))],
])("refuses a file because %s", async (cause, bytes) => {
  await expect(readPdf(bytes)).rejects.toStrictEqual(new UnreadableFile(cause));
});

it("loses only the page that is broken", async () => {
  expect(await read([WORD, `${WORD} /Missing Do`, WORD])).toEqual(["word", "[a page that cannot be read]", "word"]);
});

it("gives up on a page that piles shapes on each other", async () => {
  const pile = WORD + "9 9 m 20 20 l S\n".repeat(2500);
  expect(await read([WORD, pile])).toEqual(["word", "[a page that cannot be read]"]);
});
