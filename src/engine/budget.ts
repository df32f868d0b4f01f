/** A search ran past its bound. */
export class OutOfWork extends Error {
  constructor() {
    super("the search reached its work bound");
  }
}

/** Counts steps, never time, so that a search ends the same way on every machine. */
export class Budget {
  constructor(private left = 1_000_000) {}

  spend(steps = 1): void {
    this.left -= steps;
    if (this.left < 0) throw new OutOfWork();
  }
}

/** The result, or nothing if the search ran past its bound. */
export function withinBound<Result>(search: () => Result): Result | undefined {
  try {
    return search();
  } catch (error) {
    if (error instanceof OutOfWork) return undefined;
    throw error;
  }
}

/** The first few values. Running out of work ends the list early, unless it is still empty. */
export function take<Value>(values: Iterable<Value>, count: number): Value[] {
  const taken: Value[] = [];
  try {
    for (const value of values) if (taken.push(value) >= count) break;
  } catch (error) {
    if (!(error instanceof OutOfWork) || taken.length === 0) throw error;
  }
  return taken;
}
