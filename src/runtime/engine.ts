// The way every call takes: cells → tables → problem → solver → verify → reports → cells.
// It remembers tables and solves, so that cells which ask for different outputs of one model share the work.
import type { Rows } from "../common/cells";
import { NetflowError, badInput, messageOf } from "../common/errors";
import { FLOW_OUTPUTS, report } from "../reports/outputs";
import type { SolvedFlow } from "../reports/run";
import { ARCS_SCHEMA, readArcs, type ArcsTable } from "../tables/arcs";
import { flowModel } from "../tables/flow-model";
import { sameCells, toGrid, toRange, type Grid } from "../tables/grid";
import { isHeadedAs } from "../tables/headers";
import { NODES_SCHEMA, readNodes, type NodesTable } from "../tables/nodes";
import { readChoices } from "./arguments";
import { Cache, type Shelf } from "./cache";
import { methodRows } from "./catalog";
import { solveFlow } from "./solve-flow";

export type FunctionName = "solve" | "methods";

export interface Answer {
  readonly rows: Rows;
  /** False when the rows, such as a summary's, tell of a problem with no solution. */
  readonly isSolved: boolean;
}

interface Read<T> {
  readonly grid: Grid;
  readonly table: T;
  readonly bytes: number;
}

interface Solve {
  readonly nodes: NodesTable;
  readonly arcs: ArcsTable;
  readonly choices: string;
  readonly solved: SolvedFlow;
}

const CACHE_BYTES = 256 * 2 ** 20;
// Upper estimates of the typed arrays and names that go with each row, and of a thinned log.
const TABLE_BYTES_PER_ROW = 80;
const SOLVE_BYTES_PER_ROW = 80;
const LOG_BYTES = 40_000;

export class Engine {
  readonly cache: Cache;
  private readonly nodeTables: Shelf<Read<NodesTable>>;
  private readonly arcTables: Shelf<Read<ArcsTable>>;
  private readonly solves: Shelf<Solve>;

  constructor(cacheBytes: number = CACHE_BYTES) {
    this.cache = new Cache(cacheBytes);
    this.nodeTables = this.cache.shelf();
    this.arcTables = this.cache.shelf();
    this.solves = this.cache.shelf();
  }

  call(name: FunctionName, args: readonly unknown[]): Rows {
    return this.answer(name, args).rows;
  }

  /** Throws nothing but a NetflowError, the only kind whose message reaches a cell. */
  answer(name: FunctionName, args: readonly unknown[]): Answer {
    try {
      return this[name](args);
    } catch (error) {
      if (error instanceof NetflowError) throw error;
      throw Object.assign(new NetflowError("#N/A", `NETFLOW failed: ${messageOf(error)}.`), { cause: error });
    }
  }

  private methods(): Answer {
    return { rows: methodRows(), isSolved: true };
  }

  private solve([nodeRange, arcRange, ...rest]: readonly unknown[]): Answer {
    const { method, output, settings } = readChoices(
      rest,
      FLOW_OUTPUTS.map(({ name }) => name),
    );
    const nodes = this.read(this.nodeTables, "nodes", nodeRange, (grid) => {
      if (isHeadedAs(grid, ARCS_SCHEMA) && !isHeadedAs(grid, NODES_SCHEMA)) {
        throw badInput("The first table holds arcs. Give the nodes table first, then the arcs table.");
      }
      return readNodes(grid);
    });
    const arcs = this.read(this.arcTables, "arcs", arcRange, readArcs);
    const choices = [method, ...Object.values(settings)].join();
    let solve = this.solves.find(
      (old) => old.nodes === nodes.table && old.arcs === arcs.table && old.choices === choices,
    );
    if (!solve) {
      const model = flowModel(nodes.table, arcs.table, settings);
      const solved = { model, ...solveFlow(model.problem, method, settings).run };
      // A solve keeps its tables alive, so it answers for their bytes too.
      const bytes = nodes.bytes + arcs.bytes + SOLVE_BYTES_PER_ROW * (nodes.grid.height + arcs.grid.height) + LOG_BYTES;
      solve = this.solves.keep({ nodes: nodes.table, arcs: arcs.table, choices, solved }, bytes);
    }
    return { rows: report(FLOW_OUTPUTS, output, solve.solved), isSolved: solve.solved.verdict.status === "optimal" };
  }

  private read<T>(shelf: Shelf<Read<T>>, name: string, argument: unknown, reader: (grid: Grid) => T): Read<T> {
    const range = toRange(name, argument);
    const known = shelf.find(({ grid }) => sameCells(grid, range));
    if (known) return known;
    const grid = toGrid(name, range);
    const bytes = grid.bytes + TABLE_BYTES_PER_ROW * grid.height;
    return shelf.keep({ grid, table: reader(grid), bytes }, bytes);
  }
}
