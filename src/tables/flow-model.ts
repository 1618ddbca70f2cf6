// Joins a nodes table and an arcs table into a flow problem, and keeps what ties it back to their rows.
import type { Value } from "../common/cells";
import { count, list, quote } from "../common/words";
import type { FlowProblem } from "../problems/flow";
import type { Settings } from "../problems/settings";
import type { ArcsTable } from "./arcs";
import { badCell } from "./grid";
import { requiredColumn } from "./headers";
import type { NameKey } from "./names";
import type { NodesTable } from "./nodes";
import { totalsNote } from "./rows";
import { nearMisses } from "./typos";
import { COST, FROM, LOWER, TO } from "./vocabulary";

export interface FlowModel {
  readonly problem: FlowProblem;
  /** The problem always minimises: −1 turns its costs and prices back into profits. */
  readonly sign: 1 | -1;
  readonly arcs: ArcsTable;
  readonly labels: readonly Value[];
  /** Each listed node's first row in the nodes table. Nodes that only arcs name come after these. */
  readonly nodeRows: readonly number[];
  readonly commodity?: Value;
  readonly notes: readonly string[];
}

const ENTERED = 1;
const LEFT = 2;

function refuseTypos({ problem, arcs, labels }: FlowModel, keys: readonly NameKey[], listed: number): void {
  const { from, to, twoWay, nodeCount } = problem;
  if (keys.every((key, node) => node < listed || typeof key === "number")) return;
  const touched = new Uint8Array(nodeCount);
  const degree = new Int32Array(nodeCount);
  for (let arc = 0; arc < from.length; arc++) {
    // One two-way arc makes a dead end, and a second makes a way through.
    touched[from[arc]] |= twoWay[arc] && degree[from[arc]] > 0 ? ENTERED | LEFT : LEFT;
    touched[to[arc]] |= twoWay[arc] && degree[to[arc]] > 0 ? ENTERED | LEFT : ENTERED;
    degree[from[arc]]++;
    degree[to[arc]]++;
  }
  const nearMiss = nearMisses(keys.slice(0, listed));
  for (let node = listed; node < nodeCount; node++) {
    const key = keys[node];
    const meant = typeof key === "string" && touched[node] !== (ENTERED | LEFT) ? nearMiss(key) : undefined;
    if (meant === undefined) continue;
    const arc = from.findIndex((start, at) => start === node || to[at] === node);
    throw badCell(
      requiredColumn(arcs.layout, from[arc] === node ? FROM : TO),
      arcs.rows[arc],
      `${quote(labels[node])} is not in the nodes table. Did you mean ${quote(labels[meant])}? ` +
        `If it is another place, list it there.`,
    );
  }
}

/** A two-way arc may carry as much backwards as forwards. */
function twoWayBounds(arcs: ArcsTable, twoWay: Uint8Array, sign: number): Float64Array {
  if (!twoWay.includes(1)) return arcs.lower;
  return arcs.lower.map((lower, arc) => {
    if (!twoWay[arc]) return lower;
    const row = arcs.rows[arc];
    const remedy = "Give each direction its own one-way row.";
    if (lower !== 0) {
      throw badCell(
        requiredColumn(arcs.layout, LOWER),
        row,
        `${lower} does not say which way a two-way arc must run. ${remedy}`,
      );
    }
    if (sign * arcs.cost[arc] < 0 && arcs.upper[arc] > 0) {
      const complaint = `at ${arcs.cost[arc]}, a two-way arc would gain by sending flow to and fro. ${remedy}`;
      throw badCell(requiredColumn(arcs.layout, COST), row, complaint);
    }
    return 0 - arcs.upper[arc];
  });
}

function renumbered(ends: Int32Array, nodeOf: Int32Array): Int32Array {
  const nodes = new Int32Array(ends.length);
  for (let arc = 0; arc < ends.length; arc++) nodes[arc] = nodeOf[ends[arc]];
  return nodes;
}

export function flowModel(nodes: NodesTable, arcs: ArcsTable, settings: Settings): FlowModel {
  const notes = [...nodes.notes, ...arcs.notes];
  const [labels, keys, supplies, nodeRows]: [Value[], NameKey[], number[], number[]] = [[], [], [], []];
  const nodeOf = new Int32Array(arcs.names.keys.length).fill(-1);
  nodes.names.keys.forEach((key, name) => {
    const inArcs = arcs.names.find(key);
    const doubtfulSupply = nodes.doubtful.get(name);
    if (inArcs !== undefined) nodeOf[inArcs] = labels.length;
    else if (doubtfulSupply) {
      if (key !== 0) notes.push(totalsNote("nodes", nodes.rows[name]));
      return;
    }
    labels.push(nodes.names.labels[name]);
    keys.push(key);
    supplies.push(doubtfulSupply?.() ?? nodes.supply[name]);
    nodeRows.push(nodes.rows[name]);
  });
  const listed = labels.length;
  arcs.names.keys.forEach((key, name) => {
    if (nodeOf[name] >= 0) return;
    nodeOf[name] = labels.push(arcs.names.labels[name]) - 1;
    keys.push(key);
  });
  if (labels.length > listed) {
    const passing = list(labels.slice(listed).map(String), "and", 20);
    notes.push(`Flow passes through ${count(labels.length - listed, "node")} that only the arcs name: ${passing}.`);
  }

  const sign = settings.maximise ? -1 : 1;
  const twoWay = settings.twoWay ? new Uint8Array(arcs.rows.length).fill(1) : arcs.twoWay;
  const supply = new Float64Array(labels.length);
  supply.set(supplies);
  const problem: FlowProblem = {
    nodeCount: labels.length,
    supply,
    from: renumbered(arcs.from, nodeOf),
    to: renumbered(arcs.to, nodeOf),
    cost: sign > 0 ? arcs.cost : arcs.cost.map((profit) => 0 - profit),
    lower: twoWayBounds(arcs, twoWay, sign),
    upper: arcs.upper,
    twoWay,
    allowUnused: !settings.exactBalance,
    allowUnmet: settings.allowUnmet,
  };
  const model = { problem, sign, arcs, labels, nodeRows, commodity: nodes.commodity, notes } as const;
  refuseTypos(model, keys, listed);
  return model;
}
