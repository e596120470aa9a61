// The jobs of each machine in order of size, for finding one near a given size in O(log k).
//
// A shelf is a list of short sorted blocks, so that an insertion shifts one block and not the whole
// machine. New jobs wait in a pile until the shelf is next searched: most arrivals search nothing.
import { type Ledger, NOWHERE } from "@evenkeel/core/internal";

const LONGEST_BLOCK = 128;

/** No such job. */
export const NONE: number = -1;

interface Shelf {
  /** Handles by rising size, then by arrival. No block is empty. */
  readonly blocks: number[][];
  readonly pile: number[];
}

export class Shelves {
  /** After `seek`: the largest job of at most that size, and the smallest job above it. */
  below: number = NONE;
  above: number = NONE;

  private readonly ledger: Ledger;
  private readonly shelves: (Shelf | undefined)[];
  /** Where `locate` stopped. */
  private block = 0;
  private index = 0;

  constructor(ledger: Ledger) {
    this.ledger = ledger;
    this.shelves = new Array<Shelf | undefined>(ledger.machines).fill(undefined);
    for (const job of ledger.jobs()) this.shelf(ledger.homes[job]).pile.push(job);
  }

  /** `Ledger.put`, with the shelves kept in step. */
  put(job: number, machine: number): void {
    const { ledger } = this;
    if (ledger.homes[job] !== NOWHERE) this.delete(job, ledger.homes[job]);
    if (machine !== NOWHERE) this.shelf(machine).pile.push(job);
    ledger.put(job, machine);
  }

  /** Also for a job that has just been struck, whose size and serial the ledger still holds. */
  delete(job: number, machine: number): void {
    const blocks = this.sorted(machine);
    this.locate(blocks, this.ledger.sizes[job], this.ledger.serials[job] - 0.5);
    if (blocks[this.block].length === 1) blocks.splice(this.block, 1);
    else blocks[this.block].splice(this.index, 1);
  }

  /** Sets `below` and `above`. With `strictly`, a job of exactly that size counts as above. */
  seek(machine: number, size: number, strictly = false): void {
    const blocks = this.sorted(machine);
    this.below = this.above = NONE;
    if (blocks.length === 0) return;
    this.locate(blocks, size, strictly ? -1 : Infinity);
    const { block, index } = this;
    if (index < blocks[block].length) this.above = blocks[block][index];
    if (index > 0) this.below = blocks[block][index - 1];
    else if (block > 0) this.below = blocks[block - 1][blocks[block - 1].length - 1];
  }

  private shelf(machine: number): Shelf {
    return (this.shelves[machine] ??= { blocks: [], pile: [] });
  }

  private sorted(machine: number): number[][] {
    const { blocks, pile } = this.shelf(machine);
    for (let job = pile.pop(); job !== undefined; job = pile.pop()) {
      if (blocks.length === 0) {
        blocks.push([job]);
        continue;
      }
      this.locate(blocks, this.ledger.sizes[job], this.ledger.serials[job]);
      const block = blocks[this.block];
      for (let i = block.push(job) - 1; i > this.index; i--) block[i] = block[i - 1];
      block[this.index] = job;
      if (block.length > LONGEST_BLOCK) {
        blocks.splice(this.block + 1, 0, block.splice(LONGEST_BLOCK / 2));
      }
    }
    return blocks;
  }

  /** Finds the first job past this size and serial, or else the end of the last block. */
  private locate(blocks: number[][], size: number, serial: number): void {
    let low = 0;
    for (let high = blocks.length - 1; low < high;) {
      const middle = (low + high) >> 1;
      if (this.isPast(blocks[middle][blocks[middle].length - 1], size, serial)) high = middle;
      else low = middle + 1;
    }
    const block = blocks[low];
    this.block = low;
    low = 0;
    for (let high = block.length; low < high;) {
      const middle = (low + high) >> 1;
      if (this.isPast(block[middle], size, serial)) high = middle;
      else low = middle + 1;
    }
    this.index = low;
  }

  private isPast(job: number, size: number, serial: number): boolean {
    const own = this.ledger.sizes[job];
    return own > size || (own === size && this.ledger.serials[job] > serial);
  }
}
