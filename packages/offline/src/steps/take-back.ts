// Makes the state's plan resemble the old one. A unit goes back alone, or in exchange for one that
// is cheaper to have away, wherever that breaks no rule and takes no load further from its band.
import { isAllowed } from "@evenkeel/core/internal";
import { strictWeights } from "../ruled/penalties.js";
import type { Bands } from "./bands.js";
import type { Change } from "./change.js";

const MOST_PASSES = 8;
/** A unit that wants to go back asks this many of the strangers there to swap, and of the rest. */
const ASKED = 32;

/** `bands` are by machine. Unless it may `displace`, no unit that stayed at home is touched. */
export function takeBack(
  { state, origins, meter }: Change,
  { lows, highs }: Bands,
  displace: boolean = true,
): void {
  const { homes, model } = state;
  const { allowed, units } = model;
  const weights = strictWeights(state);
  const [first, second] = origins.byCost ? [0, 1] : [1, 0];

  function keepsBand(machine: number, size: number, jobs: number): boolean {
    const [before, after] = [state.load(machine), state.load(machine, size, jobs)];
    return after <= Math.max(before, highs[machine]) && after >= Math.min(before, lows[machine]);
  }

  function goBack(unit: number, other: number, to: number): boolean {
    const from = homes[unit];
    const size = units.sizes[unit] - (other < 0 ? 0 : units.sizes[other]);
    const jobs = state.jobsIn(unit) - (other < 0 ? 0 : state.jobsIn(other));
    if (!keepsBand(from, -size, -jobs) || !keepsBand(to, size, jobs)) return false;
    const rise =
      origins.rise(unit, other, from, to, first, second) ||
      origins.rise(unit, other, from, to, second, first);
    if (rise >= 0 || (other >= 0 && !isAllowed(allowed?.[other], from))) return false;
    if (state.strain(unit, other, to, weights, 0) > 0) return false;
    state.exchange(unit, other, to);
    return true;
  }

  /** The smallest are asked first. */
  function swapBack(unit: number, others: number[], to: number, pass: number): boolean {
    const stride = Math.ceil(others.length / ASKED);
    for (let i = others.length - 1 - ((unit + pass) % stride); i >= 0; i -= stride) {
      if (homes[others[i]] === to && goBack(unit, others[i], to)) return true;
    }
    return false;
  }

  for (let pass = 0, changed = true; changed && pass < MOST_PASSES; pass++) {
    const lists = Array.from({ length: 2 * model.machines }, (): number[] => []);
    const away: number[] = [];
    for (let unit = 0; unit < homes.length; unit++) {
      const origin = origins.of(unit);
      lists[2 * homes[unit] + +(origin === homes[unit])].push(unit);
      if (origin >= 0 && origin !== homes[unit] && isAllowed(allowed?.[unit], origin))
        away.push(unit);
    }
    meter.spend(4 * homes.length + 4 * ASKED * away.length);
    changed = false;
    for (const unit of away) {
      const to = origins.of(unit);
      if (homes[unit] === to) continue;
      const done =
        goBack(unit, -1, to) ||
        swapBack(unit, lists[2 * to], to, pass) ||
        (displace && swapBack(unit, lists[2 * to + 1], to, pass));
      changed ||= done;
    }
  }
}
