// The boundary with the simplex kernel in `assembly/`. Each kernel has a memory of its own, dropped with it.
import { arcsWhere } from "../../problems/forest";
import { prohibitiveCost, type Network } from "../../problems/network";
import type { Claim } from "./claim";
import { KERNEL_BASE64 } from "./kernel-binary";
import type { Outcome } from "./outcome";

type Address = "from" | "to" | "cost" | "capacity" | "supply" | "flow" | "nodePrice" | "tied";
type Figure = "pivots" | "objective" | "undelivered" | "enteredArc" | "leftArc" | "lastAmount";

type Exports = Record<Address | Figure, { readonly value: number }> & {
  readonly memory: WebAssembly.Memory;
  allocate(nodes: number, arcs: number): void;
  adoptForest(): void;
  makeFeasible(bigM: number, penalty: number): void;
  beginPrimal(): void;
  primalSimplex(pauseAt: number): Outcome;
  markRay(): void;
  writeAnswer(): number;
};

let compiled: WebAssembly.Module | undefined;

function instantiate(): Exports {
  compiled ??= new WebAssembly.Module(Uint8Array.from(atob(KERNEL_BASE64), (byte) => byte.charCodeAt(0)));
  const abort = (): never => {
    throw new RangeError("the network does not fit in memory");
  };
  return new WebAssembly.Instance(compiled, { env: { abort } }).exports as unknown as Exports;
}

export class Kernel {
  readonly wasm = instantiate();

  constructor(private readonly network: Network) {
    const { wasm } = this;
    const arcs = network.from.length;
    wasm.allocate(network.nodeCount, arcs);
    for (const name of ["from", "to"] as const)
      new Int32Array(wasm.memory.buffer, wasm[name].value, arcs).set(network[name]);
    for (const name of ["cost", "capacity", "supply"] as const)
      this.reals(name, network[name].length).set(network[name]);
    wasm.adoptForest();
    wasm.makeFeasible(prohibitiveCost(network.cost, network.nodeCount), network.penalty);
  }

  /** The arcs of the cycle that made the primal method return Unbounded. */
  ray(): Int32Array {
    this.wasm.markRay();
    const marks = this.marks();
    return arcsWhere(marks.length, (arc) => marks[arc] === 1).slice();
  }

  claim(kind: Claim["kind"]): Claim {
    const fallsShort = this.wasm.writeAnswer() > 0;
    const flow = this.reals("flow", this.network.from.length).slice();
    const price = this.reals("nodePrice", this.network.nodeCount).slice();
    return { kind, flow, price, tied: this.marks().slice(), fallsShort };
  }

  private reals(name: Address, length: number): Float64Array {
    return new Float64Array(this.wasm.memory.buffer, this.wasm[name].value, length);
  }

  private marks(): Uint8Array {
    return new Uint8Array(this.wasm.memory.buffer, this.wasm.tied.value, this.network.from.length);
  }
}
