import type { Kind } from "./kind.js";
import { first, firstFollow, follow } from "./kinds/first-follow.js";
import { ll1Table } from "./kinds/ll1-table.js";
import { ll1Trace } from "./kinds/ll1-trace.js";
import { lrItems } from "./kinds/lr-items.js";
import { lrTable } from "./kinds/lr-table.js";
import { lrTrace } from "./kinds/lr-trace.js";

/** Every kind of question. The schema, the commands and the reports all work from this list. */
export const KINDS: readonly Kind[] = [first, follow, firstFollow, ll1Table, ll1Trace, lrItems, lrTable, lrTrace];
