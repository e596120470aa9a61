import { expect, test } from "vitest";
import { floorLog2 } from "../src/binary-scale.js";

test("is exact at every power of two, and just below", () => {
  for (let exponent = -1073, power = 1e-323; exponent <= 1023; exponent++, power *= 2) {
    const below = Math.min(power * (1 - 2 ** -53), power - 5e-324);
    expect([floorLog2(below), floorLog2(power)]).toEqual([exponent - 1, exponent]);
  }
});
