import { type Grammar, type GrammarSymbol, isNonterminal, type Production } from "../grammar/grammar.js";

/** A leaf has no production. It is a terminal, or a nonterminal of a sentential form. */
export interface ParseTree {
  readonly symbol: GrammarSymbol;
  readonly production?: Production;
  readonly children: readonly ParseTree[];
}

export type Order = "leftmost" | "rightmost";

export function leavesOf(tree: ParseTree): GrammarSymbol[] {
  return tree.production ? tree.children.flatMap(leavesOf) : [tree.symbol];
}

/** The number of productions used, which is the length of any derivation. */
export function sizeOf(tree: ParseTree): number {
  return tree.children.reduce((size, child) => size + sizeOf(child), tree.production ? 1 : 0);
}

export function sameTree(left: ParseTree, right: ParseTree): boolean {
  return (
    left.symbol === right.symbol &&
    left.production === right.production &&
    left.children.every((child, index) => sameTree(child, right.children[index]))
  );
}

/** The sentential forms of the tree's derivation, from its root to its leaves. */
export function derivationOf(tree: ParseTree, order: Order): GrammarSymbol[][] {
  const forms = [[tree.symbol]];
  const isOpen = ({ production }: ParseTree): boolean => production !== undefined;
  for (let frontier = [tree]; frontier.some(isOpen); ) {
    const position = order === "leftmost" ? frontier.findIndex(isOpen) : frontier.findLastIndex(isOpen);
    frontier = frontier.toSpliced(position, 1, ...frontier[position].children);
    forms.push(frontier.map(({ symbol }) => symbol));
  }
  return forms;
}

/** Where a derivation in this order must expand next; -1 in a sentence. */
export function nextToExpand(grammar: Grammar, form: readonly GrammarSymbol[], order: Order): number {
  const isOpen = (symbol: GrammarSymbol): boolean => isNonterminal(grammar, symbol);
  return order === "leftmost" ? form.findIndex(isOpen) : form.findLastIndex(isOpen);
}

/** The production that turns one form into the next by expanding at `position`, if there is one. */
export function productionAt(
  grammar: Grammar,
  from: readonly GrammarSymbol[],
  to: readonly GrammarSymbol[],
  position: number,
): Production | undefined {
  return grammar.productionsOf[from[position]]?.find(
    ({ body }) =>
      from.length - 1 + body.length === to.length &&
      from.toSpliced(position, 1, ...body).every((symbol, index) => symbol === to[index]),
  );
}
