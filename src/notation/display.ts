import { withoutStandIns } from "../grammar/stand-ins.js";

/** An answer laid out for showing: keys, templates and readings are all made of these. */
export type Block = TableBlock | ListBlock | TreeBlock | AutomatonBlock;

export interface DisplayCell {
  readonly text: string;
  /** Matches the `place` of the findings that belong here. */
  readonly place?: string;
}

export interface TableBlock {
  readonly type: "table";
  readonly header: readonly string[];
  readonly rows: readonly (readonly DisplayCell[])[];
}

export interface ListBlock {
  readonly type: "list";
  readonly title?: DisplayCell;
  readonly lines: readonly DisplayCell[];
}

export interface DisplayTree extends DisplayCell {
  readonly children: readonly DisplayTree[];
}

export interface TreeBlock {
  readonly type: "tree";
  readonly root: DisplayTree;
}

/** Only drawn; it repeats what another block says. */
export interface AutomatonBlock {
  readonly type: "automaton";
  readonly states: readonly DisplayCell[];
  readonly edges: readonly (DisplayCell & { readonly from: number; readonly to: number })[];
  /** Another automaton and each state's counterpart in it, so that one layout serves a whole class. */
  readonly guide?: { readonly automaton: AutomatonBlock; readonly counterparts: readonly number[] };
}

export function listOf(texts: readonly string[]): ListBlock {
  return { type: "list", lines: texts.map((text) => ({ text })) };
}

export function tableOf(header: readonly string[], rows: readonly (readonly string[])[]): TableBlock {
  return { type: "table", header, rows: rows.map((row) => row.map((text) => ({ text }))) };
}

/** With the signs themselves in place of their stand-ins. */
export function inTypedSigns(blocks: Block[]): Block[] {
  const cell = <Cell extends DisplayCell>(shown: Cell): Cell => ({ ...shown, text: withoutStandIns(shown.text) });
  const tree = (node: DisplayTree): DisplayTree => ({ ...cell(node), children: node.children.map(tree) });
  return blocks.map((block) => {
    if (block.type === "table") return { ...block, rows: block.rows.map((row) => row.map(cell)) };
    if (block.type === "list")
      return { ...block, title: block.title && cell(block.title), lines: block.lines.map(cell) };
    return block.type === "tree" ? { ...block, root: tree(block.root) } : { ...block, states: block.states.map(cell) };
  });
}
