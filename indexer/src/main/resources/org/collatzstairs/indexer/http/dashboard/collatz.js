// The map, forwards and backwards, in BigInt.

export const parentOf = (x) => (x & 1n ? 3n * x + 1n : x >> 1n);

/** In ascending order. The tree ends at 1, which is therefore no child of 4. */
export const childrenOf = (x) => (x % 6n === 4n && x > 4n ? [(x - 1n) / 3n, 2n * x] : [2n * x]);

/** Each [step, value] from n down to 1. */
export function* orbitOf(n) {
  for (let x = BigInt(n), step = 0; ; x = parentOf(x), step++) {
    yield [step, x];
    if (x === 1n) return;
  }
}
