/**
 * Finds the smallest of a row of keys as they change, in O(log n) per change. A tie goes to the
 * lowest index, so the winner depends on the keys alone and a restored scheduler finds the same.
 */
export class Tournament {
  private readonly leaves: number;
  /** The winning key and its index at each node; the root is node 1. */
  private readonly keys: Float64Array;
  private readonly winners: Int32Array;

  constructor(count: number, key: (index: number) => number) {
    let leaves = 1;
    while (leaves < count) leaves *= 2;
    this.leaves = leaves;
    this.keys = new Float64Array(2 * leaves);
    this.winners = new Int32Array(2 * leaves);
    for (let index = 0; index < leaves; index++) {
      this.keys[leaves + index] = index < count ? key(index) : Infinity;
      this.winners[leaves + index] = index;
    }
    for (let node = leaves - 1; node > 0; node--) {
      const child = 2 * node + Number(this.keys[2 * node + 1] < this.keys[2 * node]);
      this.keys[node] = this.keys[child];
      this.winners[node] = this.winners[child];
    }
  }

  /** The index of the smallest key, or -1 if all are `Infinity`. */
  get winner(): number {
    return this.keys[1] === Infinity ? -1 : this.winners[1];
  }

  /** `Infinity` takes the index out of the running. */
  set(index: number, key: number): void {
    const { keys, winners } = this;
    let node = this.leaves + index;
    keys[node] = key;
    while ((node >>= 1) > 0) {
      const child = 2 * node + Number(keys[2 * node + 1] < keys[2 * node]);
      if (winners[node] === winners[child] && winners[node] !== index) return;
      keys[node] = keys[child];
      winners[node] = winners[child];
    }
  }

  /** Writes the indexes of the smallest finite keys into `into`, in order. Returns how many. */
  leaders(into: Int32Array, most: number = into.length): number {
    const frontier = [1];
    let found = 0;
    while (found < most && frontier.length > 0) {
      let best = 0;
      for (let i = 1; i < frontier.length; i++)
        if (this.beats(frontier[i], frontier[best])) best = i;
      const top = frontier[best];
      if (this.keys[top] === Infinity) break;
      frontier[best] = frontier[frontier.length - 1];
      frontier.pop();
      into[found++] = this.winners[top];
      for (let node = this.leaves + this.winners[top]; node !== top; node >>= 1) {
        frontier.push(node ^ 1);
      }
    }
    return found;
  }

  private beats(a: number, b: number): boolean {
    const { keys, winners } = this;
    return keys[a] < keys[b] || (keys[a] === keys[b] && winners[a] < winners[b]);
  }
}
