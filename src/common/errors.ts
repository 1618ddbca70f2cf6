/** The two Excel errors that can carry a message: bad input, and no solution. */
export type ErrorCode = "#VALUE!" | "#N/A";

export class NetflowError extends Error {
  constructor(
    readonly code: ErrorCode,
    message: string,
  ) {
    super(message);
    this.name = "NetflowError";
  }
}

export function badInput(message: string): NetflowError {
  return new NetflowError("#VALUE!", message);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
