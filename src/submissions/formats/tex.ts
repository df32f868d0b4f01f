import { FILE_LIMITS, refuseAbove } from "../../documents/files/limits.js";
import { countLineBreaks } from "../../notation/line.js";

const GROUP = String.raw`\{((?:[^{}]|\{(?:[^{}]|\{[^{}]{0,200}\}){0,200}\}){0,400})\}`;
const DEFINITION = new RegExp(
  String.raw`\\(?:(?:re)?newcommand|DeclareMathOperator|def)\*?\{?\\([a-zA-Z]+)\}?(?:\[(\d)\])?${GROUP}`,
  "g",
);
const MOST_EXPANSIONS = 4;

/** The body of a LaTeX document without its comments and with its own macros expanded. Line numbers hold. */
export function texAsText(source: string): string {
  const blank = (text: string): string => "\n".repeat(countLineBreaks(text));
  const uncommented = source.replace(/(?<!\\)%.*/g, "");
  const macros = new Map(
    [...uncommented.matchAll(DEFINITION)].map(([, name, count, body]) => [
      name,
      { count: Number(count ?? 0), body: body.replace(/\n/g, " ") },
    ]),
  );
  const [start, end] = [/\\begin\{document\}/, /\\end\{document\}/].map((marker) => uncommented.search(marker));
  let text =
    blank(uncommented.slice(0, Math.max(start, 0))) +
    uncommented.slice(Math.max(start, 0), end < 0 ? undefined : end).replace(DEFINITION, blank);
  const use = new RegExp(
    String.raw`\\(${[...macros.keys()].slice(0, 500).join("|")})(?![a-zA-Z])((?:${GROUP}){0,4})`,
    "g",
  );
  for (let round = 0; round < MOST_EXPANSIONS && macros.size > 0; round++) {
    let length = text.length;
    text = text.replace(use, (all, name: string, following: string) => {
      const { count, body } = macros.get(name) as { count: number; body: string };
      const groups = [...following.matchAll(new RegExp(GROUP, "g"))];
      const expansion =
        body.replace(/#(\d)/g, (_, digit: string) => groups[Number(digit) - 1]?.[1] ?? "") +
        (/\\[a-zA-Z]+$/.test(body) ? " " : "");
      length += expansion.length - all.length;
      refuseAbove(length, FILE_LIMITS.textCharacters, "characters");
      return (
        expansion +
        groups
          .slice(count)
          .map(([group]) => (group === "{}" ? "" : group))
          .join("")
      );
    });
  }
  return text.replace(
    /\\(?:begin|end)\{(?:document|center|table|flushleft|enumerate|itemize|description|verbatim|lstlisting|equation|displaymath|minipage|figure|solution)\*?\}(?:\[[^\]\n]{0,40}\])?|\\maketitle/g,
    "",
  );
}
