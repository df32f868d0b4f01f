import { memoised } from "../grammar/memoised.js";

// A class types the same few cells and lines thousands of times. Results are shared, so nobody may change one.

const MOST_ENTRIES = 20_000;
const LONGEST_KEY = 200;

export function remember<Value>(cache: Map<string, Value>, key: string, compute: (key: string) => Value): Value {
  const known = cache.get(key);
  if (known !== undefined || cache.has(key)) return known as Value;
  const value = compute(key);
  if (cache.size >= MOST_ENTRIES) cache.clear();
  if (key.length <= LONGEST_KEY) cache.set(key, value);
  return value;
}

/** For a function of a text alone. */
export function remembered<Value>(compute: (text: string) => Value): (text: string) => Value {
  const cache = new Map<string, Value>();
  return (text) => remember(cache, text, compute);
}

/** For a function of a text and something lasting, such as a lexicon. Further arguments are told apart by their text. */
export function rememberedFor<Owner extends object, Rest extends unknown[], Value>(
  compute: (owner: Owner, text: string, ...rest: Rest) => Value,
): (owner: Owner, text: string, ...rest: Rest) => Value {
  const cachesOf = memoised((_: Owner) => new Map<string, Map<string, Value>>());
  return (owner, text, ...rest) => {
    const cache = remember(cachesOf(owner), rest.length === 0 ? "" : rest.join("\0"), newCache<Value>);
    return cache.get(text) ?? remember(cache, text, () => compute(owner, text, ...rest));
  };
}

function newCache<Value>(): Map<string, Value> {
  return new Map();
}
