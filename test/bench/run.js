// Node 20 does not run TypeScript, so the benchmark is bundled first.
import { build } from "esbuild";

const outfile = "node_modules/.cache/bench.mjs";
await build({
  entryPoints: ["test/bench/bench.ts"],
  outfile,
  bundle: true,
  format: "esm",
  platform: "node",
  packages: "external",
});
await import(`../../${outfile}`);
