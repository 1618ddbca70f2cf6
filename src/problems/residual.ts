// The residual network: the moves open to a plan, and cheapest routes along them.
import { add } from "../common/decimals";
import { backwardCost, forwardCost, type FlowProblem, type Plan } from "./flow";
import { Heap } from "./heap";

export const END = -1;

/** The moves as seen from one of their ends: a linked list for each node. */
export interface Lists {
  readonly first: Int32Array;
  readonly next: Int32Array;
  readonly farEnd: Int32Array;
}

export interface Residual {
  readonly cost: Float64Array;
  readonly leaving: Lists;
  readonly entering: Lists;
}

function countMoves({ lower, upper }: FlowProblem, flow: Float64Array): number {
  let count = 0;
  for (let arc = 0; arc < flow.length; arc++) count += Number(flow[arc] < upper[arc]) + Number(flow[arc] > lower[arc]);
  return count;
}

/**
 * Unmet demand can move from one node to another for nothing, by way of an extra node.
 * So can unused supply, by way of a second, if `withUnused`.
 */
export function residual(problem: FlowProblem, { flow, unmet, unused }: Plan, withUnused = false): Residual {
  const { nodeCount, from, to, lower, upper, supply } = problem;
  const hasUnmet = problem.allowUnmet && unmet.some((amount) => amount > 0);
  const most = countMoves(problem, flow) + (hasUnmet || withUnused ? 2 * nodeCount : 0);
  const lists = (): Lists => ({
    first: new Int32Array(nodeCount + 2).fill(END),
    next: new Int32Array(most),
    farEnd: new Int32Array(most),
  });
  const [leaving, entering, cost] = [lists(), lists(), new Float64Array(most)];
  let count = 0;
  const open = (tail: number, head: number, unitCost: number): void => {
    const move = count++;
    cost[move] = unitCost;
    leaving.farEnd[move] = head;
    leaving.next[move] = leaving.first[tail];
    leaving.first[tail] = move;
    entering.farEnd[move] = tail;
    entering.next[move] = entering.first[head];
    entering.first[head] = move;
  };
  for (let arc = 0; arc < flow.length; arc++) {
    if (flow[arc] < upper[arc]) open(from[arc], to[arc], forwardCost(problem, arc, flow[arc]));
    if (flow[arc] > lower[arc]) open(to[arc], from[arc], backwardCost(problem, arc, flow[arc]));
  }
  for (let node = 0; hasUnmet && node < nodeCount; node++) {
    if (unmet[node] > 0) open(node, nodeCount, 0);
    if (unmet[node] < -supply[node]) open(nodeCount, node, 0);
  }
  for (let node = 0; withUnused && problem.allowUnused && node < nodeCount; node++) {
    if (unused[node] > 0) open(nodeCount + 1, node, 0);
    if (unused[node] < supply[node]) open(node, nodeCount + 1, 0);
  }
  return { cost, leaving, entering };
}

/** Only a plan that is not optimal needs more, and the check will then refuse it. */
const MOST_VISITS_PER_NODE = 100;

/**
 * Lowers labels along cheapest routes. With optimal prices as `guide` this is Dijkstra's search, but
 * they only set the order: a node is visited again if need be, so their rounding cannot reach the result.
 */
export class Search {
  private readonly heap: Heap;
  /** Whether a label is no short decimal, so that its last digits depend on the route that gave it. */
  private isInexact = false;

  constructor(
    private readonly cost: Float64Array,
    private readonly lists: Lists,
    readonly labels: Float64Array,
    private guide: Float64Array,
    /** Nodes whose labels stay as they are. */
    private readonly fixed: Uint8Array,
  ) {
    this.heap = new Heap(labels.length);
  }

  startAt(node: number): void {
    this.heap.offer(node, this.labels[node] - this.guide[node]);
  }

  /** Offers a node the label `before + cost`, which it takes if that is lower by more than rounding. */
  offer(node: number, before: number, cost: number): void {
    const label = add(before, cost);
    const known = this.labels[node];
    const isExact = label === Math.floor(label) && known === Math.floor(known) && Math.abs(label) < 2 ** 53;
    if (label >= known - (isExact ? 0 : 4 * Number.EPSILON * Math.max(Math.abs(before), Math.abs(label)))) return;
    this.labels[node] = label;
    if (!isExact && Math.round(label * 1e9) / 1e9 !== label) this.isInexact = true;
    this.startAt(node);
  }

  /** Runs until every label is final or, if `wanted` is given, until those nodes' are. */
  run(wanted?: ReadonlySet<number>): void {
    const { heap, labels, guide } = this;
    const waiting = new Set(wanted);
    let horizon = Infinity;
    for (let visits = MOST_VISITS_PER_NODE * labels.length; heap.size > 0 && visits > 0; visits--) {
      const node = heap.pop();
      const distance = labels[node] - guide[node];
      this.visit(node);
      if (distance > horizon) return;
      if (waiting.size > 0 && waiting.delete(node) && waiting.size === 0) {
        horizon = distance + 1e-9 * guide.reduce((most, price) => Math.max(most, Math.abs(price)), Math.abs(distance));
      }
    }
  }

  /** As `run`, but not even the last digits depend on the guide: of routes that tie, a fixed one counts. */
  runRepeatably(wanted?: ReadonlySet<number>): void {
    const { labels, cost, fixed } = this;
    const { first, next, farEnd } = this.lists;
    const seeds = labels.slice();
    this.run(wanted);
    if (!this.isInexact) return;
    this.run();
    const found = labels.slice();
    const ties = (label: number, node: number, size: number): boolean => label - found[node] <= 1e-11 * size;
    const queue = [...seeds.keys()].filter(
      (node) => seeds[node] < Infinity && ties(seeds[node], node, Math.abs(seeds[node])),
    );
    labels.fill(Infinity);
    for (const node of queue) labels[node] = seeds[node];
    for (const node of queue) {
      for (let move = first[node]; move !== END; move = next[move]) {
        const [other, label] = [farEnd[move], add(labels[node], cost[move])];
        if (
          labels[other] < Infinity ||
          fixed[other] ||
          !ties(label, other, Math.abs(labels[node]) + Math.abs(cost[move]))
        )
          continue;
        labels[other] = label;
        queue.push(other);
      }
    }
    // Those routes only nearly tie. One more search, now from a fixed start, takes up the difference.
    labels.set(labels.map((label, node) => (label < Infinity ? label : found[node])));
    this.guide = labels.slice();
    for (let node = 0; node < labels.length; node++) if (labels[node] < Infinity) this.startAt(node);
    this.run();
  }

  private visit(node: number): void {
    const { labels, cost, fixed } = this;
    const { first, next, farEnd } = this.lists;
    const label = labels[node];
    for (let move = first[node]; move !== END; move = next[move]) {
      const other = farEnd[move];
      if (label + cost[move] < labels[other] && fixed[other] === 0) this.offer(other, label, cost[move]);
    }
  }
}
