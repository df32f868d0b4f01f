#!/usr/bin/env node
// Starts the bundled command from the bytecode that the build saved, so that it need not be compiled.
const { createHash } = require("node:crypto");
const { existsSync, readFileSync, statSync, writeFileSync } = require("node:fs");
const { join } = require("node:path");
const { Script } = require("node:vm");

const SEAL_BYTES = 32;
const [filename, cache] = ["command.cjs", "command.cache"].map((name) => join(__dirname, name));
const source = readFileSync(filename, "utf8");

// V8 checks only the source's length and its own version, which releases of Node share. It then runs stale code, or
// crashes. The size of the program tells apart builds of one release.
function sealOf(bytecode) {
  const node = [process.versions, process.platform, process.arch, statSync(process.execPath).size];
  return createHash("sha256").update(JSON.stringify(node)).update(source).update(bytecode).digest();
}

function savedBytecode() {
  if (!existsSync(cache)) return undefined;
  const saved = readFileSync(cache);
  const bytecode = saved.subarray(SEAL_BYTES);
  return sealOf(bytecode).equals(saved.subarray(0, SEAL_BYTES)) ? bytecode : undefined;
}

const script = new Script(`(function(require,__dirname){${source}\n})`, { filename, cachedData: savedBytecode() });
if (process.env.PARSEGRADE_SAVE_BYTECODE) {
  process.on("exit", () => {
    const bytecode = script.createCachedData();
    writeFileSync(cache, Buffer.concat([sealOf(bytecode), bytecode]));
  });
}
script.runInThisContext()(require, __dirname);
