// What breaking each row costs a local search, in units of its temperature.
//
// A cell's weight grows while the cell stays broken, and fades while it holds. So the search may
// pass through broken plans, and is driven out of those that it would otherwise settle in.
import type { Occupancy } from "../state/occupancy.js";
import type { Proposals } from "./proposals.js";

const FIRST = 6;
const LEAST = 1;
const MOST = 1e12;
const GROWTH = 1.25;
const FADING = 0.98;

/** Weights under which no load is worth a soft fault, and no soft fault a hard one. */
export function strictWeights({ table, model }: Occupancy): Float64Array {
  const weights = new Float64Array(table.cellAt[model.rows.length]);
  table.soft.forEach((soft, row) =>
    weights.fill(soft ? 1e60 : 1e120, table.cellAt[row], table.cellAt[row + 1]),
  );
  return weights;
}

export class Penalties {
  readonly weights: Float64Array;
  private readonly state: Occupancy;

  constructor(state: Occupancy) {
    this.state = state;
    this.weights = new Float64Array(state.table.cellAt[state.model.rows.length]).fill(FIRST);
  }

  /** Multiplies every weight, and raises it to at least `floor`. */
  stiffen(factor: number, floor: number): void {
    const { weights } = this;
    for (let cell = 0; cell < weights.length; cell++) {
      weights[cell] = Math.max(floor, Math.min(MOST, weights[cell] * factor));
    }
  }

  /** Adjusts the weights to the plan as it stands, and returns units that could mend it. */
  review(proposals: Proposals, fade: boolean): number[] {
    const { state, weights } = this;
    const { table, model, homes } = state;
    const culprits: number[] = [];
    for (let cell = 0; fade && cell < weights.length; cell++) {
      weights[cell] = Math.max(LEAST, weights[cell] * FADING);
    }
    if (state.isClean) return culprits;
    const raise = (row: number, cell: number): void => {
      // Where a soft row and a hard one cannot both hold, the soft one must give way.
      weights[cell] = Math.min(table.soft[row] ? MOST / 1e4 : MOST, weights[cell] * GROWTH);
    };
    const isBroken = (row: number, place: number): boolean =>
      state.breach(row, place, state.amount(row, place)) > 0;
    for (let row = 0; row < model.rows.length; row++) {
      const [first, end] = [table.cellAt[row], table.cellAt[row + 1]];
      let broken = false;
      for (let place = 0; table.kept[row] === 1 && place < end - first; place++) {
        if (!isBroken(row, place)) continue;
        broken = true;
        raise(row, first + place);
        if (!model.rows[row].jobs) for (const unit of proposals.unitsOn(place)) culprits.push(unit);
      }
      if (table.kept[row] === 1 && !broken) continue;
      const known = culprits.length;
      for (let at = table.memberAt[row]; at < table.memberAt[row + 1]; at++) {
        const unit = table.members[at];
        const wanted = broken && table.demands[row] > 0;
        if (wanted || isBroken(row, table.place(row, homes[unit]))) culprits.push(unit);
      }
      if (table.kept[row] === 0 && culprits.length > known) raise(row, first);
    }
    return culprits;
  }
}
