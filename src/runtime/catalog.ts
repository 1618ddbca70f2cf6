// What NETFLOW offers, for help texts, the pane and NETFLOW.METHODS().
import type { Rows } from "../common/cells";
import { either } from "../common/words";
import { OUTPUTS } from "../reports/outputs";
import { AUTO, METHODS } from "../solvers/methods";
import { OPTIONS } from "../tables/options";
import { METHOD_NAMES } from "./arguments";
import { FLOW_FUNCTIONS } from "./flow-functions";

export function methodRows(): Rows {
  return [
    ["Method", "Algorithm", "Suits"],
    ...[AUTO, ...METHODS].map(({ name, algorithm, suits }) => [name, algorithm, suits]),
  ];
}

/** Fills the $placeholders in the help of `functions/excel.ts`, and the command line's. */
export const HELP_LISTS: Readonly<Record<string, string>> = {
  methods: either(METHOD_NAMES),
  ...Object.fromEntries(
    Object.entries(FLOW_FUNCTIONS).map(([name, { outputs }]) => [
      `${name}Outputs`,
      either(outputs.map((output) => output.name)),
    ]),
  ),
  options: Object.values(OPTIONS)
    .map(({ name }) => name)
    .join(", "),
};

export const REFERENCE: Readonly<Record<string, readonly { name: string; help: string }[]>> = {
  Methods: [AUTO, ...METHODS].map(({ name, algorithm, suits }) => ({ name, help: `${algorithm}. ${suits}` })),
  Outputs: OUTPUTS,
  Options: Object.values(OPTIONS),
};
