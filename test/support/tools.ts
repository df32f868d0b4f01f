import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll } from "vitest";

/** Whether a test that needs an outside program can run. CI installs them all, so there a missing one is an error. */
export function hasTool(name: string): boolean {
  if (!spawnSync(name, ["--version"]).error) return true;
  if (process.env.PARSEGRADE_REQUIRE_TOOLS) throw new Error(`${name} is required but not installed`);
  console.warn(`Skipping the tests that need ${name}, which is not installed.`);
  return false;
}

/** Gives new empty folders, all removed when the test file is done. */
export function scratchFolders(): () => string {
  const root = mkdtempSync(join(tmpdir(), "parsegrade-"));
  afterAll(() => rmSync(root, { recursive: true, force: true }));
  return () => mkdtempSync(join(root, "t"));
}

export function parsegrade(...args: string[]) {
  const { status, stdout, stderr } = spawnSync(process.execPath, ["dist/parsegrade.cjs", ...args], {
    encoding: "utf8",
  });
  return { status, stdout, stderr };
}
