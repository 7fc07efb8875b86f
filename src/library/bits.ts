/** Lists of 16-bit codes, stored as differences in blocks, each block with just the bits that it needs. */

const BLOCK = 8;

/** Each code is stored less the one `stride` places before it. A block is a byte for its width, then that many bytes. */
export function packCodes(codes: Uint16Array, stride: number): Uint8Array {
  const bytes = new Uint8Array(Math.ceil(codes.length / BLOCK) * (1 + 2 * BLOCK));
  const zigzags = new Uint16Array(BLOCK);
  let at = 0;
  for (let first = 0; first < codes.length; first += BLOCK) {
    let any = 0;
    for (let k = 0, i = first; k < BLOCK; k++, i++) {
      const difference = i < codes.length ? ((codes[i] - (i < stride ? 0 : codes[i - stride])) << 16) >> 16 : 0;
      zigzags[k] = (difference << 1) ^ (difference >> 15);
      any |= zigzags[k];
    }
    const width = (bytes[at++] = 32 - Math.clz32(any));
    for (let k = 0, held = 0, count = 0; k < BLOCK; k++) {
      held |= zigzags[k] << count;
      for (count += width; count >= 8; count -= 8, held >>>= 8) bytes[at++] = held;
    }
  }
  return bytes.subarray(0, at);
}

export function unpackCodes(bytes: Uint8Array, length: number, stride: number): Uint16Array {
  const codes = new Uint16Array(length);
  for (let i = 0, at = 0; i < length;) {
    const width = bytes[at++];
    for (let k = 0, held = 0, count = 0; k < BLOCK && i < length; k++, i++, held >>>= width, count -= width) {
      for (; count < width; count += 8) held |= bytes[at++] << count;
      const zigzag = held & ((1 << width) - 1);
      codes[i] = ((zigzag >> 1) ^ -(zigzag & 1)) + (i < stride ? 0 : codes[i - stride]);
    }
  }
  return codes;
}
