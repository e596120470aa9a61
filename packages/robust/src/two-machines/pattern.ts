// Which machine gets which of the small jobs, when they stand in falling order at positions 1, 2, …
//
// A prefix goes to the light machine, to make up for the large jobs. From there to `end` the
// positions alternate, the heavy machine first. All later ones go to the light machine. Whatever a
// full machine is offered goes to the other, so the cap always holds.

export interface Pattern {
  /** The slots that the large jobs leave on each machine. Like the rest, they may be infinite. */
  readonly heavySlots: number;
  readonly lightSlots: number;
  /** The last position of the prefix. */
  readonly prefix: number;
  /** The last position of the alternation. */
  readonly end: number;
}

/** How many of the positions up to this one go to the heavy machine. */
export function heavyCount(pattern: Pattern, position: number): number {
  const offered = Math.ceil(Math.max(0, Math.min(position, pattern.end) - pattern.prefix) / 2);
  return Math.max(Math.min(offered, pattern.heavySlots), position - pattern.lightSlots);
}
