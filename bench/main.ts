// `npm run bench -- [SUITE…] [DIMACS FILES…]`. docs/benchmarks.md explains the figures.
import { cpus } from "node:os";
import { basename } from "node:path";
import { readText } from "../src/cli/files";
import { messageOf } from "../src/common/errors";
import { readDimacs } from "../src/files/dimacs";
import { benchAssign } from "./assign";
import { benchLinear, benchMemory, solveMillionArcs } from "./linear";
import { benchMethods } from "./methods";
import { circulation, sparse, transport, type Instance } from "./networks";
import { benchPapers } from "./papers";
import { hasLemon } from "./peers";
import { benchWhatIf } from "./what-if";

function fromFile(file: string): Instance {
  const [nodes, arcs] = readDimacs(readText(file), file);
  return { name: basename(file).replace(/\..*/, "").slice(0, 24), nodes, arcs };
}

const SUITES: Record<string, (files: Instance[]) => Promise<void> | void> = {
  linear: (files) =>
    benchLinear(
      files.length > 0 ? files : [...[10, 12, 14, 16].map(sparse), transport(300, 400), circulation(1000, 50_000)],
    ),
  "what-if": (files) => {
    benchWhatIf(files.length > 0 ? files : [sparse(14)]);
  },
  methods: (files) => {
    benchMethods(files.length > 0 ? files : [sparse(10), sparse(13)]);
  },
  assign: benchAssign,
  memory: benchMemory,
  papers: benchPapers,
};

async function main(args: readonly string[]): Promise<void> {
  if (args[0] === "million") {
    solveMillionArcs();
    return;
  }
  console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.versions.node}`);
  if (!hasLemon)
    console.log("LEMON's dimacs-solver is not installed (Debian: liblemon-utils), so its columns are empty.");
  const named = args.filter((arg) => Object.hasOwn(SUITES, arg));
  const files = args.filter((arg) => !named.includes(arg)).map(fromFile);
  for (const suite of named.length > 0 ? named : Object.keys(SUITES).filter((name) => name !== "papers"))
    await SUITES[suite](files);
}

main(process.argv.slice(2)).catch((error: unknown) => {
  console.error(messageOf(error));
  process.exitCode = 1;
});
