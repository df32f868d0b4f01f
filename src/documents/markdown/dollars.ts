const ESCAPED = /\\(?:\$|textdollar)/;
const COMMAND = /\\[a-zA-Z{}]/;

/** Gives each formula between dollars to `show`. Dollars that are end markers stay. */
export function replaceFormulas(text: string, show: (formula: string) => string): string {
  if (text === "$$$" || text === "$$") return "$";
  const dollars = [...text.matchAll(/(?<!\\)\$/g)].map((match) => match.index);
  // Someone who escapes end markers means every bare dollar as a delimiter.
  const allDelimit = ESCAPED.test(text) && dollars.length % 2 === 0;
  const doubledAt = (index: number): boolean => dollars[index + 1] === dollars[index] + 1;
  let [result, copied] = ["", 0];
  const replace = (open: number, close: number, width: number): void => {
    const formula = text.slice(open + width, close).replace(/(?<!\\)\$/g, "\\$");
    result += text.slice(copied, open) + show(formula);
    copied = close + width;
  };
  for (let index = 0; index + 1 < dollars.length; index++) {
    const [open, close] = [dollars[index], dollars[index + 1]];
    if (doubledAt(index)) {
      let end = index + 2;
      while (end < Math.min(dollars.length, index + 20) && (!doubledAt(end) || doubledAt(end + 1))) end++;
      if (dollars[index + 2] === close + 1 && open > 0 && !doubledAt(index + 2)) {
        replace(open, dollars[index + 2], 1);
        index += 2;
      } else if (doubledAt(end)) {
        replace(open, dollars[end], 2);
        index = end + 1;
      } else replace(open, dollars[++index], 1);
    } else if (allDelimit || isFormula(text.slice(open + 1, close), open === 0 && close === text.length - 1)) {
      replace(open, close, 1);
      index++;
    } else if (enclosesEndMarker(text, dollars, index)) {
      replace(open, dollars[index + 2], 1);
      index += 2;
    }
  }
  return result + text.slice(copied);
}

function isFormula(content: string, wholeText: boolean): boolean {
  if (content.trim() === "" || !balanced(content)) return false;
  if (content.length === 1) return content !== "|" || wholeText;
  if (/^\s*(?:[,/\]]|\\\})/.test(content) && !wholeText) return false;
  if (COMMAND.test(content) || (wholeText && /[=>→_^]/.test(content) && !/<\W/.test(content))) return true;
  // `$S   a b$` is a stack and an input.
  return content === content.trim() && !/[\v\t]/.test(content) && (!content.includes("|") || /->|→/.test(content));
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
