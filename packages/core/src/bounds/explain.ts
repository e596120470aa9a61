import type { BoundReason } from "../types.js";
import { plural, quote } from "../wording.js";

/** The reason for a lower bound as a phrase, safe to print in a terminal. */
export function explainBound(reason: BoundReason): string {
  switch (reason.kind) {
    case "average":
      return "the total, shared evenly";
    case "largest":
      return `job ${quote(reason.id)} alone takes that much`;
    case "crowding": {
      const holders = reason.machines === 1 ? "one machine" : plural(reason.machines, "machine");
      return `${holders} must hold ${reason.jobs} of the ${plural(reason.among, "largest job")}`;
    }
    case "cap": {
      const holders =
        reason.machines === 1
          ? "the machine with the largest job"
          : `the machines with the ${plural(reason.machines, "largest job")}`;
      return `under the cap, ${holders} must take ${plural(reason.others, "more job")}`;
    }
    case "fastest":
      return `the ${plural(reason.jobs, "largest job")}, shared by the ${plural(reason.machines, "strongest machine")}`;
    case "confined":
      return `the rules leave ${plural(reason.jobs, "job")} to ${plural(reason.machines, "machine")}`;
    case "together":
      return `job ${quote(reason.id)} must be together with ${plural(reason.jobs - 1, "other")}`;
    case "weights":
      return "a certificate of weights shows that the jobs do not fit in less";
    case "search":
      return "a search ruled out anything less";
  }
}
