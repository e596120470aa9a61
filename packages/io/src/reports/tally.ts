// Adds up the cases of a report as they are read, so that no reader holds a tree of them.
//
// Each case has an owner: its file, class or package. An owner takes the sum of its cases, unless
// a suite holds nothing else and has a time of its own. That one is better, since concurrent cases
// overlap and hooks belong to no case.
import { addTimes, SKIPPED, type TestTime } from "./report.js";

/** "unrun" was meant to run, but the run stopped first. */
export type Outcome = "passed" | "failed" | "skipped" | "unrun";

/** Reports round a quick case to 0, which would mean unknown. */
const QUICKEST = 0.001;

interface Owner {
  readonly name: string;
  seconds: number;
  cases: Map<string, number> | undefined;
  ran: boolean;
  skipped: boolean;
  unrun: boolean;
  lastFailed: boolean;
}

export class Tally {
  readonly #owners = new Map<string, Owner>();
  /** For each open suite, the seconds of its owners so far. */
  readonly #suites: Map<Owner, number>[] = [];
  #failed = false;

  /** Whether any case so far has failed. */
  get failed(): boolean {
    return this.#failed;
  }

  /** `id` names the case within its owner. Without one the case is the owner. */
  add(name: string, id: string | undefined, seconds: number, outcome: Outcome): void {
    const owner = this.#owner(name);
    // A file that fails to load shows as a case that failed in no time.
    const ran = outcome === "passed" || (outcome === "failed" && seconds > 0);
    this.#credit(owner, ran ? seconds : 0);
    owner.ran ||= ran;
    owner.skipped ||= outcome === "skipped";
    owner.unrun ||= outcome === "unrun";
    if (outcome !== "skipped") owner.lastFailed = outcome === "failed";
    this.#failed ||= outcome === "failed";
    if (id === undefined || !(ran || outcome === "skipped")) return;
    owner.cases ??= new Map();
    owner.cases.set(id, addTimes(owner.cases.get(id), ran ? Math.max(seconds, QUICKEST) : SKIPPED));
  }

  openSuite(): void {
    this.#suites.push(new Map());
  }

  /** `seconds` is the suite's own time, or 0. */
  closeSuite(seconds: number): void {
    const suite = this.#suites.pop();
    for (const [owner, sum] of suite ?? []) {
      this.#credit(owner, suite?.size === 1 && owner.ran && seconds > 0 ? seconds : sum);
    }
  }

  tests(): TestTime[] {
    return Array.from(this.#owners.values(), (owner) => {
      const { name, seconds, cases, ran, skipped, unrun, lastFailed } = owner;
      if (!ran) return { name, seconds: skipped && !unrun && !lastFailed ? SKIPPED : 0 };
      // Runners that stop at a failure leave the rest out, or call it skipped.
      const hinted = lastFailed || (skipped && this.#failed);
      return { name, seconds, cases, stopped: unrun ? "surely" : hinted ? "perhaps" : undefined };
    });
  }

  #owner(name: string): Owner {
    let owner = this.#owners.get(name);
    if (owner === undefined) {
      owner = {
        name,
        seconds: 0,
        cases: undefined,
        ran: false,
        skipped: false,
        unrun: false,
        lastFailed: false,
      };
      this.#owners.set(name, owner);
    }
    return owner;
  }

  #credit(owner: Owner, seconds: number): void {
    const suite = this.#suites.at(-1);
    if (suite === undefined) owner.seconds += seconds;
    else suite.set(owner, (suite.get(owner) ?? 0) + seconds);
  }
}
