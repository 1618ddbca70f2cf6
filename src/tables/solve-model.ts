// SOLVE: a nodes table and an arcs table, joined into a flow problem.
import type { Value } from "../common/cells";
import { count, list, quote } from "../common/words";
import type { FlowProblem } from "../problems/flow";
import { sameValues } from "../problems/network";
import type { Settings } from "../problems/settings";
import { arcSource, type ArcsTable } from "./arcs";
import { badCell } from "./grid";
import { requiredColumn } from "./headers";
import { signedCosts, type FlowModel } from "./model";
import type { NameKey } from "./names";
import type { NodesTable } from "./nodes";
import { totalsNote } from "./rows";
import { refuseTwoWayGains, twoWayBounds } from "./two-way";
import { nearMisses } from "./typos";
import { FROM, TO } from "./vocabulary";

const ENTERED = 1;
const LEFT = 2;

function refuseTypos({ problem, labels }: FlowModel, arcs: ArcsTable, keys: readonly NameKey[], listed: number): void {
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

function renumbered(ends: Int32Array, nodeOf: Int32Array): Int32Array {
  const nodes = new Int32Array(ends.length);
  for (let arc = 0; arc < ends.length; arc++) nodes[arc] = nodeOf[ends[arc]];
  return nodes;
}

/** While only amounts change, the nodes keep their numbers, and later steps can tell by the very arrays. */
const lastEnds = new WeakMap<ArcsTable, { nodeOf: Int32Array; from: Int32Array; to: Int32Array }>();

function endsOf(arcs: ArcsTable, nodeOf: Int32Array): { from: Int32Array; to: Int32Array } {
  let ends = lastEnds.get(arcs);
  if (!ends || !sameValues(ends.nodeOf, nodeOf)) {
    ends = { nodeOf, from: renumbered(arcs.from, nodeOf), to: renumbered(arcs.to, nodeOf) };
    lastEnds.set(arcs, ends);
  }
  return ends;
}

export function solveModel(nodes: NodesTable, arcs: ArcsTable, settings: Settings): FlowModel {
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
    const passing = list(labels.slice(listed), "and", 20);
    notes.push(`Flow passes through ${count(labels.length - listed, "node")} that only the arcs name: ${passing}.`);
  }

  const sign = settings.maximise ? -1 : 1;
  const { twoWay, lower } = twoWayBounds(arcs, settings);
  refuseTwoWayGains(arcs, twoWay, sign);
  const supply = new Float64Array(labels.length);
  supply.set(supplies);
  const { from, to } = endsOf(arcs, nodeOf);
  const problem: FlowProblem = {
    nodeCount: labels.length,
    supply,
    from,
    to,
    cost: signedCosts(arcs.cost, sign),
    lower,
    upper: arcs.upper,
    twoWay,
    allowUnused: !settings.exactBalance,
    allowUnmet: settings.allowUnmet,
  };
  const model: FlowModel = {
    origin: { kind: "solve" },
    problem,
    sign,
    arcs: arcSource(arcs),
    labels,
    nodeRows,
    commodity: nodes.commodity,
    notes,
  };
  refuseTypos(model, arcs, keys, listed);
  return model;
}
