// `netflow/functions`: the sheet's functions for programs. Arrays of rows in, a promise of rows out.
import type { Range, Rows } from "../src/common/cells";
import { Engine, type FunctionName } from "../src/runtime/engine";

export type { Cell, Range, Rows, Value } from "../src/common/cells";
export { NetflowError, type ErrorCode } from "../src/common/errors";

/** The name of a method or of an output. */
export type Word = string | null | undefined;
/** Text such as `"goal=max; unmet=allow"`, or rows of a name and a value. */
export type Options = string | Range | null | undefined;

const engine = new Engine();

function call(name: FunctionName, args: readonly unknown[]): Promise<Rows> {
  return new Promise((resolve) => {
    resolve(engine.call(name, args));
  });
}

/**
 * Moves one commodity from supply to demand at least cost.
 * Rejects with a `NetflowError`: `#VALUE!` for bad input, `#N/A` when there is no solution.
 */
export function solve(nodes: Range, arcs: Range, method?: Word, output?: Word, options?: Options): Promise<Rows> {
  return call("solve", [nodes, arcs, method, output, options]);
}

/** The methods, and what each suits. */
export function methods(): Promise<Rows> {
  return call("methods", []);
}
