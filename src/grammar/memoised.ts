/** As a base class, it makes its subclass put private fields on an object that exists already. */
class Adopter {
  constructor(owner: object) {
    // biome-ignore lint/correctness/noConstructorReturn: this is what the class is for
    return owner;
  }
}

/**
 * Results live in a private field of their argument, where no copy or comparison sees them. A `WeakMap` would do the
 * same, but makes the garbage collector so slow on short-lived grammars that generating them takes twice as long.
 */
class Results extends Adopter {
  readonly #byComputation = new Map<unknown, unknown>();

  static of(owner: object): Map<unknown, unknown> {
    return #byComputation in owner ? owner.#byComputation : new Results(owner).#byComputation;
  }
}

/** Computes once per argument; grammars and all that derives from them are immutable. */
export function memoised<Argument extends object, Result>(
  compute: (argument: Argument) => Result,
): (argument: Argument) => Result {
  return (argument) => {
    const results = Results.of(argument);
    const known = results.get(compute);
    if (known !== undefined || results.has(compute)) return known as Result;
    const result = compute(argument);
    results.set(compute, result);
    return result;
  };
}
