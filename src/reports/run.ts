// What reports are written from.
import type { PricedPlan, Step } from "../problems/flow";
import type { LogColumn } from "../solvers/progress";
import type { FlowModel } from "../tables/model";
import type { Verdict } from "../verify/verdict";

export interface FlowRun {
  readonly verdict: Verdict;
  readonly method: string;
  readonly iterations: number;
  readonly seconds: number;
  readonly stoppedBecause?: string;
  readonly notes: readonly string[];
  readonly log: {
    readonly columns: readonly LogColumn[];
    readonly rows: readonly (readonly number[])[];
    readonly stepOf: (arc: number) => Step | undefined;
  };
}

export interface SolvedFlow extends FlowRun {
  readonly model: FlowModel;
}

/** A plan that has passed the check. */
export interface Optimum {
  readonly model: FlowModel;
  readonly plan: PricedPlan;
  readonly objective: number;
}
