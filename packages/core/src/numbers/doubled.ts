/** A copy at twice the length, with zeros in the new half. */
export function doubled<T extends Float64Array | Int32Array | Uint16Array>(array: T): T {
  const larger = new (array.constructor as new (length: number) => T)(2 * array.length);
  larger.set(array);
  return larger;
}
