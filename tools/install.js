// Lets `npm start`, `npm test` and `npm pack` work in a fresh clone: installs when the lock file is newer than the last install.
import { execSync } from "node:child_process";
import { statSync } from "node:fs";

const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

if (changedAt("node_modules/.package-lock.json") + 5000 < changedAt("package-lock.json")) {
  // To standard error, as `npm pack` prints its result on standard output.
  execSync("npm ci --include=dev --ignore-scripts --no-global --no-dry-run", { stdio: ["ignore", 2, 2] });
}
