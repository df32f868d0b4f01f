import type { Kind } from "./kind.js";
import { ambiguity } from "./kinds/ambiguity.js";
import { classify } from "./kinds/classify.js";
import { conflicts } from "./kinds/conflicts.js";
import { derivation } from "./kinds/derivation.js";
import { first, firstFollow, follow } from "./kinds/first-follow.js";
import { handles } from "./kinds/handles.js";
import { itemExamples } from "./kinds/item-examples.js";
import { choice, shortAnswer, trueFalse, written } from "./kinds/keyed.js";
import { ll1Table } from "./kinds/ll1-table.js";
import { ll1Trace } from "./kinds/ll1-trace.js";
import { lrClosure } from "./kinds/lr-closure.js";
import { lrItems } from "./kinds/lr-items.js";
import { lrTable } from "./kinds/lr-table.js";
import { lrTrace } from "./kinds/lr-trace.js";
import { parseTree } from "./kinds/parse-tree.js";
import { precedenceSets } from "./kinds/precedence-sets.js";
import { precedenceTable } from "./kinds/precedence-table.js";
import { precedenceTrace } from "./kinds/precedence-trace.js";
import { rewrite } from "./kinds/rewrite.js";
import { sentences } from "./kinds/sentences.js";
import { shiftReduceTrace } from "./kinds/shift-reduce-trace.js";
import { stateCount } from "./kinds/state-count.js";
import { viablePrefixes } from "./kinds/viable-prefixes.js";

/** Every kind of question. The schema, the commands and the reports all work from this list. */
export const KINDS: readonly Kind[] = [
  first,
  follow,
  firstFollow,
  rewrite,
  ll1Table,
  ll1Trace,
  lrClosure,
  lrItems,
  lrTable,
  lrTrace,
  shiftReduceTrace,
  precedenceSets,
  precedenceTable,
  precedenceTrace,
  derivation,
  handles,
  viablePrefixes,
  itemExamples,
  parseTree,
  ambiguity,
  sentences,
  classify,
  conflicts,
  stateCount,
  choice,
  trueFalse,
  shortAnswer,
  written,
];

/** For a name that the schema has passed. */
export function kindNamed(name: string): Kind<object> {
  return KINDS.find((kind) => kind.name === name) as Kind<object>;
}
