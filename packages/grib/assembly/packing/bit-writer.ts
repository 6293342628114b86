// A stream of bits, highest first.

let cursor: usize = 0;
let pending: u64 = 0;
let pendingBits: u32 = 0;

export function startBits(out: usize): void {
  cursor = out;
  pending = 0;
  pendingBits = 0;
}

// `value` must fit in `bits`, which is at most 32.
export function putBits(value: u32, bits: u32): void {
  pending = (pending << bits) | value;
  pendingBits += bits;
  if (pendingBits >= 32) {
    pendingBits -= 32;
    store<u32>(cursor, bswap<u32>(<u32>(pending >> pendingBits)));
    cursor += 4;
  }
}

// Pads the last octet with zeros, and gives the address after it. May write three octets further.
export function finishBits(): usize {
  store<u32>(cursor, bswap<u32>(<u32>(pending << (32 - pendingBits))));
  return cursor + ((pendingBits + 7) >> 3);
}
