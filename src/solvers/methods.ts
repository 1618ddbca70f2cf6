// The one table of methods. Help, the pane, NETFLOW.METHODS() and the docs all come from it.
import type { Network } from "../problems/network";
import type { Claim } from "./flow/claim";
import { psimp } from "./flow/psimp";
import type { Progress } from "./progress";

export interface Method {
  readonly name: string;
  readonly algorithm: string;
  readonly suits: string;
  readonly solve: (network: Network, progress: Progress) => Claim;
}

const PSIMP: Method = {
  name: "psimp",
  algorithm: "Primal network simplex",
  suits: "Linear flow of any size.",
  solve: psimp,
};

export const METHODS: readonly Method[] = [PSIMP];

export const AUTO = {
  name: "auto",
  algorithm: "The default",
  suits: "Any problem: it picks the fastest method that suits.",
};

export function chooseMethod(name: string): Method {
  return METHODS.find((method) => method.name === name) ?? PSIMP;
}
