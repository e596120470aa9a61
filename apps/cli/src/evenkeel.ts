#!/usr/bin/env node
// The entry point. Compiling the bundle of main.ts takes as long as starting Node, so the build
// stores V8's compiled code beside it. Any other release of Node finds none, and compiles anew.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";

const filename = join(__dirname, "main.js");

export const cacheFile: string = join(
  __dirname,
  `main-${process.version}-${process.platform}-${process.arch}.cache`,
);

export const script: Script = new Script(readFileSync(filename, "latin1"), {
  filename,
  cachedData: existsSync(cacheFile) ? readFileSync(cacheFile) : undefined,
});

script.runInThisContext()(require);
