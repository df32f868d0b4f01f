import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import type { Results } from "../../src/index.js";
import { parsegrade, scratchFolders } from "../support/tools.js";

const scratch = scratchFolders();
const ASSIGNMENT = "assignments/lr-parsing.yaml";
const SAMPLES = "submissions-sample/lr-parsing";
const resultsIn = (folder: string): Results => JSON.parse(readFileSync(join(folder, "results.json"), "utf8"));

it("grades the sample class, to the same bytes every time", () => {
  const [first, second] = [scratch(), scratch()];
  const run = parsegrade("grade", ASSIGNMENT, SAMPLES, "--out", first);
  parsegrade("grade", ASSIGNMENT, SAMPLES, "--out", second);
  expect([run.status, run.stderr]).toEqual([0, ""]);
  expect(readFileSync(join(first, "grades.csv"), "utf8").split("\n")).toEqual([
    "student,score,max,provisional,q1,q2,q3,q4,q5,q6",
    "s01-right,30,30,no,2,6,6,4,6,6",
    "s02-renamed,30,30,no,2,6,6,4,6,6",
    "s03-slips,28.8,30,no,2,6,5.48,3.64,5.68,6",
    "s04-follow-through,13.6,30,yes,1.6,6,6,0,0,",
    "s05-blank,0,30,no,0,0,0,0,0,0",
    "",
  ]);
  for (const name of ["results.json", "junit.xml"])
    expect(readFileSync(join(first, name))).toEqual(readFileSync(join(second, name)));
  expect(readdirSync(first).filter((name) => name.endsWith(".tmp"))).toEqual([]);
});

it("checks one submission as `grade` does, and tells by its exit status", () => {
  const out = scratch();
  parsegrade("grade", ASSIGNMENT, SAMPLES, "--out", out);
  const run = parsegrade("check", ASSIGNMENT, `${SAMPLES}/s03-slips.md`, "--json");
  expect([run.status, JSON.parse(run.stdout)]).toEqual([1, resultsIn(out).submissions[2]]);
  expect(parsegrade("check", ASSIGNMENT, `${SAMPLES}/s02-renamed.md`).status).toBe(0);
});

it("sends a file that it cannot read to a person and goes on", () => {
  const [folder, out] = [scratch(), scratch()];
  writeFileSync(join(folder, "binary.md"), new Uint8Array([1, 2, 3, 0, 4, 5, 0, 0, 6]));
  writeFileSync(join(folder, "=cmd.md"), parsegrade("solve", ASSIGNMENT).stdout);
  mkdirSync(join(folder, "folder"));
  writeFileSync(join(folder, "folder", "q1.txt"), "FOLLOW(S) = {$, ), ','}\nFOLLOW(L) = {), ','}");
  expect(parsegrade("grade", ASSIGNMENT, folder, "--out", out).status).toBe(0);
  const summary = resultsIn(out).submissions.map(({ student, score, questions }) => [
    student,
    score,
    questions[5].status,
  ]);
  expect(summary).toEqual([
    ["=cmd", 30, "correct"],
    ["binary", 0, "needs-review"],
    ["folder", 2, "missing"],
  ]);
  expect(readFileSync(join(out, "grades.csv"), "utf8")).toContain("\n'=cmd,30");
});

it("shows progress on a long batch, on standard error", () => {
  const folder = scratch();
  for (let student = 0; student < 100; student++) writeFileSync(join(folder, `s${student}.md`), "");
  const { stdout, stderr } = parsegrade("grade", ASSIGNMENT, folder, "--out", scratch());
  expect([stderr.includes("100/100"), stdout.includes("100 submissions"), stdout.split("\n").length < 20]).toEqual([
    true,
    true,
    true,
  ]);
});

it("exits with 2 and no stack trace on a bad call or a bad assignment", () => {
  const path = join(scratch(), "bad.yaml");
  writeFileSync(path, "id: x\nquestions:\n  - {id: q1, kind: nope}\n");
  for (const [args, message] of [
    [["validate", path], `${path}:3:20: error: unknown kind`],
    [["solve", "absent.yaml"], "absent.yaml: cannot be read: there is no such file"],
    [["grade", ASSIGNMENT], "missing required argument"],
    [["grade", ASSIGNMENT, scratch()], "there are no submissions"],
    [["grade", ASSIGNMENT, SAMPLES, "--out", path], "cannot be written"],
  ] as const) {
    const { status, stdout, stderr } = parsegrade(...args);
    expect([status, stdout, stderr]).toEqual([2, "", expect.stringContaining(message)]);
    expect(stderr).not.toMatch(/\n\s+at /);
  }
});

it("shows how each grammar was read", () => {
  expect(parsegrade("validate", ASSIGNMENT).stdout).toContain("3 productions, 7 LR(0) states, 10 LR(1) states");
});

it("refuses an assignment in a legacy code page, where ε could pass for another letter", () => {
  const path = join(scratch(), "greek.yaml");
  writeFileSync(path, Buffer.from("id: x\ngrammars:\n  g: S -> a | \xe5\n", "latin1"));
  expect(parsegrade("solve", path).stderr).toContain(":3:1: error: this line is not valid UTF-8");
});

it("shows how an answer was read", () => {
  const { stdout } = parsegrade("check", ASSIGNMENT, `${SAMPLES}/s02-renamed.md`, "--show-reading");
  expect(stdout).toMatch(/\| 7 \( 0 x 4 +\| , x \) \$ +\| reduce S -> x/);
});
