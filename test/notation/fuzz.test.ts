import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { gradeSubmission } from "../../src/grading/grade.js";
import { submissionFromText } from "../../src/submissions/collector.js";
import { gradeFiles } from "../support/files.js";
import { dump, keysOf } from "../support/grading.js";
import { AWKWARD, PLAIN } from "../support/grammars.js";
import { COMPUTED_KINDS, randomQuestion } from "../support/questions.js";
import { forSeeds, Random } from "../support/random.js";

const FRAGMENTS = [
  ..."|\t\n$\\{}()[]<>*_`.,:=&#'0ε→ -/",
  "\n\n",
  "  ",
  "->",
  "=>",
  "<br>",
  "<tr><td>",
  "\\begin{array}{c}",
  "\\\\",
  "$$",
  "I1",
  "s2",
  "r9",
  "acc",
  "GOTO(",
  "FIRST(",
  "\ud800",
  "constructor",
  "__proto__",
];

function mangle(random: Random, text: string): string {
  let mangled = text;
  for (let edits = 1 + random.below(6); edits > 0; edits--) {
    const [at, from] = [random.below(mangled.length + 1), random.below(mangled.length + 1)];
    const inserted = random.pick([random.pick(FRAGMENTS), "", mangled.slice(from, from + random.below(60))]);
    mangled = mangled.slice(0, at) + inserted + mangled.slice(at + random.pick([0, 0, 1, 5, 40]));
  }
  return mangled;
}

it.each(COMPUTED_KINDS)("no mangled %s answer makes a reader or a marker fail", (kind) => {
  forSeeds(8, (random) => {
    const assignment = randomQuestion(random, kind, random.pick([PLAIN, AWKWARD]));
    const [key] = keysOf(assignment);
    for (let round = 0; round < 12; round++) {
      const answer = mangle(random, key);
      const [{ result, reading }] = gradeSubmission(assignment, submissionFromText("s", answer, assignment)).questions;
      const text = dump(answer, result, assignment);
      expect(
        result.findings.map(({ code }) => code),
        text,
      ).not.toContain("internal-error");
      expect(result.findings.map(({ message }) => message).join(), text).not.toMatch(/undefined|NaN/);
      expect(result.score >= 0 && result.score <= 10, text).toBe(true);
      // Every lost mark is explained.
      expect(
        result.findings.some(({ effect }) => effect === "mistake"),
        text,
      ).toBe(["partial", "incorrect"].includes(result.status));
      expect(reading).not.toThrow();
    }
  });
});

it.each(["answers.docx", "sheets.xlsx", "answers.pdf"])("no damage to %s stops the grading", async (name) => {
  const random = new Random(7);
  for (let round = 0; round < 6 * Number(process.env.PROPERTY_RUNS ?? 1); round++) {
    const bytes = new Uint8Array(readFileSync(`test/files/${name}`));
    for (let edits = 0; edits < 4; edits++) bytes[random.below(bytes.length)] = random.below(256);
    const { questions } = await gradeFiles({ [name]: bytes });
    expect(questions.flatMap(({ findings }) => findings.map(({ code }) => code))).not.toContain("internal-error");
    // An archive has checksums, so damage to it is always noticed.
    if (!name.endsWith(".pdf")) expect(questions.map(({ status }) => status)).not.toContain("missing");
  }
});
