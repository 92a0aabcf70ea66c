import { Random } from '../../models/random.ts';

/** Seeded choices. */
export class Dice extends Random {
  /** A whole number from `least` to `most`. */
  between(least, most) {
    return least + Math.floor(this.uniform() * (most - least + 1));
  }

  oneOf(choices) {
    return choices[this.between(0, choices.length - 1)];
  }

  chance(probability) {
    return this.uniform() < probability;
  }
}
