/** The options of a call, with their defaults filled in. `src/tables/options.ts` names and explains them. */
export type Settings = Readonly<{
  tolerance: number;
  maxIterations: number;
  timeLimit: number;
  maximise: boolean;
  allowUnmet: boolean;
  exactBalance: boolean;
  twoWay: boolean;
  /** Whether a matrix has labels. Left to the matrix itself when undefined. */
  labels: boolean | undefined;
  preconditioner: "switch" | "tree" | "diagonal" | "none";
  step: number;
}>;
