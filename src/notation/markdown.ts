import type { Block, DisplayTree, TableBlock } from "./display.js";

/** Blocks as Markdown that the readers take back unchanged. */
export function writeMarkdown(blocks: readonly Block[]): string {
  const parts = blocks.flatMap((block): string[] => {
    if (block.type === "table") return [writeTable(block)];
    if (block.type === "tree") return [outline(block.root, "").join("\n")];
    if (block.type === "automaton") return [];
    const lines = block.lines.map(({ text }) => (block.title ? `  ${text}` : text));
    return [[...(block.title ? [`${block.title.text}:`] : []), ...lines].join("\n")];
  });
  return parts.join("\n\n");
}

function writeTable({ header, rows }: TableBlock): string {
  const grid = [header, ...rows.map((row) => row.map(({ text }) => text))].map((row) =>
    row.map((text) => text.replaceAll("|", "\\|")),
  );
  const widths = header.map((_, column) => grid.reduce((width, row) => Math.max(width, row[column].length), 3));
  const line = (cells: readonly string[]): string =>
    `| ${cells.map((text, column) => text.padEnd(widths[column])).join(" | ")} |`;
  return [line(grid[0]), line(widths.map((width) => "-".repeat(width))), ...grid.slice(1).map(line)].join("\n");
}

function outline(tree: DisplayTree, indent: string): string[] {
  return [indent + tree.text, ...tree.children.flatMap((child) => outline(child, `${indent}  `))];
}
