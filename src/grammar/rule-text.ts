import type { Rule } from "./grammar.js";
import { splitWords, type Word } from "./word-splitting.js";

export interface RuleRemark {
  /** Counted from 0 within the rule text. */
  readonly line: number;
  readonly message: string;
}

export interface RuleText {
  readonly rules: readonly (Rule & { readonly line: number })[];
  readonly errors: readonly RuleRemark[];
  /** Places where another reading was possible, with the one taken. */
  readonly doubts: readonly RuleRemark[];
}

interface Alternative {
  readonly head: string;
  readonly words: Word[];
  readonly line: number;
}

const RULE = /^(?:\(?\d+[.)]\s+)?(\S+?)\s*(?:-+>|→|⟶|::=)(.*)$/;
const ARROW = /^(?:-+>|→|⟶|::=)$/;
const EPSILON = /^(?:ε|ϵ|ɛ|λ|eps|epsilon|%empty|\\epsilon|\\varepsilon|''|"")$/i;
const WORD = /'([^\s']+)'(?=[\s|]|$)|"([^\s"]+)"(?=[\s|]|$)|(?<=\s)\|\|(?=\s)|\||[^\s|]+/g;

/** Reads an instructor's rules. `terminals`, when given, settles how run-together symbols split. */
export function readRuleText(text: string, terminals?: readonly string[]): RuleText {
  const errors: RuleRemark[] = [];
  const alternatives = readAlternatives(text, terminals ?? [], errors);
  if (alternatives.length === 0 && errors.length === 0) {
    errors.push({ line: 0, message: "there are no rules. Write one per line, such as `S -> a S | b`" });
  }
  const heads = new Set(alternatives.map(({ head }) => head));
  const splits = splitWords(
    alternatives.map(({ words }) => words),
    heads,
    terminals,
  );
  const doubts: RuleRemark[] = [];
  const seen = new Set<string>();
  const rules = alternatives.map(({ head, words, line }, index) => {
    const { symbols, doubtful, undeclared } = splits[index];
    const written = `${head} -> ${words.map((word) => word.text).join(" ")}`;
    const read = `${head} -> ${symbols.join(" ") || "ε"}`;
    if (doubtful) {
      const count = `${symbols.length} ${symbols.length === 1 ? "symbol" : "symbols"}`;
      doubts.push({
        line,
        message: `\`${written}\` was read as \`${read}\` (${count}). List \`terminals:\` to settle it`,
      });
    }
    for (const word of undeclared) {
      errors.push({ line, message: `\`${word}\` has no rule and is not in \`terminals\`. Add it to one of them` });
    }
    for (const word of words.filter(({ quoted, text }) => quoted && heads.has(text))) {
      errors.push({ line, message: `\`${word.text}\` is both a quoted terminal and a nonterminal. Rename one` });
    }
    if (seen.has(read)) errors.push({ line, message: `\`${read}\` is written twice. Remove one` });
    seen.add(read);
    return { head, body: symbols, line };
  });
  return { rules, errors, doubts };
}

function readAlternatives(text: string, terminals: readonly string[], errors: RuleRemark[]): Alternative[] {
  const alternatives: Alternative[] = [];
  let openAlternative = false;
  text.split("\n").forEach((raw, line) => {
    const content = raw.trim().replace(/[’′]/g, "'");
    if (content === "") return;
    const continued = content.startsWith("|");
    const rule = continued ? undefined : RULE.exec(content);
    const head = rule ? rule[1] : alternatives.at(-1)?.head;
    if (head === undefined || !(rule || continued || openAlternative)) {
      errors.push({
        line,
        message: `\`${content}\` is not a rule. Write one nonterminal, \`->\`, then the alternatives`,
      });
      return;
    }
    if (!rule && openAlternative) alternatives.pop();
    const rightSide = rule ? rule[2] : content.replace(/^\|/, "");
    openAlternative = /(?:^|[^'"])\|$/.test(rightSide);
    alternatives.push({ head, words: [], line });
    for (const [word, single, double] of rightSide.matchAll(WORD)) {
      const { words } = alternatives[alternatives.length - 1];
      const quoted = single ?? double;
      if (quoted !== undefined) words.push({ text: quoted, quoted: true });
      else if (word === "|") alternatives.push({ head, words: [], line });
      else if (terminals.includes(word)) words.push({ text: word, quoted: false });
      else if (ARROW.test(word) || /[^<-]->|→/.test(word)) {
        const fix = "Put each rule on its own line (in YAML, start the block with `|`), or quote a terminal arrow";
        errors.push({ line, message: `this line has a second arrow. ${fix}` });
      } else if (!EPSILON.test(word)) words.push({ text: word, quoted: false });
    }
  });
  return alternatives;
}
