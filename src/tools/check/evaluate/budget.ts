// The one limit on the check's work. Each step of the check is subtracted from it, and it is never refilled.

/** Steps for any app, and for each character of its source. The largest apps tried use under half of this. */
const base = 1_000_000;
const perCharacter = 2;

export const outOfBudget = 'the check ran out of its budget';

export class Budget {
  #left: number;
  /** How many steps the piece of work in progress has to leave for the others. */
  #reserve = 0;
  /** How many calls of `share` are in progress. Outside them no code is followed, so `spend` charges nothing. */
  #shares = 0;

  constructor(characters: number) {
    this.#left = base + perCharacter * characters;
  }

  get isSpent(): boolean {
    return this.#left <= 0;
  }

  /** Subtracts `steps`. If the work in progress has too few left, this uses up its share and throws. */
  spend(steps: number): void {
    if (!this.#shares) return;
    this.#left -= steps;
    if (this.#left > this.#reserve) return;
    this.#left = Math.min(this.#reserve, this.#left + steps);
    throw new Error(outOfBudget);
  }

  /**
   * Runs one piece of work with half of the steps that its caller has left, so that endless work cannot starve the
   * rest.
   */
  share<R>(work: () => R): R {
    const outer = this.#reserve;
    this.#reserve = Math.floor((this.#left + outer) / 2);
    this.#shares++;
    try {
      return work();
    } finally {
      this.#shares--;
      this.#reserve = outer;
    }
  }
}
