/** Why the simplex kernel returned. Compiled on both sides of the WebAssembly boundary. */
export enum Outcome {
  Optimal,
  Paused,
  Unbounded,
}
