// The state of the out-of-kilter method: the circulation as moves, each arc's two ways, listed by node.
import { add } from "../../common/decimals";
import { Heap } from "../../problems/heap";
import { arcOf, incidence } from "../../problems/incidence";
import type { Network } from "../../problems/network";
import { withTerminal } from "../../problems/shortfall";

export enum Reached {
  /** The tree has closed a cycle. */
  OtherEnd,
  /** The prices alone have brought the arc into kilter. */
  Kilter,
  /** No price would let the tree grow: a supply is cut off. */
  Nothing,
}

/** Of the largest price or inexact cost: reduced costs within this are zero. */
const NOISE = 2 ** -44;

export class KilterGraph {
  objective = 0;
  undelivered = 0;
  treeSize = 0;
  rise = 0;

  private readonly terminal: number;
  private readonly first: Int32Array;
  /** By move: its arc (`~arc` backwards), where it leads, and the move that undoes it. */
  private readonly entries: Int32Array;
  private readonly head: Int32Array;
  private readonly undo: Int32Array;
  private readonly cost: Float64Array;
  private readonly room: Float64Array;
  private readonly forwardMove: Int32Array;

  /** Prices are kept as what they have fallen against the rest, so a dual phase touches only its tree. */
  private readonly price: Float64Array;
  private readonly earlierPrice: Float64Array;
  private readonly noiseFloor: number;
  private tolerance: number;

  private readonly tree: Int32Array;
  private readonly isInTree: Uint8Array;
  private readonly reachedBy: Int32Array;
  /** How far the prices outside must rise before a node joins the tree. */
  private readonly slack: Float64Array;
  private readonly frontier: Heap;

  constructor(private readonly network: Network) {
    const circulation = withTerminal(network);
    const { nodeCount, from, to, cost, capacity } = circulation;
    this.terminal = network.nodeCount;
    ({ start: this.first, entries: this.entries } = incidence(circulation));
    const moves = this.entries.length;
    [this.head, this.undo, this.forwardMove] = [moves, moves, from.length].map((length) => new Int32Array(length));
    [this.cost, this.room] = [new Float64Array(moves), new Float64Array(moves)];
    this.entries.forEach((entry, move) => {
      if (entry >= 0) this.forwardMove[entry] = move;
    });
    for (let back = 0; back < moves; back++) {
      if (this.entries[back] >= 0) continue;
      const arc = ~this.entries[back];
      const forward = this.forwardMove[arc];
      this.undo[forward] = back;
      this.undo[back] = forward;
      this.head[forward] = to[arc];
      this.head[back] = from[arc];
      this.cost[forward] = cost[arc];
      this.cost[back] = -cost[arc];
      this.room[forward] = capacity[arc];
    }
    [this.price, this.earlierPrice] = [new Float64Array(nodeCount), new Float64Array(nodeCount)];
    this.slack = new Float64Array(nodeCount).fill(Infinity);
    [this.tree, this.reachedBy] = [new Int32Array(nodeCount), new Int32Array(nodeCount)];
    this.isInTree = new Uint8Array(nodeCount);
    this.frontier = new Heap(nodeCount);
    this.undelivered = network.supply.reduce((sum, amount) => sum + Math.max(amount, 0), 0);
    this.noiseFloor =
      NOISE * cost.reduce((most, value) => (Number.isInteger(value) ? most : Math.max(most, Math.abs(value))), 0);
    this.tolerance = this.noiseFloor;
  }

  /** The network's own moves, then those that bring a supply in. */
  moves(): number[] {
    const [own, supplies]: number[][] = [[], []];
    this.entries.forEach((_, move) => {
      if (this.arcOf(move) >= 0) own.push(move);
      else if (this.entries[move] >= 0 && this.tail(move) === this.terminal) supplies.push(move);
    });
    return [...own, ...supplies];
  }

  /** −1 for a supply or demand. */
  arcOf(move: number): number {
    const arc = arcOf(this.entries[move]);
    return arc < this.network.from.length ? arc : -1;
  }

  isOutOfKilter(move: number): boolean {
    return this.room[move] > 0 && this.reducedCost(move) < -this.tolerance;
  }

  isTied(arc: number): boolean {
    return Math.abs(this.reducedCost(this.forwardMove[arc])) <= this.tolerance;
  }

  /**
   * Algorithms 2.1 and 2.2, from the head of an out-of-kilter move. Each dual phase is one step of
   * a search by slack: the tree is kept from one to the next, and prices are changed once, at the end.
   */
  growTree(move: number): Reached {
    const { tree, slack, frontier } = this;
    const [goal, enough] = [this.tail(move), -this.reducedCost(move)];
    let reached = Reached.OtherEnd;
    [this.treeSize, this.rise] = [0, 0];
    this.join(this.head[move]);
    for (let scanned = 0; slack[goal] > this.rise;) {
      if (scanned < this.treeSize) {
        this.scan(tree[scanned++], goal);
      } else if (frontier.size === 0 || frontier.lowestKey >= enough - this.tolerance) {
        reached = enough === Infinity ? Reached.Nothing : Reached.Kilter;
        if (enough < Infinity) this.rise = Math.min(enough, frontier.size > 0 ? frontier.lowestKey : enough);
        break;
      } else {
        const node = frontier.pop();
        if (this.isInTree[node]) continue;
        this.rise = slack[node];
        this.join(node);
      }
    }
    this.raisePricesOutside();
    return reached;
  }

  roomRound(move: number): number {
    return this.round(move).reduce((least, step) => Math.min(least, this.room[step]), Infinity);
  }

  sendRound(move: number, amount: number): void {
    const { room, undo, network } = this;
    for (const step of this.round(move)) {
      room[step] = add(room[step], -amount);
      room[undo[step]] = add(room[undo[step]], amount);
      const arc = this.arcOf(step);
      const change = this.entries[step] < 0 ? -amount : amount;
      if (arc < 0) this.undelivered -= change / 2;
      else if (network.cost[arc] === network.penalty) this.undelivered += change;
      else this.objective += network.cost[arc] * change;
    }
  }

  cycle(move: number): Int32Array {
    return Int32Array.from(this.round(move), (step) => this.arcOf(step)).sort();
  }

  /** If prices have grown large enough to hide small costs, takes the reduced costs as costs, to go on from 0. */
  refine(): boolean {
    const { price, cost, head, earlierPrice } = this;
    if (this.tolerance <= 1024 * this.noiseFloor || this.tolerance < this.smallestCost() / 2 ** 20) return false;
    for (let move = 0; move < cost.length; move++) {
      const [start, end] = [price[this.tail(move)], price[head[move]]];
      const fall = start - end;
      // The difference of two doubles is exact once what it dropped is added back.
      const dropped = Math.abs(start) >= Math.abs(end) ? start - fall - end : start - (fall + end);
      cost[move] = cost[move] + fall + dropped;
    }
    price.forEach((value, node) => (earlierPrice[node] += value));
    price.fill(0);
    this.tolerance = this.noiseFloor;
    return true;
  }

  answer(): { flow: Float64Array; price: Float64Array; fallsShort: boolean } {
    const { room, undo, forwardMove } = this;
    const { capacity } = this.network;
    const carried = (move: number): number => room[undo[move]];
    return {
      flow: capacity.map((most, arc) =>
        room[forwardMove[arc]] === 0 ? most : Math.min(carried(forwardMove[arc]), most),
      ),
      price: this.price.slice(0, -1).map((value, node) => value + this.earlierPrice[node]),
      fallsShort: forwardMove.subarray(capacity.length).some((move) => room[move] > 0),
    };
  }

  private smallestCost(): number {
    return this.network.cost.reduce(
      (least, value) => (value === 0 ? least : Math.min(least, Math.abs(value))),
      Infinity,
    );
  }

  private tail(move: number): number {
    return this.head[this.undo[move]];
  }

  /** A supply or demand that is not yet met counts as gaining without limit. */
  private reducedCost(move: number): number {
    if (this.arcOf(move) < 0) return -Infinity;
    return this.cost[move] + this.price[this.tail(move)] - this.price[this.head[move]];
  }

  private join(node: number): void {
    this.slack[node] = this.rise;
    this.isInTree[node] = 1;
    this.tree[this.treeSize++] = node;
  }

  private scan(node: number, goal: number): void {
    const { head, cost, room, price, slack, rise, tolerance, terminal } = this;
    const here = price[node];
    for (let move = this.first[node], end = this.first[node + 1]; move < end; move++) {
      if (room[move] === 0) continue;
      const other = head[move];
      const reduced = other === terminal ? 0 : cost[move] + here - price[other];
      const needed = reduced > tolerance ? rise + reduced : rise;
      // Only a demand leads to the extra node, and only a supply's own cycle goes through it.
      if (needed >= slack[other] || (other === terminal && (goal !== terminal || this.entries[move] < 0))) continue;
      this.reachedBy[other] = move;
      slack[other] = needed;
      if (needed === rise) this.join(other);
      else this.frontier.offer(other, needed);
    }
  }

  private raisePricesOutside(): void {
    const { price, slack, rise } = this;
    let lowest = 0;
    for (let at = 0; at < this.treeSize; at++) {
      const node = this.tree[at];
      price[node] -= rise - slack[node];
      lowest = Math.min(lowest, price[node]);
      slack[node] = Infinity;
      this.isInTree[node] = 0;
    }
    for (const node of this.frontier.clear()) slack[node] = Infinity;
    this.tolerance = Math.max(this.tolerance, -NOISE * lowest);
  }

  private round(move: number): number[] {
    const steps = [move];
    for (let node = this.tail(move); node !== this.head[move]; node = this.tail(this.reachedBy[node]))
      steps.push(this.reachedBy[node]);
    return steps;
  }
}
