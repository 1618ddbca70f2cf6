// The one table of methods. Help, the pane, NETFLOW.METHODS() and the docs all come from it.
import type { Network } from "../problems/network";
import type { Basis, Claim, FlowSolver, Task } from "./flow/claim";
import { dsimp, dsimpFrom } from "./flow/dsimp";
import { kilter } from "./flow/kilter";
import { psimp } from "./flow/psimp";
import { affineScaling } from "./interior/affine-scaling";
import { dualAffine } from "./interior/dual-affine";
import { byCholesky, byConjugateGradients, byGaussSeidel } from "./interior/normal-equations";
import { primalAffine } from "./interior/primal-affine";

export interface Method {
  readonly name: string;
  readonly algorithm: string;
  readonly suits: string;
  readonly solve: FlowSolver;
  /** Goes on from an earlier basis, or gives up. */
  readonly resume?: (network: Network, task: Task, start: Basis) => Claim | undefined;
  /** What chooses among tied plans, and what its iterations are called. */
  readonly ties: readonly [FlowSolver, string];
}

const BY_PRIMAL_PIVOTS = [psimp, "primal simplex pivot"] as const;

const PSIMP: Method = {
  name: "psimp",
  algorithm: "Primal network simplex",
  suits: "Linear flow of any size: the fastest from cold.",
  solve: psimp,
  resume: (network, task, start) => psimp(network, { ...task, start }),
  ties: BY_PRIMAL_PIVOTS,
};

const DSIMP: Method = {
  name: "dsimp",
  algorithm: "Dual network simplex",
  suits: "What-ifs on supplies, demands and bounds.",
  solve: dsimp,
  resume: dsimpFrom,
  ties: [dsimp, "dual simplex pivot"],
};

function interior(name: string, algorithm: string, suits: string, solve: FlowSolver): Method {
  return { name, algorithm, suits, solve, ties: BY_PRIMAL_PIVOTS };
}

export const METHODS: readonly Method[] = [
  PSIMP,
  DSIMP,
  {
    name: "kilter",
    algorithm: "Out-of-kilter",
    suits: "Up to some thousands of nodes.",
    solve: kilter,
    ties: [kilter, "out-of-kilter iteration"],
  },
  interior(
    "pafim",
    "Primal affine scaling, with sparse Cholesky",
    "Small or grid-like networks.",
    affineScaling(primalAffine, byCholesky),
  ),
  interior(
    "dafim",
    "Dual affine scaling, with sparse Cholesky",
    "Small or grid-like networks.",
    affineScaling(dualAffine, byCholesky),
  ),
  interior(
    "pgrad",
    "Primal affine scaling, with conjugate gradients",
    "Networks too tangled for Cholesky.",
    affineScaling(primalAffine, byConjugateGradients),
  ),
  interior(
    "dgrad",
    "Dual affine scaling, with conjugate gradients",
    "Networks too tangled for Cholesky.",
    affineScaling(dualAffine, byConjugateGradients),
  ),
  interior(
    "pgauss",
    "Primal affine scaling, with Gauss–Seidel",
    "Study, on a dozen nodes: beyond that it may stall.",
    affineScaling(primalAffine, byGaussSeidel),
  ),
];

export const AUTO = {
  name: "auto",
  algorithm: "The default",
  suits: "Any problem: it picks the fastest method that suits.",
};

export function chooseMethod(name: string): Method {
  return METHODS.find((method) => method.name === name) ?? PSIMP;
}

/** The methods to try from an earlier basis, in order. While costs stand, its prices are still feasible. */
export function methodsToResume(name: string, costsChanged: boolean): Method[] {
  if (name !== AUTO.name) return [chooseMethod(name)];
  return costsChanged ? [PSIMP] : [{ ...DSIMP, ties: BY_PRIMAL_PIVOTS }, PSIMP];
}
