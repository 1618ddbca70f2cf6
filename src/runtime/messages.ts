// What passes between the add-in's page and its worker.
import type { Rows } from "../common/cells";
import type { ErrorCode } from "../common/errors";
import type { FunctionName } from "./engine";

export interface Request {
  readonly name: FunctionName;
  readonly args: readonly unknown[];
}

export type Reply = { readonly rows: Rows } | { readonly code: ErrorCode; readonly message: string };
