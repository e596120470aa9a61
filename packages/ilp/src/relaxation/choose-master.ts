// A caller's own solver is asked afresh in each round, since `Solver` knows of no warm start.
import { defaultSolver } from "../default-solver.js";
import type { LinearProgram, SolverOptions } from "../program.js";
import { MAX_CELLS, solve, type SolveResult } from "../solve.js";
import type { Budget } from "./budget.js";
import type { MakeMaster, Master } from "./master.js";
import { Simplex } from "./simplex.js";

function masterOnSolver(
  demands: readonly number[],
  penalty: number,
  options: SolverOptions,
): Master {
  const unit = (row: number): number[] => demands.map((_, other) => Number(other === row));
  const columns = demands.map((_, row) => ({ coefficients: unit(row), max: penalty }));

  function ask(program: () => LinearProgram, budget: Budget): SolveResult {
    const cells = columns.length * demands.length;
    if (budget.spent || cells > MAX_CELLS) return { status: "gave-up", reason: "work" };
    // The solver does not say what it spent. This is one pivot for each row.
    budget.spend(cells * demands.length);
    return solve(program(), options);
  }

  const dual = (): LinearProgram => ({ goal: "max", objective: demands, constraints: columns });
  const primal = (): LinearProgram => ({
    goal: "min",
    objective: columns.map(({ max }) => max),
    constraints: demands.map((min, row) => ({
      coefficients: columns.map(({ coefficients }) => coefficients[row]),
      min,
    })),
  });

  return {
    add({ cost, rows, amounts }) {
      const coefficients = demands.map(() => 0);
      rows.forEach((row, i) => (coefficients[row] += amounts[i]));
      columns.push({ coefficients, max: cost });
    },
    solve(budget) {
      const answer = ask(dual, budget);
      if (answer.status === "gave-up") return answer;
      // Zero solves this program, and the penalty bounds it.
      if (answer.status !== "solved") return { status: "gave-up", reason: "wrong-answer" };
      return { status: "solved", objective: answer.objective, prices: answer.values };
    },
    values(budget) {
      const answer = ask(primal, budget);
      return answer.status === "solved" ? answer.values.slice(demands.length) : [];
    },
  };
}

export function chooseMaster(options: Required<SolverOptions>): MakeMaster {
  return options.solver === defaultSolver
    ? (demands, penalty) => new Simplex(demands, penalty)
    : (demands, penalty) => masterOnSolver(demands, penalty, options);
}
