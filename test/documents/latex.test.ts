import { expect, it } from "vitest";
import { readLatex } from "../../src/documents/latex/latex.js";
import { Symbols } from "../../src/documents/symbols.js";
import { gradeFiles } from "../support/files.js";
import { sketch } from "../support/office.js";

const tex = String.raw;
const SYMBOLS = new Symbols([["a", "b"]]);
const read = (source: string) =>
  sketch(readLatex(source, SYMBOLS)).flatMap((block) =>
    block === "" ? [] : [typeof block === "string" ? block.trim().replace(/ +/g, " ") : block],
  );

it.each<[string, string, unknown[]]>([
  ["comments", "a % b\n\\iffalse c \\fi \\begin{comment} d \\end{comment}", ["a"]],
  ["a preamble", tex`\title{x}\usepackage{y}\begin{document}a\end{document}b`, ["a"]],
  ["macros", tex`\newcommand{\set}[2][F]{#1=\{#2\}}\def\e{\epsilon}$\set{\e}$ $\set[G]{a}$`, ["F={ ε } G={a}"]],
  ["struck text", tex`a \sout{b} $\cancel{c}$`, ["a"]],
  [
    "section counters",
    tex`\setcounter{section}{2}\section{X}\subsection{Y}\section*{Z}`,
    ["[heading 1] 3 X", "[heading 2] 3.1 Y", "[heading 1] Z"],
  ],
  [
    "nested lists",
    tex`\begin{enumerate}\item x\begin{enumerate}\item y\item z\end{enumerate}\item[7.] w\end{enumerate}`,
    ["[item 1] 1. x", "[item 2] (a) y", "[item 2] (b) z", "[item 1] 7. w"],
  ],
  [
    "a list's own labels",
    tex`\begin{enumerate}[label=\roman*)]\item x\item y\end{enumerate}`,
    ["[item 1] i) x", "[item 1] ii) y"],
  ],
  [
    "spans",
    tex`\begin{tabular}{ccc}\multirow{2}{*}{S}&\multicolumn{2}{c}{r1}\\\cline{2-3}&a&b\end{tabular}`,
    [["S<1x2>|r1<2x1>", "a|b"]],
  ],
  ["a bracket after a line break", tex`a\\[S]\\[2pt]b`, ["a", "[S]", "b"]],
  [
    "a drawing",
    tex`\begin{tikzpicture}\node{a};\end{tikzpicture}\includegraphics{x.png}`,
    ["[picture]", "[picture x.png]"],
  ],
  ["a part that is not there", tex`\input{gone}`, ["[a part]"]],
  [
    "a reference before its table",
    tex`See Table~\ref{t}. \begin{table}\caption{SLR}\label{t}\end{table}`,
    ["See Table 1.", "Table 1: SLR"],
  ],
])("reads %s", (_, source, blocks) => {
  expect(read(source)).toEqual(blocks);
});

it("ends a table that is left open at the next heading", () => {
  expect(read(tex`\begin{tabular}{cc} a & b \section*{Next} c`).slice(-2)).toEqual(["[heading 1] Next", "c"]);
});

it("takes in the parts of a project once, and names the part in which an answer stands", async () => {
  const { questions, notes } = await gradeFiles({
    "main.tex": tex`\newcommand{\eof}{\$}\begin{document}\input{parts/one}\end{document}`,
    "parts/one.tex": tex`\section*{Problem 1} FOLLOW(S) = \{ ), ',', \eof \} \\ FOLLOW(L) = \{ ), ',' \}`,
  });
  expect([questions[0].status, questions[0].file, notes]).toEqual(["correct", "one.tex", []]);
});
