// An optimal plan usually admits many sets of prices. We choose one by rule, from cheapest routes in the
// residual network, so the choice does not depend on the method, or on which optimal plan it found:
// 1. Where spare supply reaches, a price is the cost of bringing one more unit.
// 2. Each other source takes the lowest price, from 0 up, that keeps the plan optimal.
// 3. Where those sources reach, a price is the cost of bringing one more unit from them.
// 4. Every other node takes the lowest price, from 0 up, that keeps the plan optimal.
import { add } from "../common/decimals";
import { DisjointSets } from "./disjoint-sets";
import { backwardCost, forwardCost, type FlowProblem, type Plan, type PricedPlan } from "./flow";
import { Heap } from "./heap";

/** The moves open to a plan, listed by the node they leave: `start[node]` up to `start[node + 1]`. */
interface Moves {
  readonly start: Int32Array;
  readonly target: Int32Array;
  readonly cost: Float64Array;
}

interface MoveList {
  count: number;
  readonly tail: Int32Array;
  readonly head: Int32Array;
  readonly cost: Float64Array;
}

/** Unmet demand can move from one node to another for nothing, by way of an extra last node. */
function openMoves(problem: FlowProblem, { flow, unmet }: Plan): MoveList {
  const { nodeCount, from, to, lower, upper, supply } = problem;
  const most = 2 * (flow.length + nodeCount);
  const moves = { count: 0, tail: new Int32Array(most), head: new Int32Array(most), cost: new Float64Array(most) };
  const open = (tail: number, head: number, cost: number): void => {
    moves.tail[moves.count] = tail;
    moves.head[moves.count] = head;
    moves.cost[moves.count++] = cost;
  };
  for (let arc = 0; arc < flow.length; arc++) {
    if (flow[arc] < upper[arc]) open(from[arc], to[arc], forwardCost(problem, arc, flow[arc]));
    if (flow[arc] > lower[arc]) open(to[arc], from[arc], backwardCost(problem, arc, flow[arc]));
  }
  if (!unmet.some((amount) => amount > 0)) return moves;
  for (let node = 0; node < nodeCount; node++) {
    if (unmet[node] > 0) open(node, nodeCount, 0);
    if (unmet[node] < -supply[node]) open(nodeCount, node, 0);
  }
  return moves;
}

/** The moves into nodes that have no price yet, which are all that a search needs. */
function movesInto(labels: Float64Array, { count, cost }: MoveList, tail: Int32Array, head: Int32Array): Moves {
  const start = new Int32Array(labels.length + 1);
  for (let move = 0; move < count; move++) if (labels[head[move]] === Infinity) start[tail[move]]++;
  for (let node = 0; node < labels.length; node++) start[node + 1] += start[node];
  const kept = start[labels.length];
  const moves = { start, target: new Int32Array(kept), cost: new Float64Array(kept) };
  for (let move = 0; move < count; move++) {
    if (labels[head[move]] !== Infinity) continue;
    const at = --start[tail[move]];
    moves.target[at] = head[move];
    moves.cost[at] = cost[move];
  }
  return moves;
}

/** Only a plan that is not optimal needs more, and the check will then refuse it. */
const MOST_VISITS_PER_NODE = 100;

/**
 * Lowers labels along cheapest routes. The method's own prices make this Dijkstra's search, but they
 * only set the order: a node is visited again if need be, so their rounding cannot reach the result.
 */
function spread({ start, target, cost }: Moves, labels: Float64Array, guide: Float64Array): void {
  const heap = new Heap(labels.length);
  for (let node = 0; node < labels.length; node++) {
    if (labels[node] < Infinity && start[node] < start[node + 1]) heap.offer(node, labels[node] - guide[node]);
  }
  for (let visits = MOST_VISITS_PER_NODE * labels.length; heap.size > 0 && visits > 0; visits--) {
    const node = heap.pop();
    const label = labels[node];
    for (let move = start[node], end = start[node + 1]; move < end; move++) {
      const next = target[move];
      if (label + cost[move] >= labels[next]) continue;
      const offer = add(label, cost[move]);
      const noise = 4 * Number.EPSILON * Math.max(Math.abs(label), Math.abs(offer));
      if (offer >= labels[next] - (Number.isSafeInteger(offer) && Number.isInteger(labels[next]) ? 0 : noise)) continue;
      labels[next] = offer;
      heap.offer(next, offer - guide[next]);
    }
  }
}

/** `guide` holds any optimal prices, and one more for unmet demand. */
export function withPrices(problem: FlowProblem, plan: Plan, guide: Float64Array): PricedPlan {
  const { nodeCount, supply } = problem;
  const moves = openMoves(problem, plan);
  const price = new Float64Array(nodeCount + 1).fill(Infinity);
  const raiseToHighest = (): void => {
    spread(movesInto(price, moves, moves.tail, moves.head), price, guide);
  };
  const giveLowest = (chosen: (node: number) => boolean): void => {
    if (!price.some((value, node) => value === Infinity && chosen(node))) return;
    // Lowest prices are cheapest routes too, with the moves turned round and the signs changed.
    const labels = price.map((value, node) => (value < Infinity ? -value : chosen(node) ? 0 : Infinity));
    spread(movesInto(price, moves, moves.head, moves.tail), labels, guide.map((value) => -value));
    for (let node = 0; node <= nodeCount; node++) if (chosen(node)) price[node] = 0 - labels[node];
  };

  for (let node = 0; node < nodeCount; node++) if (plan.unused[node] > 0) price[node] = 0;
  if (price.includes(0)) raiseToHighest();
  if (supply.some((amount, node) => amount > 0 && price[node] === Infinity)) {
    giveLowest((node) => node < nodeCount && supply[node] > 0);
    raiseToHighest();
  }
  giveLowest((node) => node < nodeCount);
  return { ...plan, price: price.subarray(0, nodeCount) };
}

/**
 * Prices as profits. Changing their sign makes the highest at a source 0; but where they are
 * fixed only up to a constant, as in a part that ships all its supply, the lowest has to be.
 */
export function profitPrices({ nodeCount, from, to, supply }: FlowProblem, plan: PricedPlan): Float64Array {
  const parts = new DisjointSets(nodeCount);
  from.forEach((start, arc) => parts.join(start, to[arc]));
  const dearestSource = new Float64Array(nodeCount);
  const isAnchored = new Uint8Array(nodeCount);
  supply.forEach((amount, node) => {
    const part = parts.find(node);
    if (amount > 0) dearestSource[part] = Math.max(dearestSource[part], plan.price[node]);
    if (plan.unused[node] > 0) isAnchored[part] = 1;
  });
  return plan.price.map((price, node) => add(isAnchored[parts.find(node)] ? 0 : dearestSource[parts.find(node)], -price));
}
