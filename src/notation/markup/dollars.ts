const ESCAPED = /\\(?:\$|textdollar)/;

/** Removes the dollars that delimit maths and keeps those that are end markers. */
export function stripMathDelimiters(text: string): string {
  if (text === "$$$" || text === "$$") return "$";
  const dollars = [...text.matchAll(/(?<!\\)\$/g)].map((match) => match.index);
  // Someone who escapes end markers means every bare dollar as a delimiter.
  if (ESCAPED.test(text) && dollars.length % 2 === 0) return text.replace(/(?<!\\)\$/g, "");
  const delimiters = new Set<number>();
  const doubledAt = (index: number): boolean => dollars[index + 1] === dollars[index] + 1;
  for (let index = 0; index + 1 < dollars.length; index++) {
    const [open, close] = [dollars[index], dollars[index + 1]];
    if (doubledAt(index)) {
      if (text.length === 2 || (dollars[index + 2] === close + 1 && open > 0 && !doubledAt(index + 2))) {
        delimiters.add(open).add(dollars[index + 2]);
        index += 2;
      } else {
        delimiters.add(open).add(close);
        index++;
      }
    } else if (isMath(text.slice(open + 1, close), open === 0 && close === text.length - 1)) {
      delimiters.add(open).add(close);
      index++;
    } else if (enclosesEndMarker(text, dollars, index)) {
      delimiters.add(open).add(dollars[index + 2]);
      index += 2;
    }
  }
  return text.replace(/\$/g, (dollar, position: number) => (delimiters.has(position) ? "" : dollar));
}

function isMath(content: string, wholeText: boolean): boolean {
  if (content.trim() === "" || !balanced(content)) return false;
  if (content.length === 1) return true;
  if (/^\s*(?:[,/\]]|\\\})/.test(content) && !wholeText) return false;
  if (/\\[a-zA-Z{}]/.test(content) || (wholeText && /[=>→_^]/.test(content))) return true;
  return content === content.trim();
}

/** As in `$FOLLOW(A) = {a, $}$`, where the middle dollar was not escaped. */
function enclosesEndMarker(text: string, dollars: readonly number[], index: number): boolean {
  if (index + 2 >= dollars.length) return false;
  const opening = text.slice(dollars[index] + 1, dollars[index + 1]);
  return (
    /^[^\s,}][^}]*\{[^}]*$/.test(opening.slice(0, 300)) && balanced(text.slice(dollars[index], dollars[index + 2]))
  );
}

function balanced(content: string): boolean {
  let depth = 0;
  for (const [brace] of content.matchAll(/(?<!\\)[{}]/g)) {
    depth += brace === "{" ? 1 : -1;
    if (depth < 0) return false;
  }
  return depth === 0;
}
