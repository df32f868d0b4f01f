import { type Grammar, type GrammarSymbol, memoised } from "../grammar/grammar.js";
import { closure, isKernelItem } from "./lr-item.js";
import { type Automaton, type LrState, lr0Automaton, MOST_STATES, TooManyStates } from "./lr0-automaton.js";
import { membersOf, only, type TerminalSet } from "./terminal-set.js";

/** A lookahead set as a function of the kernel's: some fixed terminals, and all those of certain kernel items. */
interface Recipe {
  readonly spontaneous: TerminalSet;
  readonly inherited: readonly number[];
}

/** How lookaheads flow through one LR(0) state; the same for every LR(1) state with that core. */
interface CorePlan {
  readonly recipes: readonly Recipe[];
  readonly recipeOfItem: readonly number[];
  /** For each transition, the recipes of the target's kernel items. */
  readonly exits: readonly { symbol: GrammarSymbol; core: number; recipes: readonly number[] }[];
}

/** The canonical collection. A state is hashed as its core and its kernel's lookaheads, so no closure is taken twice. */
export const lr1Automaton = memoised((grammar: Grammar): Automaton => {
  const cores = lr0Automaton(grammar);
  const plans = planCores(grammar, cores);
  const setNumbers = new Map<TerminalSet, number>();
  const numberOf = (set: TerminalSet): number => {
    if (!setNumbers.has(set)) setNumbers.set(set, setNumbers.size);
    return setNumbers.get(set) as number;
  };

  const kernels = [{ core: 0, lookaheads: [only(grammar.end)] }];
  const statesOfCore = cores.map(() => new Map<number | string, number>());
  const states: LrState[] = [];
  for (const kernel of kernels) {
    const { recipes, recipeOfItem, exits } = plans[kernel.core];
    const sets = recipes.map(({ spontaneous, inherited }) =>
      inherited.reduce((set, position) => set | kernel.lookaheads[position], spontaneous),
    );
    const numbers = sets.map(numberOf);
    const transitions = new Map<GrammarSymbol, number>();
    for (const exit of exits) {
      const key =
        exit.recipes.length === 1 ? numbers[exit.recipes[0]] : exit.recipes.map((recipe) => numbers[recipe]).join();
      let target = statesOfCore[exit.core].get(key);
      if (target === undefined) {
        target = kernels.push({ core: exit.core, lookaheads: exit.recipes.map((recipe) => sets[recipe]) }) - 1;
        statesOfCore[exit.core].set(key, target);
      }
      transitions.set(exit.symbol, target);
    }
    if (kernels.length > MOST_STATES) throw new TooManyStates();
    states.push({
      items: cores[kernel.core].items,
      lookaheads: recipeOfItem.map((recipe) => sets[recipe]),
      transitions,
    });
  }
  return states;
});

function planCores(grammar: Grammar, cores: Automaton): CorePlan[] {
  const kernels = cores.map(({ items }) => items.filter((item) => isKernelItem(grammar, item)));
  const firstProbe = grammar.end + 1;
  return cores.map(({ items, transitions }, core) => {
    // Closing with a dummy terminal on each kernel item shows where that item's lookaheads go.
    const probes = kernels[core].map((_, position) => only(firstProbe + position));
    const flows = closure(grammar, { items: kernels[core], lookaheads: probes }).lookaheads ?? [];
    const distinct = [...new Set(flows)];
    const recipeOfItem = flows.map((flow) => distinct.indexOf(flow));
    return {
      recipes: distinct.map((flow) => ({
        spontaneous: BigInt.asUintN(firstProbe, flow),
        inherited: membersOf(flow >> BigInt(firstProbe)),
      })),
      recipeOfItem,
      exits: [...transitions].map(([symbol, target]) => ({
        symbol,
        core: target,
        recipes: kernels[target].map((item) => recipeOfItem[items.indexOf(item - 1)]),
      })),
    };
  });
}
