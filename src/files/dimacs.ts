// DIMACS minimum-cost flow files: "p min NODES ARCS", then "n NODE SUPPLY" and "a FROM TO LOWER CAPACITY COST".
import type { Rows } from "../common/cells";
import { badInput } from "../common/errors";
import { quote } from "../common/words";

const SHAPES: Readonly<Record<string, string | undefined>> = {
  p: "p min NODES ARCS",
  n: "n NODE SUPPLY",
  a: "a FROM TO LOWER CAPACITY COST",
};
const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

export function isDimacs(text: string): boolean {
  return /^[ \t]*p[ \t]+[a-z]+[ \t]+\d+[ \t]+\d+/im.test(text);
}

/** The nodes table and the arcs table. */
export function readDimacs(text: string, file: string): [Rows, Rows] {
  const nodes: Rows = [["Node", "Supply"]];
  const arcs: Rows = [["From", "To", "Cost", "Capacity", "Lower"]];
  let declared: number[] | undefined;
  text.split("\n").forEach((line, at) => {
    const [first, ...fields] = line.trim().split(/\s+/);
    const kind = first.toLowerCase();
    if (kind === "" || kind.startsWith("c")) return;
    const refuse = (complaint: string): Error => badInput(`In ${file}, line ${at + 1}: ${quote(line)} ${complaint}`);
    const shape = kind.length === 1 ? SHAPES[kind] : undefined;
    if (!shape) throw refuse("is no DIMACS line. Each starts with c, p, n or a.");
    if (kind === "p" && (declared || fields.at(0)?.toLowerCase() !== "min"))
      throw refuse(`should be the file's one "${shape}".`);
    const texts = kind === "p" ? fields.slice(1) : fields;
    if (texts.length !== (kind === "a" ? 5 : 2) || !texts.every((field) => NUMBER.test(field)))
      throw refuse(`should read "${shape}".`);
    const numbers = texts.map(Number);
    if (kind === "p") {
      declared = numbers;
      return;
    }
    if (!declared) throw refuse('comes before the "p min" line. Move that line up.');
    const [from, to, lower, capacity, cost] = numbers;
    const [nodeCount] = declared;
    const isNode = (node: number): boolean => Number.isInteger(node) && node >= 0 && node <= nodeCount;
    if (!isNode(from) || (kind === "a" && !isNode(to)))
      throw refuse(`names a node beyond the ${nodeCount} that the "p" line declares.`);
    // By custom, a capacity of −1 means unlimited.
    if (kind === "a") arcs.push([from, to, cost, capacity < 0 && capacity < lower ? "" : capacity, lower]);
    else nodes.push(numbers);
  });
  if (declared?.[1] !== arcs.length - 1) {
    throw badInput(`${file} declares ${declared?.[1] ?? "no"} arcs but lists ${arcs.length - 1}. Is the file whole?`);
  }
  return [nodes, arcs];
}
