/** A plain list of numbers. `map` would wrap each fraction in an object, at three times the memory. */
export function numberList(length: number, at: (position: number) => number): number[] {
  const list = new Array<number>(length);
  for (let position = 0; position < length; position++) list[position] = at(position);
  return list;
}
