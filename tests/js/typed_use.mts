// tsc must accept this file, and refuse the lines that say so.
import { load, ModelError } from "../../tools/js/foothold.mjs";

export async function objectiveOf(model: Uint8Array): Promise<number | null> {
  const foothold = await load();
  try {
    const result = await foothold.solve(model, {
      options: { "time-limit": 1, presolve: false, heuristic: foothold.heuristics.map(({ name }) => name) },
      onIncumbent: ({ names, point }) => names[0] + point[0].toFixed(),
    });
    // @ts-expect-error: there may be no solution.
    result.point[0];
    // @ts-expect-error: limits go into the options.
    foothold.solve(model, { "time-limit": 1 });
    return result.objective;
  } catch (error) {
    return error instanceof ModelError ? error.line : null;
  }
}
