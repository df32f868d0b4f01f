import { Command, CommanderError } from "commander";
import { writeKey, writeTemplate } from "../assignment/answer-sheet.js";
import { InvalidFile } from "../assignment/diagnostics.js";
import { parseAssignment } from "../assignment/parse.js";
import { writeValidation } from "../reports/validation.js";
import { printable } from "../reports/wording.js";
import { UnreadableFile } from "../submissions/submission.js";
import { check } from "./check.js";
import { readUnicodeFile, UsageError } from "./files.js";
import type { GradeOptions } from "./grade.js";
import { loadAssignment } from "./load-assignment.js";
import { parseLatePenalty } from "./options.js";

/** Set by the build. */
declare const VERSION: string;

const program = new Command("parsegrade")
  .description("Grades parsing homework: sets, item sets, tables and traces, under any state names.")
  .version(VERSION)
  .showHelpAfterError("Add --help to see how to call it.")
  .exitOverride();

const command = (name: string, description: string): Command =>
  program.command(name).description(description).argument("<assignment>", "the assignment's YAML file");

command("grade", "Grade a class and write the reports.")
  .argument("<submissions...>", "files, folders and zips of submissions, such as an LMS's download")
  .option("-o, --out <folder>", "where the reports go", "reports")
  .option("--roster <csv>", "the class list: maps LMS ids to yours, and shows who handed in nothing")
  .option("--overrides [file]", "apply your own scores and comments, by default from review.yaml in the output folder")
  .option(
    "--late-penalty <amount>",
    "take points (2) or a share (10%) off submissions that the LMS flags as late",
    parseLatePenalty,
  )
  .action(async (assignment: string, paths: string[], options: GradeOptions) =>
    (await import("./grade.js")).grade(assignment, paths, options),
  );

command("check", "Check one submission. Exits with 1 if anything is wrong.")
  .argument("<submission>", "a file, or a folder with one student's files")
  .option("--json", "print the result as JSON")
  .option("--show-reading", "print how each answer was understood")
  .action(check);

command("solve", "Print the answer key, as a submission.").action((path: string) => {
  process.stdout.write(writeKey(loadAssignment(path)));
});

command("template", "Print a blank answer sheet with the questions.").action((path: string) => {
  process.stdout.write(writeTemplate(loadAssignment(path)));
});

command("validate", "Show how the assignment was read, and anything that makes a question unfair.").action(
  (path: string) => {
    process.stdout.write(writeValidation(parseAssignment(readUnicodeFile(path), path)));
  },
);

// A reader such as `head` may close the pipe early.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof InvalidFile || error instanceof UsageError || error instanceof UnreadableFile)
    console.error(printable(error.message));
  else if (!(error instanceof CommanderError)) throw error;
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : 2;
}
