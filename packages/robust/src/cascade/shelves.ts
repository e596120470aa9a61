// The jobs of each machine in order of size, for finding one near a given size in O(log k).
//
// A shelf is a list of short sorted blocks, so that an insertion shifts one block and not the whole
// machine. New jobs wait in a pile until the shelf is next searched: most arrivals search nothing.
import { type Ledger, NOWHERE } from "@evenkeel/core/internal";

const LONGEST_BLOCK = 64;

/** No such job. */
export const NONE: number = -1;

/** Handles by rising size, then by arrival. The sizes are repeated here, to be close in memory. */
interface Block {
  readonly jobs: number[];
  readonly sizes: number[];
}

interface Shelf {
  /** No block is empty. */
  readonly blocks: Block[];
  readonly pile: number[];
}

export class Shelves {
  /** After `seek`: the largest job of at most that size, and the smallest job above it. */
  below: number = NONE;
  above: number = NONE;

  /** The machines whose jobs have changed since `takeChanged`, and a mark for each. */
  private changed: number[] = [];
  private marked = new Uint8Array();

  private readonly ledger: Ledger;
  private readonly shelves: (Shelf | undefined)[];
  /** Where `locate` stopped. */
  private block = 0;
  private index = 0;

  constructor(ledger: Ledger) {
    this.ledger = ledger;
    this.shelves = new Array<Shelf | undefined>(ledger.machines).fill(undefined);
    for (const job of ledger.jobs()) this.shelf(ledger.homes[job]).pile.push(job);
    this.markAll();
  }

  /** `Ledger.addMachine`, with the shelves kept in step. */
  addMachine(): void {
    this.ledger.addMachine();
    this.shelves.push(undefined);
    this.markAll();
  }

  /** Likewise `Ledger.removeMachine`. */
  removeMachine(machine: number): number[] {
    const lifted = this.ledger.removeMachine(machine);
    this.shelves.splice(machine, 1);
    this.markAll();
    return lifted;
  }

  /** One of the machines that have changed since it was last taken, or `NOWHERE`. */
  takeChanged(): number {
    const machine = this.changed.pop() ?? NOWHERE;
    if (machine !== NOWHERE) this.marked[machine] = 0;
    return machine;
  }

  /** `Ledger.put`, with the shelves kept in step. */
  put(job: number, machine: number): void {
    const { ledger } = this;
    if (ledger.homes[job] !== NOWHERE) this.delete(job, ledger.homes[job]);
    ledger.put(job, machine);
    if (machine === NOWHERE) return;
    this.shelf(machine).pile.push(job);
    this.mark(machine);
  }

  /** Also for a job that has just been struck, whose size and serial the ledger still holds. */
  delete(job: number, machine: number): void {
    const blocks = this.sorted(machine);
    this.locate(blocks, this.ledger.sizes[job], this.ledger.serials[job] - 0.5);
    const { jobs, sizes } = blocks[this.block];
    for (let i = this.index + 1; i < jobs.length; i++) {
      jobs[i - 1] = jobs[i];
      sizes[i - 1] = sizes[i];
    }
    jobs.pop();
    sizes.pop();
    if (jobs.length === 0) blocks.splice(this.block, 1);
    this.mark(machine);
  }

  /** Sets `below` and `above`. With `strictly`, a job of exactly that size counts as above. */
  seek(machine: number, size: number, strictly: boolean = false): void {
    const blocks = this.sorted(machine);
    this.below = this.above = NONE;
    if (blocks.length === 0) return;
    this.locate(blocks, size, strictly ? -1 : Infinity);
    const { block, index } = this;
    const { jobs } = blocks[block];
    if (index < jobs.length) this.above = jobs[index];
    if (index > 0) this.below = jobs[index - 1];
    else if (block > 0) this.below = blocks[block - 1].jobs[blocks[block - 1].jobs.length - 1];
  }

  /** The size of a machine's largest job, or 0. */
  largest(machine: number): number {
    const sizes = this.sorted(machine).at(-1)?.sizes;
    return sizes === undefined ? 0 : sizes[sizes.length - 1];
  }

  private mark(machine: number): void {
    if (this.marked[machine] === 0) this.changed.push(machine);
    this.marked[machine] = 1;
  }

  private markAll(): void {
    this.changed = [...this.shelves.keys()];
    this.marked = new Uint8Array(this.shelves.length).fill(1);
  }

  private shelf(machine: number): Shelf {
    return (this.shelves[machine] ??= { blocks: [], pile: [] });
  }

  private sorted(machine: number): Block[] {
    const { blocks, pile } = this.shelf(machine);
    for (let i = 0; i < pile.length; i++) this.insert(blocks, pile[i]);
    if (pile.length > 0) pile.length = 0;
    return blocks;
  }

  private insert(blocks: Block[], job: number): void {
    const size = this.ledger.sizes[job];
    if (blocks.length === 0) {
      blocks.push({ jobs: [job], sizes: [size] });
      return;
    }
    this.locate(blocks, size, this.ledger.serials[job]);
    const { block, index } = this;
    const { jobs, sizes } = blocks[block];
    sizes.push(size);
    for (let i = jobs.push(job) - 1; i > index; i--) {
      jobs[i] = jobs[i - 1];
      sizes[i] = sizes[i - 1];
    }
    jobs[index] = job;
    sizes[index] = size;
    if (jobs.length <= LONGEST_BLOCK) return;
    const half = LONGEST_BLOCK / 2;
    blocks.splice(block + 1, 0, { jobs: jobs.splice(half), sizes: sizes.splice(half) });
  }

  /** Finds the first job past this size and serial, or else the end of the last block. */
  private locate(blocks: Block[], size: number, serial: number): void {
    let low = 0;
    for (let high = blocks.length - 1; low < high;) {
      const middle = (low + high) >> 1;
      if (this.isPast(blocks[middle], blocks[middle].jobs.length - 1, size, serial)) high = middle;
      else low = middle + 1;
    }
    const block = blocks[low];
    this.block = low;
    low = 0;
    for (let high = block.jobs.length; low < high;) {
      const middle = (low + high) >> 1;
      if (this.isPast(block, middle, size, serial)) high = middle;
      else low = middle + 1;
    }
    this.index = low;
  }

  private isPast({ jobs, sizes }: Block, index: number, size: number, serial: number): boolean {
    return sizes[index] === size ? this.ledger.serials[jobs[index]] > serial : sizes[index] > size;
  }
}
