// The optimum on two machines for whole sizes, by dynamic programming over counts and sums.

/** An oracle for `refereed`. It must be asked once after each arrival, with all sizes so far. */
export function growingOptimum() {
  // Bit s of reachable[c] says that some c jobs add up to s.
  const reachable = [1n];
  let total = 0;
  return (sizes, machines, cap) => {
    const size = sizes.reduce((sum, each) => sum + each, 0) - total;
    total += size;
    if (reachable.length <= (cap ?? Infinity)) reachable.push(0n);
    for (let count = reachable.length - 1; count > 0; count--) {
      reachable[count] |= reachable[count - 1] << BigInt(size);
    }
    const allowed = reachable.slice(Math.max(0, sizes.length - (cap ?? Infinity)));
    const upToHalf = BigInt.asUintN(
      Math.floor(total / 2) + 1,
      allowed.reduce((all, sums) => all | sums),
    );
    const hex = upToHalf.toString(16);
    return total - (4 * (hex.length - 1) + 31 - Math.clz32(parseInt(hex[0], 16)));
  };
}
