// Compiles the simplex kernel to WebAssembly, and wraps it in a module so that no host has to fetch it.
import { writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";

const FOLDER = "src/solvers/flow";

let binary;
const { error } = await asc.main(
  [
    `${FOLDER}/assembly/index.ts`,
    ...["--outFile", "kernel.wasm", "--optimizeLevel", "3", "--shrinkLevel", "0"],
    // A kernel allocates once and is dropped whole, so it needs no collector.
    ...["--runtime", "stub", "--uncheckedBehavior", "always", "--noAssert"],
  ],
  { stderr: process.stderr, writeFile: (_name, contents) => void (binary = contents) },
);
if (error) throw error;
const base64 = Buffer.from(binary).toString("base64");
writeFileSync(`${FOLDER}/kernel-binary.js`, `export const KERNEL_BASE64 = "${base64}";\n`);
