import type { Html } from "../reports/html/markup.js";

export function render(target: Element, content: Html): void {
  target.innerHTML = content.source;
}

/** An element that the page itself has put there. */
export function find<Found extends HTMLElement = HTMLElement>(root: ParentNode, selector: string): Found {
  return root.querySelector(selector) as Found;
}
