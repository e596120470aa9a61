// Streams of sizes for the two-machine tests, and ways to play them.
import { seededRandom } from "@evenkeel/core/internal";
import { refereed } from "../../../../test/support/referee.js";

export const times = (size, count) => new Array(count).fill(size);

/** Streams of `length` whole sizes, by the name of their shape. `top` is a typical large size. */
export function wholeStreams(length, top, seed) {
  const random = seededRandom(seed);
  const upTo = (most) => Math.floor(random() * (most + 1));
  const draw = (size, count = length) => Array.from({ length: count }, (_, i) => size(i));
  const led = (first, size) => [...first, ...draw(size, length - first.length)];
  const tail = () => Math.min(top * 20, Math.floor(random() ** -1.2));
  const lead = Math.ceil(length * top * (0.1 + 0.4 * random()));
  return {
    uniform: draw(() => upTo(top)),
    heavyTail: draw(tail),
    rising: draw(tail).sort((a, b) => a - b),
    falling: draw(tail).sort((a, b) => b - a),
    mostlyZeros: draw(() => (random() < 0.8 ? 0 : upTo(top))),
    oneLarge: led([lead], () => upTo(top)),
    threeLarge: led([lead, lead >> 1, lead >> 2], () => upTo(top)),
    largeThenLess: led([lead], (i) => (i < length / 2 ? top : upTo(top >> 1))),
    largeThenMore: led([lead], (i) => (i < length / 2 ? upTo(2) : top - upTo(1))),
    largeLast: led([lead], () => upTo(top)).reverse(),
  };
}

/** Plays sizes under the referee, and returns the size that each arrival moved. */
export function play(scheduler, sizes, best) {
  const referee = refereed(scheduler, best);
  return sizes.map((size, id) =>
    referee.add(id, size).moves.reduce((sum, move) => sum + sizes[move.id], 0),
  );
}
