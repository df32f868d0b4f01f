import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { unzipSync } from "fflate";
import { parsegrade } from "./tools.js";

/** Lays `folder` out as Gradescope lays out /autograder, runs the autograder there, and returns its results. */
export function runAutograder(folder: string, assignment: string, answers: string, user: object = { sid: "s1" }) {
  const write = (path: string, content: string | Uint8Array) => {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  };
  parsegrade("gradescope", assignment, "--out", join(folder, "autograder.zip"));
  const files = unzipSync(readFileSync(join(folder, "autograder.zip")));
  for (const [name, bytes] of Object.entries(files)) write(join("source", name), bytes);
  write("run_autograder", files.run_autograder);
  write("submission/answers.md", answers);
  write("submission_metadata.json", JSON.stringify({ users: [user] }));
  execFileSync("bash", ["run_autograder"], { cwd: folder });
  return JSON.parse(readFileSync(join(folder, "results", "results.json"), "utf8"));
}
