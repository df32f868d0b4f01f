import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { stringify } from "yaml";
import { gradeText } from "../../src/index.js";
import { type Files, gradeFiles, LR_KEY, LR_SHEET, statusesOf, zip } from "../support/files.js";
import { assignmentOf, keysOf } from "../support/grading.js";

const KEYS = keysOf(LR_SHEET);
const [FOLLOW] = KEYS;
const BY_ID = Object.fromEntries(KEYS.map((key, index) => [`q${index + 1}`, key]));
const saved = (name: string): Files => ({ [name]: readFileSync(`test/files/${name}`) });
const cellsOf = (key: string) =>
  key
    .split("\n")
    .filter((line) => /^\| [^-]/.test(line))
    .map((line) =>
      line
        .split("|")
        .slice(1, -1)
        .map((cell) => cell.trim()),
    );
const csv = (key: string, separator: string) =>
  cellsOf(key)
    .map((row) => row.map((cell) => (cell.includes(separator) ? `"${cell}"` : cell)).join(separator))
    .join("\r\n");

it.each(["answers.docx", "answers.pdf", "sheets.xlsx", "one-sheet.xlsx"])(
  "reads %s, and finds its one wrong cell",
  async (name) => {
    const { questions } = await gradeFiles(saved(name));
    expect(questions.map(({ score }) => score)).toEqual([2, 6, 5.74, 4, 6, 6]);
    expect(questions.flatMap(({ findings }) => findings.map(({ location }) => location))).toEqual([
      "State 6, column ,",
    ]);
  },
);

const HTML = `<html><head><title>q2</title><style>p{}</style></head><body><h1>Homework</h1><h3>Question 1</h3>
<p>FOLLOW(S) = {&nbsp;), <code>','</code>, $ <del>, x</del>}<br>FOLLOW(L) = <img class="equation_image" data-equation-content="\\{ ), ',' \\}"></p>
<p><strong>Q3.</strong></p><table><tr><th rowspan=2>State<th colspan=5>ACTION<th colspan=2>GOTO
${cellsOf(KEYS[2])
  .map(
    (row, index) =>
      `<tr>${row
        .slice(index === 0 ? 1 : 0)
        .map((cell) => `<td><p>${cell}</p></td>`)
        .join("")}</tr>`,
  )
  .join("\n")}</table>
<h3>q2</h3><pre>${KEYS[1].replaceAll(">", "&gt;")}</pre></body></html>`;

const TEX = String.raw`\documentclass{article}
\newcommand{\Follow}[1]{\mathrm{FOLLOW}(#1)} \newcommand{\eof}{\$}
\begin{document}\maketitle
\section*{Problem 1}
% FOLLOW(S) = \{x\}
\begin{align*} \Follow{S} &= \{ ), \text{','}, \eof \} \\
\Follow{L} &= \{ ), \text{','} \} \end{align*}
\subsection*{Problem 2} \includegraphics[width=5cm]{automaton.png}
\textbf{Problem 3.}
\begin{center}\begin{tabular}{c|ccccc|cc} & \multicolumn{5}{c|}{ACTION} & \multicolumn{2}{c}{GOTO} \\ \hline
${cellsOf(KEYS[2])
  .map((row) => row.join(" & ").replace("$", "\\eof{}"))
  .join(" \\\\\n")}
\end{tabular}\end{center}
\end{document}`;

it.each<[string, Files, string]>([
  ["UTF-8 with a byte-order mark and CR LF", { "a.md": `\ufeff${LR_KEY.replaceAll("\n", "\r\n")}` }, "cccccc"],
  ["CR alone", { "a.txt": LR_KEY.replaceAll("\n", "\r") }, "cccccc"],
  ["UTF-16", { "a.txt": Buffer.from(`\ufeff${LR_KEY.replaceAll("->", "→")}`, "utf16le") }, "cccccc"],
  ["big-endian UTF-16 without a mark", { "a.txt": Buffer.from(LR_KEY, "utf16le").swap16() }, "cccccc"],
  [
    "Windows-1252",
    { "a.txt": Buffer.from(LR_KEY.replaceAll("S'", "S\x92").replaceAll(" .", " \x95"), "latin1") },
    "cccccc",
  ],
  ["HTML", { "a.html": HTML }, "cccmmm"],
  ["LaTeX", { "a.tex": TEX }, "cncmmm"],
  ["YAML", { "a.yaml": stringify({ name: "x", ...BY_ID }) }, "cccccc"],
  ["JSON", { "a.json": JSON.stringify({ format: 1, answers: BY_ID }) }, "cccccc"],
  [
    "JSON with lists",
    { "a.json": JSON.stringify({ q1: { S: [")", "','", "$"], L: [")", "','"] }, q3: cellsOf(KEYS[2]) }) },
    "cmcmmm",
  ],
  [
    "CSV and TSV",
    { "q3.csv": csv(KEYS[2], ","), "hw_Q4.csv": `sep=;\n${csv(KEYS[3], ";")}`, "Question 6.tsv": csv(KEYS[5], "\t") },
    "mmccmc",
  ],
  [
    "a student's own zip",
    { "a.zip": zip({ "hw/q1.txt": FOLLOW, "__MACOSX/hw/._q1.txt": "\0", "hw/in.zip": zip({ "q3.md": KEYS[2] }) }) },
    "cmcmmm",
  ],
  ["a picture in Word", saved("picture.docx"), "cnmmmm"],
  ["a picture in a PDF", saved("picture.pdf"), "cnmmmm"],
  ["a scan", saved("scan.pdf"), "nnnnnn"],
  ["a photo of one answer", { "q1.md": FOLLOW, "q2.jpg": "x" }, "cnmmmm"],
  ["a photo of anything", { "q1.md": FOLLOW, "IMG_1.jpg": "x" }, "cnnnnn"],
  [
    "a picture beside a right answer, and beside a wrong one",
    { "a.md": `## q1\n${FOLLOW}\n![](a.png)\n## q2\nI0: S' -> . S\n![](b.png)` },
    "cnmmmm",
  ],
  ["content under no heading", { "a.md": FOLLOW }, "cmmmmm"],
  ["an empty file", { "a.md": "\n" }, "mmmmmm"],
  ["two different answers", { "a.md": `## q1\n${FOLLOW}\n## q1\nFOLLOW(S) = {$}` }, "nnnnnn"],
  ["the same answer twice", { "a.md": `## q1\n${FOLLOW}`, "q1.txt": FOLLOW }, "cmmmmm"],
  ["an unknown question", { "a.md": `## q1\n${FOLLOW}\n## q9\n${KEYS[2]}` }, "cnnnnn"],
  ["a damaged Word file", { "a.docx": readFileSync("test/files/answers.docx").subarray(0, 3000) }, "nnnnnn"],
  ["broken JSON", { "a.json": '{"q1": ' }, "nnnnnn"],
])("takes %s", async (_, files, statuses) => {
  expect(await statusesOf(files)).toBe(statuses);
});

it.each([
  "## q#",
  "Q#.",
  "Question q#:",
  "**Question #**",
  "### Problem # (6 points)",
  "q#)",
  "Exercise #",
  "Q#\n===",
  "#.",
  "## #",
  "Answer to question #:",
  "第#题",
  "[Q#]",
  "## Q#: the title",
])("finds the headings %j", (heading) => {
  const spelled = (number: string) => heading.replace(/#(?![# ]*[qQP#])(?<!^#+)|(?<= )#$|^#(?=\.)/, number);
  const text = LR_KEY.replace(/^## q(\d)$/gm, (_, number) => spelled(number));
  expect(gradeText(LR_SHEET, text).score).toBe(30);
});

it("does not take states called q1, q2, ... for headings", () => {
  expect(
    gradeText(LR_SHEET, `Q2.\n${KEYS[1].replace(/I(\d)/g, "q$1")}`)
      .questions.map(({ status }) => status[0])
      .join(""),
  ).toBe("mcmmmm");
});

it("needs no heading where there is one question", () => {
  expect(gradeText(assignmentOf("S -> a", { kind: "first" }), "FIRST(S) = {a}").score).toBe(10);
});

it("reports a heading for an unknown question with its line", async () => {
  expect((await gradeFiles({ "a.md": `${LR_KEY}\nQuestion 7:\nmore` })).notes).toEqual([
    expect.stringMatching(/^a\.md, line \d+: `Question 7` is not a question/),
  ]);
});
