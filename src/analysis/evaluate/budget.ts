// The one limit on the check's work. Everything that it does is paid for here, and nothing refills it.

/** Steps for any app, and for each character of its source. The largest apps tried use under half of this. */
const base = 1_000_000;
const perCharacter = 2;

export const outOfBudget = 'the check ran out of its budget';

export class Budget {
  #left: number;
  /** What the piece of work in progress has to leave for the others. */
  #reserve = 0;
  /** How many shares are open. Code is followed only within one, and looking up what has been found is free. */
  #shares = 0;

  constructor(characters: number) {
    this.#left = base + perCharacter * characters;
  }

  get isSpent(): boolean {
    return this.#left <= 0;
  }

  /** Throws, and takes all that the work in progress may have, if that is less than `steps`. */
  spend(steps: number): void {
    if (!this.#shares) return;
    this.#left -= steps;
    if (this.#left > this.#reserve) return;
    this.#left = Math.min(this.#reserve, this.#left + steps);
    throw new Error(outOfBudget);
  }

  /** Lets one piece of work have half of what is left to its caller, so that a runaway cuts off only itself. */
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
