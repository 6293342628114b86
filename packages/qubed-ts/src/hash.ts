/**
 * 32-bit hashes for finding equal subtrees. They only choose a bucket, so no result depends on them.
 * @module
 */

// A seed for each process keeps a file from being made of colliding labels.
const SEED = (Math.random() * 2 ** 32) | 0;

export function mixHash(hash: number, part: number): number {
  const mixed = Math.imul(hash ^ part, 0x9e3779b1);
  return (Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) + 0x1234567) | 0;
}

export function hashText(text: string): number {
  let hash = SEED;
  for (let index = 0; index < text.length; index++) hash = mixHash(hash, text.charCodeAt(index));
  return hash;
}

export function hashNumber(number: number): number {
  return Number.isSafeInteger(number)
    ? mixHash(mixHash(SEED, number | 0), (number / 2 ** 32) | 0)
    : hashText(String(number));
}

/** Gives a `hashText` that remembers: the same long path may come with every identifier. */
export function rememberingHash(): (text: string) => number {
  const hashes = new Map<string, number>();
  return (text) => {
    let hash = hashes.get(text);
    if (hash === undefined) {
      hash = hashText(text);
      hashes.set(text, hash);
    }
    return hash;
  };
}
