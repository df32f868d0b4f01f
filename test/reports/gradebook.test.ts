import { describe, expect, it } from "vitest";
import { parseAssignment, type SubmissionResult } from "../../src/index.js";
import { Gradebook } from "../../src/reports/lms/gradebook.js";

const assignment = parseAssignment(
  "{id: hw3, title: Parsing, questions: [{id: q1, kind: written, prompt: Why, points: 10}]}",
);
const result = (student: string, score: number, more = {}): SubmissionResult => ({
  student,
  score,
  maxScore: 10,
  provisional: false,
  notes: [],
  questions: [],
  ...more,
});

function fill(sheet: string, submissions: SubmissionResult[], encoding: BufferEncoding = "utf8", column?: string) {
  const { bytes, remarks } = new Gradebook(Buffer.from(sheet, encoding), "sheet.csv", assignment, column).fill(
    submissions,
  );
  return {
    text: Buffer.from(bytes).toString(encoding),
    remarks: Object.fromEntries(remarks.filter(([, list]) => list.length > 0)),
  };
}

// «…» marks the cells that must be filled in; all else must stay byte for byte.
const before = (sheet: string) => sheet.replace(/«.*?»/g, "");
const after = (sheet: string) => sheet.replace(/[«»]/g, "");

describe("an LMS's own sheet is filled in", () => {
  it("Canvas, by its user id, with a provisional total left blank", () => {
    const sheet = `Student,ID,SIS User ID,SIS Login ID,Section,Quiz (41),Parsing (42),Current Score\r
    Points Possible,,,,,5.00,10.00,(read only)\r
"One, Student",101,007,one,A,4.50,«7.5»,90\r
"Two, Student",102,101,two,A,EX,,\r
"Three, Student",103,009,three,A,,,\r
`;
    const canvas = (lmsId: string) => ({ lms: "canvas", lmsId });
    expect(
      fill(before(sheet), [
        result("onestudent", 7.5, canvas("101")),
        result("twostudent", 1, { ...canvas("102"), provisional: true }),
        result("stranger", 3, canvas("999")),
      ]),
    ).toEqual({
      text: after(sheet),
      remarks: {
        "Not matched to one row of the gradebook": ["stranger"],
        "Left out of the gradebook as provisional": ["twostudent"],
        "In the gradebook without a submission": ["Three, Student"],
      },
    });
  });

  it("Moodle, scaled to the sheet's maximum", () => {
    const sheet = `\ufeffIdentifier,"Full name","Email address",Status,Grade,"Maximum Grade","Feedback comments"
"Participant 55","Student Ünë",one@example.edu,Submitted,«75»,100.00,"two
lines"
`;
    expect(fill(before(sheet), [result("Student Ünë", 7.5, { lms: "moodle", lmsId: "55" })])).toEqual({
      text: after(sheet),
      remarks: { "Scores were scaled in the gradebook": ["from 10 points to the sheet's 100"] },
    });
  });

  it.each([
    ["Identifier", "Participant ", "Grade", "Maximum grade", "100.00", "75"],
    ["ID", "Teilnehmer/in", "Bewertung", "Bestwertung", '"5,00"', '"3,75"'],
    ["Identifiant", "Participant", "Note", "Note maximale", '"20,00"', "15"],
  ])("Moodle, with the headings %s, %s, %s and %s", (id, prefix, grade, maximum, stated, expected) => {
    const sheet = `${id},Status,${grade},${maximum}\n${prefix}4711,x,«${expected}»,${stated}\n`;
    const moodle = [result("one", 7.5, { lms: "moodle", lmsId: "4711" })];
    expect(fill(before(sheet), moodle, "utf8", grade).text).toBe(after(sheet));
  });

  it.each([
    "Identifier,Grade,Scale\nParticipant 5,«7.5»,Poor Good\n",
    "Student,ID,Parsing (1),Quiz (2)\nStudent One,5,«7.5»,20.00\n",
  ])("with a word where the maximum is unknown: %j", (sheet) => {
    const { text, remarks } = fill(before(sheet), [result("5", 7.5)]);
    expect(text).toBe(after(sheet));
    expect(Object.entries(remarks)).toEqual([[expect.stringContaining("states no maximum"), ["5: 7.5 of 10"]]]);
  });

  it("Blackboard, in UTF-16 with tabs", () => {
    const sheet = `\ufeff"Last Name"\t"First Name"\t"Username"\t"Student ID"\t"Parsing [Total Pts: 10 Score] |77"\r\n"Ünë"\t"Student"\t"one"\t"007"\t"«7.5»"\r\n`;
    expect(fill(before(sheet), [result("one", 7.5, { lms: "blackboard", lmsId: "one" })], "utf16le").text).toBe(
      after(sheet),
    );
  });

  it("Brightspace", () => {
    const sheet =
      "OrgDefinedId,Username,Parsing Points Grade <Numeric MaxPoints:10>,End-of-Line Indicator\n#007,#one,«7.5»,#\n";
    expect(fill(before(sheet), [result("007", 7.5)]).text).toBe(after(sheet));
  });

  it("only once the column is clear", () => {
    const sheet = "Student,ID,First (1),Second (2)\nStudent One,5,,«3»\n";
    expect(() => fill(before(sheet), [])).toThrow(/sheet.csv:1:1: .*--gradebook-column: `First \(1\)`, `Second \(2\)`/);
    expect(fill(before(sheet), [result("5", 3)], "utf8", "second").text).toBe(after(sheet));
  });

  it("but not over another assignment's grades, or an excuse", () => {
    const sheet = (title: string) =>
      `Student,ID,${title} (1)\nPoints Possible,,10\nStudent One,5,7\nStudent Two,6,EX\n`;
    expect(() => fill(sheet("Midterm"), [])).toThrow("--gradebook-column");
    expect(fill(sheet("Parsing"), [result("5", 3), result("6", 0)])).toEqual({
      text: sheet("Parsing").replace("7", "3"),
      remarks: { "Replaced in the gradebook": ["5: 7 became 3"], "Left in the gradebook as excused": ["6"] },
    });
  });

  it("but not where two submissions claim one row", () => {
    const sheet = "Student,ID,Parsing (1)\nStudent One,5,\n";
    expect(fill(sheet, [result("a", 3, { lmsId: "5" }), result("b", 4, { lmsId: "5" })]).text).toBe(sheet);
  });
});
