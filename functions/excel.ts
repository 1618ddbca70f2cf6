// The sheet's functions. The build turns these comments into Excel's metadata, and fills their
// $placeholders from the tables of methods, outputs and options.
import type { Rows } from "../src/common/cells";
import { NetflowError } from "../src/common/errors";
import type { FunctionName } from "../src/runtime/engine";
import { WorkerQueue } from "../src/runtime/worker-queue";

const queue = new WorkerQueue(
  () => new Worker(/* webpackChunkName: "worker" */ new URL("../src/runtime/worker.ts", import.meta.url)),
);

/** A cell with an error arrives as an object, which would not survive the trip to the worker. */
function plain(argument: unknown): unknown {
  if (Array.isArray(argument))
    return argument.some((item) => typeof item === "object") ? argument.map(plain) : argument;
  return argument instanceof CustomFunctions.Error ? argument.code : argument;
}

async function call(
  name: FunctionName,
  args: readonly unknown[],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<Rows> {
  const cancellation = new AbortController();
  invocation.onCanceled = (): void => {
    cancellation.abort();
  };
  try {
    return await queue.call({ name, args: args.map(plain) }, cancellation.signal);
  } catch (error) {
    if (!(error instanceof NetflowError)) throw error;
    const { invalidValue, notAvailable } = CustomFunctions.ErrorCode;
    // Excel shows a message only for its own class of error, which is no Error.
    // eslint-disable-next-line @typescript-eslint/only-throw-error
    throw new CustomFunctions.Error(error.code === "#VALUE!" ? invalidValue : notAvailable, error.message);
  }
}

/**
 * Moves one commodity from supply to demand at least cost.
 * @customfunction
 * @cancelable
 * @param nodes The nodes table, with its headers: Node, Supply, Demand.
 * @param arcs The arcs table, with its headers: From, To, Cost and, if needed, Capacity, Lower, Two way.
 * @param [method] $methods. An output may stand here instead.
 * @param [output] $outputs. The first is the default.
 * @param [options] Text such as "goal=max; unmet=allow", or a range of names and values: $options.
 * @returns The plan, or the output asked for.
 */
export function solve(
  nodes: unknown[][],
  arcs: unknown[][],
  method: string,
  output: string,
  options: unknown[][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return call("solve", [nodes, arcs, method, output, options], invocation);
}

/**
 * Lists the methods, and what each suits.
 * @customfunction
 * @cancelable
 * @returns A row for each method.
 */
export function methods(invocation: CustomFunctions.CancelableInvocation): Promise<unknown[][]> {
  return call("methods", [], invocation);
}
