// Compiles and publishes the schema, then bundles the command and the library into dist/.
import { execFileSync } from "node:child_process";
import { chmodSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import Ajv from "ajv";
import standalone from "ajv/dist/standalone/index.js";
import { build } from "esbuild";

const { version } = JSON.parse(readFileSync("package.json", "utf8"));
const common = { bundle: true, format: "esm", platform: "node", target: "node20", logLevel: "warning" };
// Bundled CommonJS packages call `require` for Node's own modules.
const REQUIRE =
  'import{createRequire as __createRequire}from"node:module";const require=__createRequire(import.meta.url);';

async function compileSchema() {
  const { outputFiles } = await build({
    ...common,
    entryPoints: ["src/assignment/schema.ts"],
    write: false,
    minify: true,
  });
  const { ASSIGNMENT_SCHEMA } = await import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`);
  writeFileSync("assignment.schema.json", `${JSON.stringify(ASSIGNMENT_SCHEMA, null, 2)}\n`);
  const ajv = new Ajv({
    allErrors: true,
    verbose: true,
    coerceTypes: true,
    allowUnionTypes: true,
    code: { source: true, esm: true },
  });
  const contents = standalone(ajv, ajv.compile(ASSIGNMENT_SCHEMA));
  await build({ ...common, stdin: { contents, resolveDir: "." }, outfile: "src/assignment/compiled-schema.js" });
}

rmSync("dist", { recursive: true, force: true });
await compileSchema();
await build({
  ...common,
  entryPoints: { parsegrade: "src/cli/main.ts" },
  outdir: "dist",
  chunkNames: "[name]-[hash]",
  splitting: true,
  mainFields: ["module", "main"],
  define: { VERSION: JSON.stringify(version) },
  banner: { js: `#!/usr/bin/env node\n${REQUIRE}` },
});
await build({
  ...common,
  entryPoints: ["src/web/main.ts"],
  outfile: "dist/self-check.js",
  platform: "browser",
  format: "iife",
  target: "es2022",
  minify: true,
});
chmodSync("dist/parsegrade.js", 0o755);
await build({ ...common, entryPoints: ["src/index.ts"], outfile: "dist/index.js", packages: "external" });
const declarations = ["--declaration", "--emitDeclarationOnly", "--noCheck", "--outDir", "dist/types"];
execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", ...declarations], { stdio: "inherit" });
