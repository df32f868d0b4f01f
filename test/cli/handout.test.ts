import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { runAutograder } from "../support/autograder.js";
import { parsegrade, scratchFolders } from "../support/tools.js";

const newFolder = scratchFolders();
const ASSIGNMENT = `id: own
grammars:
  g: {generate: {class: slr}}
  same: S -> a S | b
questions:
  - {id: q1, kind: lr-table, grammar: g, method: slr, points: 9}
  - {id: q2, kind: first, grammar: same}
`;

function course(handsOut = true) {
  const folder = newFolder();
  const at = (...names: string[]) => join(folder, ...names);
  const assignment = at("own.yaml");
  writeFileSync(assignment, ASSIGNMENT);
  writeFileSync(
    at("roster.csv"),
    "id,name,canvas id,email\ns1,Student One,901,one@example.edu\ns2,Student Two,902,two@example.edu\n",
  );
  const handout = () => parsegrade("handout", assignment, "--roster", at("roster.csv"), "--out", at("sheets"));
  if (handsOut) handout();
  const key = (student: string) => parsegrade("solve", assignment, "--student", student).stdout;
  function grade(files: Record<string, string>, ...options: string[]) {
    mkdirSync(at("class"), { recursive: true });
    for (const [name, text] of Object.entries(files)) writeFileSync(at("class", name), text);
    const run = parsegrade("grade", assignment, at("class"), "--out", at("out"), ...options);
    const submissions = run.status === 0 ? JSON.parse(readFileSync(at("out", "results.json"), "utf8")).submissions : [];
    return { ...run, results: Object.fromEntries(submissions.map((result) => [result.student, result])) };
  }
  return { at, assignment, handout, key, grade };
}

describe("handout", () => {
  it("writes the sheets that template writes, and keeps them when the roster grows", () => {
    const { at, assignment, handout } = course();
    const sheet = () => readFileSync(at("sheets", "s2.md"), "utf8");
    const before = sheet();
    expect(parsegrade("template", assignment, "--student", "s2").stdout).toBe(before.replace(", for s2", ""));
    writeFileSync(at("roster.csv"), "id\ns0\ns2\n");
    expect(handout().stdout).toContain("1 of them as handed out before");
    expect(sheet()).toBe(before);
    writeFileSync(at("sheets", "s2.md"), "edited");
    expect([handout().stderr, sheet()]).toEqual([expect.stringContaining("left as it is"), "edited"]);
    expect(parsegrade("solve", assignment, "--student", "s1").status).toBe(0);
    expect(parsegrade("solve", assignment, "--student", "s9")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("nothing was handed out to s9"),
    });
    expect(parsegrade("solve", assignment)).toMatchObject({ status: 2, stderr: expect.stringContaining("--student") });
  });

  it("maps LMS ids, sends a stranger to review, and states whose version an answer fits", () => {
    const { at, key, grade } = course();
    const { results } = grade({
      "onestudent_901_5550_a.md": key("s1"),
      "twostudent_902_5550_a.md": key("s1"),
      "nobody_903_5550_a.md": key("s2"),
    });
    expect(results.s1).toMatchObject({ score: 10 });
    expect(results.s1.instructorNotes).toBeUndefined();
    expect(results.s2.instructorNotes[0]).toMatch(/fit the version of s1: q1 earns 9\/9 there/);
    expect(
      readFileSync(at("out", "students", "s2.html"), "utf8") + readFileSync(at("out", "junit.xml"), "utf8"),
    ).not.toContain("version of");
    expect(readFileSync(at("out", "index.html"), "utf8")).toContain("fit the version of s1");
    expect(results.nobody.questions).toMatchObject([
      { status: "needs-review", findings: [{ code: "no-version" }] },
      { status: "correct" },
    ]);
  });

  it("without a lock, goes by the id, but never by an LMS's own", () => {
    const { at, key, grade } = course(false);
    const { results, stderr } = grade({ "onestudent_901_5550_a.md": key("s1") });
    expect(results.onestudent.provisional).toBe(true);
    expect(stderr).toContain("no lock file");
    expect(grade({}, "--roster", at("roster.csv")).results.s1.score).toBe(10);
  });

  it("goes into the Gradescope autograder", () => {
    const { assignment, key } = course();
    expect(runAutograder(newFolder(), assignment, key("s2"), { sid: "", email: "two@example.edu" }).score).toBe(10);
  });
});

describe("the lock", () => {
  const FORMAT_1 = {
    format: 1,
    assignment: {
      id: "own",
      grammars: { g: { generate: { class: "slr" } }, same: "S -> a S | b" },
      questions: [
        { id: "q1", kind: "lr-table", grammar: "g", method: "slr" },
        { id: "q2", kind: "first", grammar: "same" },
      ],
    },
    students: [{ id: "s1", aliases: ["s1"], grammars: { g: "S -> x" }, inputs: {} }],
  };

  it("in format 1 decides the questions, whatever the generator would draw", () => {
    const { at, grade } = course(false);
    writeFileSync(at("own.lock.json"), JSON.stringify(FORMAT_1));
    expect(grade({ "s1.md": "## q1\n|State|x|$|S|\n|0|s2||1|\n|1||acc||\n|2||r1||" }).results.s1.score).toBe(9);
  });

  it("allows a change of points, and refuses a change of question", () => {
    const { assignment, key, grade } = course();
    writeFileSync(assignment, ASSIGNMENT.replace("points: 9", "points: 19"));
    expect(grade({ "s1.md": key("s1") }).results.s1.score).toBe(20);
    for (const [from, to, place] of [
      ["method: slr", "method: lalr", "6:50"],
      ["| b", "| c", "4:9"],
      ["class: slr", "class: lr0", "3:25"],
    ]) {
      writeFileSync(assignment, ASSIGNMENT.replace(from, to));
      expect(grade({})).toMatchObject({
        status: 2,
        stderr: expect.stringMatching(`own.yaml:${place}: error: .* contradicts the lock`),
      });
    }
  });

  it.each([
    ["{", "not valid JSON"],
    ['{"format": 2}', "newer than this parsegrade"],
    [JSON.stringify({ ...FORMAT_1, students: [{ id: "s1", aliases: [] }] }), "incomplete"],
  ])("that is damaged is an error, and is not replaced", (text, cause) => {
    const { at, handout } = course(false);
    writeFileSync(at("own.lock.json"), text);
    expect(handout()).toMatchObject({ status: 2, stderr: expect.stringContaining(cause) });
    expect(readFileSync(at("own.lock.json"), "utf8")).toBe(text);
  });
});
