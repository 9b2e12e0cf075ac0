/** Compiles `foothold.wasm`, which it finds beside this module unless it is given. */
export function load(wasm?: ArrayBuffer | Uint8Array | WebAssembly.Module): Promise<Foothold>;

export interface Foothold {
  readonly version: string;
  readonly heuristics: readonly Heuristic[];
  /**
   * Solves the content of an MPS or LP file, plain or gzipped. It blocks its thread while it runs.
   * Rejects with a ModelError, a RangeError for an option that will not do, a TypeError for a wrong
   * argument, or whatever a callback threw.
   */
  solve(model: string | ArrayBuffer | Uint8Array, settings?: Settings): Promise<Result>;
}

export interface Settings {
  /** What messages call the model. */
  name?: string;
  /** As on the command line, such as `"time-limit"`, and the keys that `heuristics` lists. */
  options?: Record<string, string | number | bigint | boolean | readonly string[] | undefined>;
  onIncumbent?(incumbent: Incumbent): void;
  onLog?(line: string, level: "progress" | "warning"): void;
  /** Asked after each callback and each turn of a heuristic. True ends the solve with what it has. Not async. */
  shouldStop?(): boolean;
}

/** A verified solution. The objective is in the model's own sense, constant included. */
export interface Solution {
  objective: number;
  /** A value for each column, in the order of `names`. It is yours to keep. */
  point: Float64Array;
}

export interface Incumbent extends Solution {
  names: readonly string[];
  seconds: number;
  /** The heuristic that found it. */
  source: string;
}

export interface Result {
  status: "optimal" | "feasible" | "infeasible" | "unbounded" | "unknown";
  /** Null without a solution, as is `point`. */
  objective: number | null;
  point: Float64Array | null;
  /** Of the columns. Empty if a limit came before the model was read. */
  names: readonly string[];
  /** No solution is better. Null if it is infinite. */
  bound: number | null;
  /** With the option `pool`, the best solutions that were found. */
  pool: Solution[];
  seconds: number;
  work: number;
  /** Simplex pivots. */
  iterations: number;
  nodes: number;
}

export interface Heuristic {
  name: string;
  help: string;
  options: readonly {
    key: string;
    type: "switch" | "integer" | "number" | "choice";
    values: string;
    default: string;
    help: string;
  }[];
}

/** The message is "NAME:LINE: CAUSE". */
export class ModelError extends Error {
  private constructor();
  /** Counted from 1; null if the fault concerns the whole file. */
  readonly line: number | null;
}
