import fc from "fast-check";

/** Seeded choices. A property gets one per run, so a failure is reproduced by the seed that it prints. */
export class Random {
  constructor(private state: number) {}

  below(limit: number): number {
    this.state = (this.state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(this.state ^ (this.state >>> 15), this.state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) % limit;
  }

  chance(share: number): boolean {
    return this.below(1000) < share * 1000;
  }

  pick<Value>(values: readonly Value[]): Value {
    return values[this.below(values.length)];
  }

  shuffle<Value>(values: readonly Value[]): Value[] {
    const rest = [...values];
    return values.map(() => rest.splice(this.below(rest.length), 1)[0]);
  }
}

/** Runs a property on fixed seeds. `PROPERTY_RUNS=20` makes every such test twenty times as thorough. */
export function forSeeds(runs: number, property: (random: Random) => void): void {
  const numRuns = runs * Number(process.env.PROPERTY_RUNS ?? 1);
  fc.assert(
    fc.property(fc.noBias(fc.noShrink(fc.integer())), (seed) => {
      property(new Random(seed));
    }),
    { seed: 2026, numRuns, includeErrorInReport: true },
  );
}

/** Abandons a run whose random case does not fit the property. */
export const assume: (condition: unknown) => asserts condition = (condition) => fc.pre(Boolean(condition));
