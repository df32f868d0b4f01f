// The baseline for grading a class: read each file, split it into words, and write it out again.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const [source, target] = process.argv.slice(2);
mkdirSync(target, { recursive: true });
for (const name of readdirSync(source))
  writeFileSync(join(target, name), readFileSync(join(source, name), "utf8").split(/\s+/).join(" "));
