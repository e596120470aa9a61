import type { Method } from "../place/method.js";
import type { Meter } from "../state/meter.js";
import type { Occupancy } from "../state/occupancy.js";
import type { Bill, Origins } from "../state/origins.js";

/** What the caller asks of a rebalance, beside the rules. */
export interface Wish extends Method {
  readonly tolerance: number;
  readonly budget: Bill;
}

/** What all the steps of one rebalance share. */
export interface Change {
  /** Each step resets it to the plan that it starts from. */
  readonly state: Occupancy;
  readonly origins: Origins;
  readonly meter: Meter;
  readonly wish: Wish;
}
