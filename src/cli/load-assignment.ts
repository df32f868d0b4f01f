import type { Assignment } from "../assignment/assignment.js";
import { formatDiagnostic } from "../assignment/diagnostics.js";
import { parseAssignment } from "../assignment/parse.js";
import { printable } from "../reports/wording.js";
import { readUnicodeFile } from "./files.js";

/** Reads an assignment for use, and says how its doubtful parts were read. */
export function loadAssignment(path: string): Assignment {
  const assignment = parseAssignment(readUnicodeFile(path), path);
  for (const warning of assignment.warnings)
    if (warning.aboutReading) console.error(printable(formatDiagnostic(warning, "warning")));
  return assignment;
}

export interface VersionOptions {
  readonly student?: string;
}

export async function loadVersion(path: string, _options: VersionOptions): Promise<Assignment> {
  return loadAssignment(path);
}
