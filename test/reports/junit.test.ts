import { execFileSync } from "node:child_process";
import { describe, expect, it } from "vitest";
import type { Status, SubmissionResult } from "../../src/index.js";
import { writeJunit } from "../../src/reports/junit.js";
import { hasTool } from "../support/tools.js";

const HOSTILE = 'a ]]> b ]]> <c> & "d" &amp; \u0001 \ud800';

const submission: SubmissionResult = {
  student: HOSTILE,
  score: 1,
  maxScore: 5,
  provisional: true,
  notes: [],
  questions: (["correct", "partial", "incorrect", "missing", "needs-review"] as Status[]).map((status, index) => ({
    id: `q${index + 1}`,
    status,
    score: status === "correct" ? 1 : 0,
    maxScore: 1,
    diagnoses: [],
    fingerprint: "",
    findings: [{ effect: "mistake", code: "test", line: 7, message: HOSTILE }],
  })),
};
const xml = [...writeJunit("hw", [submission, { ...submission, student: "other" }])].join("");
const xmllint = (...args: string[]) =>
  execFileSync("xmllint", [...args, "-"], { input: xml, encoding: "utf8", stdio: "pipe" });

describe.skipIf(!hasTool("xmllint"))("junit.xml", () => {
  it("fits the schema, which has no `skipped` on the root", () => {
    expect(xmllint("--noout", "--schema", "test/files/junit.xsd")).toBe("");
  });

  it("counts a suite per student and a case per question", () => {
    const counts =
      "concat(/*/@tests, ' ', /*/@failures, ' ', count(//testsuite), ' ', count(//failure), ' ', count(//skipped))";
    expect(xmllint("--xpath", counts).trim()).toBe("10 6 2 6 2");
  });

  it("keeps a student's text as text", () => {
    const kept = 'a ]]> b ]]> <c> & "d" &amp; \ufffd \ufffd';
    expect(xmllint("--xpath", "string(//testsuite/@name)").trim()).toBe(kept);
    expect(xmllint("--xpath", "string(//failure)")).toContain(`0/1 points, partly right\nmistake, line 7: ${kept}`);
  });
});
