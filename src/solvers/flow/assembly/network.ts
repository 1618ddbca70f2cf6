// The network as the caller writes it into this module's memory, and the answer that it reads back.

export let nodeCount = 0;
export let arcCount = 0;

export let from!: StaticArray<i32>;
export let to!: StaticArray<i32>;
export let cost!: StaticArray<f64>;
export let capacity!: StaticArray<f64>;
export let supply!: StaticArray<f64>;

export let flow!: StaticArray<f64>;
/** For a start from a given forest: the arc from each node to its parent, or −1. */
export let parentArc!: StaticArray<i32>;
export let nodePrice!: StaticArray<f64>;
/** 1 for an arc whose reduced cost is zero, as far as the data's own rounding can tell. */
export let tied!: StaticArray<u8>;

export function allocateNetwork(nodes: i32, arcs: i32): void {
  nodeCount = nodes;
  arcCount = arcs;
  from = new StaticArray<i32>(arcs);
  to = new StaticArray<i32>(arcs);
  cost = new StaticArray<f64>(arcs);
  capacity = new StaticArray<f64>(arcs);
  supply = new StaticArray<f64>(nodes);
  flow = new StaticArray<f64>(arcs);
  parentArc = new StaticArray<i32>(nodes).fill(-1);
  nodePrice = new StaticArray<f64>(nodes);
  tied = new StaticArray<u8>(arcs);
}
