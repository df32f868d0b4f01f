#!/usr/bin/env node
// Starts the bundled command from the bytecode that the build saved, so that it need not be compiled. Another release
// of V8 rejects that bytecode and compiles the source as usual.
const { existsSync, readFileSync, writeFileSync } = require("node:fs");
const { join } = require("node:path");
const { Script } = require("node:vm");

const [filename, cache] = ["command.cjs", "command.cache"].map((name) => join(__dirname, name));
const script = new Script(`(function(require,__dirname){${readFileSync(filename, "utf8")}\n})`, {
  filename,
  cachedData: existsSync(cache) ? readFileSync(cache) : undefined,
});
if (process.env.PARSEGRADE_SAVE_BYTECODE) process.on("exit", () => writeFileSync(cache, script.createCachedData()));
script.runInThisContext()(require, __dirname);
