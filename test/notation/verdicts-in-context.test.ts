import { cases } from "../support/cases.js";
import { PAIRS, POINTERS } from "../support/grammars.js";

// Synthetic answers in the manner of posted homework, with working and remarks around the result.

cases(
  "classify on pointers",
  POINTERS,
  { kind: "classify", classes: ["slr", "lalr"] },
  {
    correct: [
      "该文法不是SLR(1)文法，但是LALR(1)文法。",
      "Die Grammatik ist nicht SLR(1), aber LALR(1).",
      "SLR(1)이 아니다. LALR(1)이다.",
    ],
  },
);

cases(
  "conflicts on pointers",
  POINTERS,
  { kind: "conflicts", method: "slr" },
  {
    correct: [
      "In state I2 there is a shift-reduce conflict on '=': shift 6 or reduce R -> L.",
      "I2中存在移进-归约冲突，输入符号为=",
    ],
  },
);

cases(
  "state-count on pairs",
  PAIRS,
  { kind: "state-count", method: "clr" },
  { correct: ["LR(1)项目集族共有10个状态"] },
);
