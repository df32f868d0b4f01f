/** Something to tell the author of a file, with its place. */
export interface Diagnostic {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  /** The cause, and the fix if there is one. */
  readonly message: string;
  /** It says how a doubtful text was read, which matters whenever the file is used. */
  readonly aboutReading?: boolean;
}

export function formatDiagnostic({ file, line, column, message }: Diagnostic, severity: "error" | "warning"): string {
  return `${file}:${line}:${column}: ${severity}: ${message}${/[.?]$/.test(message) ? "" : "."}`;
}

/** A file that cannot be used, with all that is wrong in it. */
export class InvalidFile extends Error {
  readonly diagnostics: readonly Diagnostic[];

  constructor(diagnostics: readonly Diagnostic[]) {
    const sorted = diagnostics.toSorted((left, right) => left.line - right.line || left.column - right.column);
    super(sorted.map((diagnostic) => formatDiagnostic(diagnostic, "error")).join("\n"));
    this.name = "InvalidFile";
    this.diagnostics = sorted;
  }
}
