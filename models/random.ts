/** A seeded source of random numbers (xoshiro128**, by Blackman and Vigna). */
export class Random {
  private readonly words = new Uint32Array(4);

  /** The same parts, such as a seed, a date and a purpose, always give the same stream. */
  constructor(...parts: readonly (string | number)[]) {
    let hash = 0x811c9dc5;
    const text = parts.join('\u0000');
    for (let word = 0; word < 4; word++) {
      for (let i = 0; i < text.length; i++) hash = scramble(hash + text.charCodeAt(i));
      this.words[word] = hash = scramble(hash + 0x9e3779b9);
    }
  }

  /** 32 random bits, unsigned. */
  bits(): number {
    const { words } = this;
    const result = Math.imul(rotateLeft(Math.imul(words[1], 5), 7), 9);
    const shifted = words[1] << 9;
    words[2] ^= words[0];
    words[3] ^= words[1];
    words[1] ^= words[2];
    words[0] ^= words[3];
    words[2] ^= shifted;
    words[3] = rotateLeft(words[3], 11);
    return result >>> 0;
  }

  /** Strictly between 0 and 1. */
  uniform(): number {
    return (this.bits() + 0.5) / 2 ** 32;
  }

  /** Standard normal, by Box and Muller's transform. */
  normal(): number {
    return Math.sqrt(-2 * Math.log(this.uniform())) * Math.cos(2 * Math.PI * this.uniform());
  }
}

function rotateLeft(word: number, bits: number): number {
  return (word << bits) | (word >>> (32 - bits));
}

function scramble(word: number): number {
  const first = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  const second = Math.imul(first ^ (first >>> 13), 0xc2b2ae35);
  return second ^ (second >>> 16);
}
