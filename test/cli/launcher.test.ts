import { spawnSync } from "node:child_process";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { scratchFolders } from "../support/tools.js";

const scratch = scratchFolders();

/** Runs a changed copy of the command, and says whether V8 was given the saved bytecode. */
function launch(change: (folder: string) => void, prelude = "") {
  const folder = scratch();
  for (const name of ["parsegrade.cjs", "command.cjs", "command.cache"]) cpSync(join("dist", name), join(folder, name));
  change(folder);
  const spy = `${prelude};
    const vm = require("node:vm");
    vm.Script = class extends vm.Script {
      constructor(source, options) {
        console.error(options.cachedData ? "bytecode" : "source");
        super(source, options);
      }
    };`;
  writeFileSync(join(folder, "spy.cjs"), spy);
  const call = ["--require", join(folder, "spy.cjs"), join(folder, "parsegrade.cjs"), "--help"];
  const { stdout, stderr } = spawnSync(process.execPath, call, { encoding: "utf8" });
  return { stdout, from: stderr.trim() };
}

it("starts from bytecode on the Node that built it", () => {
  expect(launch(() => {})).toEqual({ stdout: expect.stringContaining("Usage:"), from: "bytecode" });
});

it.each([
  ["release", `Object.defineProperty(process, "versions", { value: { ...process.versions, node: "20.0.1" } })`],
  ["architecture", `Object.defineProperty(process, "arch", { value: "other" })`],
])("compiles the source on another %s", (_, prelude) => {
  expect(launch(() => {}, prelude)).toEqual({ stdout: expect.stringContaining("Usage:"), from: "source" });
});

it("runs an edit of the bundle that keeps its length", () => {
  const { stdout } = launch((folder) => {
    const path = join(folder, "command.cjs");
    writeFileSync(path, readFileSync(path, "utf8").replaceAll("Usage:", "Egasu:"));
  });
  expect(stdout).toContain("Egasu:");
});

it("does not use damaged bytecode", () => {
  const damage = (folder: string) => {
    const path = join(folder, "command.cache");
    writeFileSync(path, readFileSync(path).fill(7, 5000, 6000));
  };
  expect(launch(damage)).toEqual({ stdout: expect.stringContaining("Usage:"), from: "source" });
});

it("checks Markdown without the bundles of the heavy formats", () => {
  const folder = scratch();
  for (const name of ["parsegrade.cjs", "command.cjs"]) cpSync(join("dist", name), join(folder, name));
  const check = (file: string) =>
    spawnSync(process.execPath, [join(folder, "parsegrade.cjs"), "check", "assignments/lr-parsing.yaml", file]).stdout;
  expect(`${check("submissions-sample/lr-parsing/s01-right.md")}`).toContain("30/30");
  expect(`${check("test/files/answers.pdf")}`).toContain("answers.pdf cannot be read");
});
