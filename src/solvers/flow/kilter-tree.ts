// The tree of algorithms 2.1 and 2.2, grown from the head of an out-of-kilter move towards its tail.
// Three savings on the thesis leave its steps as they are. Each node outside keeps its slack, so a dual
// phase is just taking the least. Prices outside rise together, so we note one `rise`, and lower a node's
// price by its share when it leaves the tree. And after a breakthrough, only what was cut off is regrown.
import { Heap } from "../../problems/heap";
import type { KilterGraph } from "./kilter-graph";

export enum Reached {
  /** The tree has closed a cycle. */
  OtherEnd,
  /** The prices alone have brought the arc into kilter. */
  Kilter,
  /** No price would let the tree grow: a supply is cut off. */
  Nothing,
}

export class KilterTree {
  size = 0;
  rise = 0;

  /** Each after its parent. Those before `scanned` have had their moves looked at. */
  private readonly nodes: Int32Array;
  private scanned = 0;
  private readonly isInTree: Uint8Array;
  private readonly reachedBy: Int32Array;
  /** The rise at which a node joined, or can join. */
  private readonly slack: Float64Array;
  /** The nodes that have had a slack, in the tree or out. */
  private readonly seen: Int32Array;
  private seenCount = 0;
  private readonly isSeen: Uint8Array;
  /** Holds the nodes whose slack is below `horizon`. Most of the rest will never join. */
  private readonly frontier: Heap;
  private horizon = 0;

  private breakthroughs = 1;
  private move = 0;
  private goal = 0;
  private enough = 0;

  constructor(private readonly graph: KilterGraph) {
    const count = graph.price.length;
    [this.nodes, this.reachedBy, this.seen] = [count, count, count].map((length) => new Int32Array(length));
    [this.isInTree, this.isSeen] = [new Uint8Array(count), new Uint8Array(count)];
    this.slack = new Float64Array(count).fill(Infinity);
    this.frontier = new Heap(count);
  }

  plant(move: number): void {
    [this.move, this.goal, this.enough] = [move, this.graph.tail(move), -this.graph.reducedCost(move)];
    this.breakthroughs = 1;
    this.reach(this.graph.head[move], move, 0);
  }

  /** The primal phase, with a dual phase whenever it can go no further. */
  grow(): Reached {
    const { slack, frontier } = this;
    while (slack[this.goal] > this.rise) {
      if (this.scanned < this.size) {
        this.scan(this.nodes[this.scanned++]);
        continue;
      }
      if (frontier.size === 0) this.widenHorizon();
      const next = frontier.size > 0 ? frontier.lowestKey : Infinity;
      if (next >= this.enough - this.graph.tolerance) {
        if (this.enough === Infinity) return Reached.Nothing;
        this.rise = Math.min(next, this.enough);
        return Reached.Kilter;
      }
      const node = frontier.pop();
      if (this.isInTree[node]) continue;
      this.rise = next;
      this.join(node);
    }
    return Reached.OtherEnd;
  }

  cycle(): number[] {
    const { graph, reachedBy, move } = this;
    const moves = [move];
    for (let node = this.goal; node !== graph.head[move]; node = graph.tail(reachedBy[node]))
      moves.push(reachedBy[node]);
    return moves;
  }

  /** Drops what hung from the moves that a breakthrough has filled, and finds those nodes' slack again. */
  prune(): void {
    const { graph, nodes, isInTree, reachedBy, slack } = this;
    const hangs = (node: number): boolean =>
      graph.room[reachedBy[node]] > 0 && isInTree[graph.tail(reachedBy[node])] === 1;
    const [size, scanned] = [this.size, this.scanned];
    this.breakthroughs++;
    this.size = 1;
    for (let at = 1; at < size; at++) {
      if (hangs(nodes[at])) nodes[this.size++] = nodes[at];
      else this.leave(nodes[at]);
      if (at < scanned) this.scanned = this.size;
    }
    this.frontier.clear();
    this.horizon = 0;
    const loose: number[] = [];
    for (let at = 0; at < this.seenCount; at++) {
      const node = this.seen[at];
      if (!isInTree[node] && slack[node] < Infinity && !hangs(node)) loose.push(node);
    }
    for (const node of loose) slack[node] = Infinity;
    // Their slacks can be found from either side: take the one with fewer nodes.
    if (loose.length > this.size) this.scanned = 0;
    for (const node of this.scanned > 0 ? loose : []) {
      for (let back = graph.first[node]; back < graph.first[node + 1]; back++) {
        if (isInTree[graph.head[back]] && graph.room[graph.undo[back]] > 0)
          this.consider(graph.head[back], graph.undo[back]);
      }
    }
  }

  /** Brings all prices up to date, and leaves nothing standing. */
  fell(): void {
    for (let at = 0; at < this.size; at++) this.leave(this.nodes[at]);
    for (let at = 0; at < this.seenCount; at++) {
      this.slack[this.seen[at]] = Infinity;
      this.isSeen[this.seen[at]] = 0;
    }
    this.frontier.clear();
    this.size = this.scanned = this.seenCount = this.rise = this.horizon = 0;
  }

  private scan(node: number): void {
    const { first, room, head, cost, price, terminal } = this.graph;
    const { slack } = this;
    const here = slack[node] + price[node];
    for (let move = first[node], end = first[node + 1]; move < end; move++) {
      const other = head[move];
      if (room[move] > 0 && (here + cost[move] - price[other] < slack[other] || other === terminal))
        this.consider(node, move);
    }
  }

  private consider(node: number, move: number): void {
    const { graph, rise } = this;
    const other = graph.head[move];
    const needed = this.slack[node] + graph.cost[move] + graph.price[node] - graph.price[other];
    if (other !== graph.terminal) {
      if (needed < this.slack[other] && this.slack[other] > rise)
        this.reach(other, move, needed > rise + graph.tolerance ? needed : rise);
    } else if (other === this.goal && graph.isForwards(move) && this.slack[other] > rise) {
      // Only a demand leads to the extra node, and only a supply's own cycle goes through it.
      this.reach(other, move, rise);
    }
  }

  private reach(node: number, move: number, slack: number): void {
    if (!this.isSeen[node]) this.seen[this.seenCount++] = node;
    this.isSeen[node] = 1;
    this.reachedBy[node] = move;
    this.slack[node] = slack;
    if (slack === this.rise) this.join(node);
    else if (slack < this.horizon) this.frontier.offer(node, slack);
  }

  private join(node: number): void {
    this.isInTree[node] = 1;
    this.nodes[this.size++] = node;
  }

  private leave(node: number): void {
    this.graph.lowerPrice(node, this.rise - this.slack[node]);
    this.isInTree[node] = 0;
  }

  private widenHorizon(): void {
    const { seen, seenCount, slack, isInTree } = this;
    let nearest = Infinity;
    for (let at = 0; at < seenCount; at++)
      if (slack[seen[at]] < nearest && !isInTree[seen[at]]) nearest = slack[seen[at]];
    this.horizon = nearest + Math.max(4 * (nearest - this.rise), (2 * this.rise) / this.breakthroughs);
    for (let at = 0; at < seenCount && nearest < Infinity; at++) {
      if (slack[seen[at]] <= this.horizon && !isInTree[seen[at]]) this.frontier.offer(seen[at], slack[seen[at]]);
    }
  }
}
