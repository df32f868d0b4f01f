import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import * as library from "../src/index.js";
import { parsegrade, scratchFolders } from "./support/tools.js";

const scratch = scratchFolders();
const FLAGS = {
  init: [],
  grade: [
    "--lock",
    "--out",
    "--formats",
    "--roster",
    "--overrides",
    "--late-penalty",
    "--gradebook",
    "--gradebook-column",
    "--threads",
  ],
  check: ["--lock", "--student", "--show-reading", "--watch", "--json", "--format"],
  solve: ["--lock", "--student", "--html"],
  template: ["--lock", "--student"],
  page: ["--lock", "--student", "--out", "--assignment-only"],
  handout: ["--lock", "--roster", "--out", "--pages"],
  gradescope: ["--lock", "--out"],
  validate: ["--lock"],
};

it.each(Object.entries(FLAGS))("%s keeps its released flags", (command, flags) => {
  const { status, stdout } = parsegrade(command, "--help");
  expect([status, stdout.match(/--[\w-]+/g)]).toEqual([0, expect.arrayContaining(flags)]);
});

it("the library keeps its released exports and their arguments", () => {
  const { gradeText, InvalidFile, parseAssignment, versionFor, writeKey, writeTemplate } = library;
  const assignment = parseAssignment(readFileSync("test/files/version-1/assignment.yaml", "utf8"), "a.yaml");
  const own = versionFor(assignment, "s1");
  expect(gradeText(assignment, writeKey(own), "s1")).toMatchObject({ student: "s1", score: 8, maxScore: 10 });
  expect(gradeText(assignment, writeTemplate(own), "s1").score).toBe(0);
  expect(() => parseAssignment("id: x")).toThrow(InvalidFile);
});

/** A copy of a course folder as version 1 left it. */
function storedCourse() {
  const folder = scratch();
  cpSync("test/files/version-1", folder, { recursive: true });
  const at = (name: string) => join(folder, name);
  const marks = () =>
    (JSON.parse(readFileSync(at("reports/results.json"), "utf8")) as library.Results).submissions.flatMap(
      ({ questions }) => questions.map(({ status, score, override }) => [status, score, override?.answerChanged]),
    );
  const grade = () =>
    parsegrade("grade", at("assignment.yaml"), at("submissions"), "--out", at("reports"), "--overrides");
  return { at, marks, grade };
}

it("regrades version 1 of every stored file to the same marks, and without a warning", () => {
  const { at, marks, grade } = storedCourse();
  const kept = () => ["reports/review.yaml", "assignment.lock.json"].map((name) => readFileSync(at(name), "utf8"));
  const before = [marks(), kept()];
  for (const _ of ["migrating", "migrated"]) {
    expect(grade()).toMatchObject({ status: 0, stderr: "", stdout: expect.not.stringContaining("Changed since") });
    expect([marks(), kept()]).toEqual(before);
  }
});

it("still notices a changed answer after its fingerprint was migrated", () => {
  const { at, grade } = storedCourse();
  grade();
  writeFileSync(at("submissions/s2.html"), readFileSync(at("submissions/s2.html"), "utf8").replace("Small", "Large"));
  expect(grade().stderr).toContain("s2's answer to q3 has changed");
});
