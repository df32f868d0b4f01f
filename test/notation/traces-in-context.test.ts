import { cases } from "../support/cases.js";
import { EXPRESSIONS, PAIRS } from "../support/grammars.js";

// Synthetic answers in the manner of posted homework, with working and remarks around the result.

const OPTIONAL = "S -> A B\nA -> a A | ε\nB -> b B | c";
const HANDLES = "S -> a A B e\nA -> A b c | b\nB -> d";
const RANKED = { rules: "E -> E + E | E * E | id", precedence: [{ left: ["+"] }, { left: ["*"] }] };
const BALANCED = "S -> ( S ) S | ε";

cases(
  "ll1-trace on optional",
  OPTIONAL,
  { kind: "ll1-trace", input: "a b c" },
  {
    correct: [
      `| NT | FIRST | FOLLOW |
|--|--|--|
| S | a b c | $ |
| A | a ε | b c |
| B | b c | $ |

| 步骤 | 分析栈 | 剩余输入串 | 所用产生式 |
|--|--|--|--|
| 1 | #S | abc# | S→AB |
| 2 | #BA | abc# | A→aA |
| 3 | #BAa | abc# | “a”匹配 |
| 4 | #BA | bc# | A→ε |
| 5 | #B | bc# | B→bB |
| 6 | #Bb | bc# | “b”匹配 |
| 7 | #B | c# | B→c |
| 8 | #c | c# | “c”匹配 |
| 9 | # | # | 分析成功 |`,
      `| Stack | Input | Action |
|--|--|--|
| $S | abc$ | S → AB |
| $BA | abc$ | A → aA |
| $BAa | abc$ | match a |
| $BA | bc$ | A → ε |
| $B | bc$ | B → bB |
| $Bb | bc$ | match b |
| $B | c$ | B → c |
| $c | c$ | match c |
| $ | $ | accept |

Another example, c:

| Stack | Input | Action |
|--|--|--|
| $S | c$ | S → AB |
| $BA | c$ | A → ε |
| $B | c$ | B → c |
| $c | c$ | match c |
| $ | $ | accept |`,
      `| Matched | Stack | Input | Action |
|--|--|--|--|
| | S$ | abc$ | |
| | AB$ | abc$ | output S → AB |
| | aAB$ | abc$ | output A → aA |
| a | AB$ | bc$ | match a |
| a | B$ | bc$ | output A → ε |
| a | bB$ | bc$ | output B → bB |
| ab | B$ | c$ | match b |
| ab | c$ | c$ | output B → c |
| abc | $ | $ | match c |

| NT | FIRST | FOLLOW |
|--|--|--|
| S | a b c | $ |
| A | a ε | b c |
| B | b c | $ |`,
      `步骤  符号栈  当前符号  剩余串  动作
0     #S      a         bc#     初始化
1     #BA     a         bc#     POP, PUSH(BA)
2     #BAa    a         bc#     POP, PUSH(Aa)
3     #BA     b         c#      GETNEXT(I)
4     #B      b         c#      POP
5     #Bb     b         c#      POP, PUSH(Bb)
6     #B      c         #       GETNEXT(I)
7     #c      c         #       POP, PUSH(c)
8     #       #                 GETNEXT(I)`,
      `| 栈 | 输入 | 动作 |
|--|--|--|
| #S | abc# | S→AB |
| #BA | abc# | A→aA |
| #BAa | abc# | 匹配成功 |
| #BA | bc# | A→ε |
| #B | bc# | B→bB |
| #Bb | bc# | successful match |
| #B | c# | B→c |
| #c | c# | 终结符c，出栈 |
| # | # | 匹配成功 |`,
      `Step 1: Stack: $S, Input: abc$, Action: S -> AB
Step 2: Stack: $BA, Input: abc$, Action: A -> aA
Step 3: Stack: $BAa, Input: abc$, Action: match a
Step 4: Stack: $BA, Input: bc$, Action: A -> ε
Step 5: Stack: $B, Input: bc$, Action: B -> bB
Step 6: Stack: $Bb, Input: bc$, Action: match b
Step 7: Stack: $B, Input: c$, Action: B -> c
Step 8: Stack: $c, Input: c$, Action: match c
Step 9: Stack: $, Input: $, Action: accept`,
    ],
  },
);

cases(
  "lr-trace on pairs",
  PAIRS,
  { kind: "lr-trace", method: "lalr", input: "c d d" },
  {
    correct: [
      `| Stack | Input | Action |
|--|--|--|
| 0 | cdd$ | shift 3 |
| 0c3 | dd$ | shift 4 |
| 0c3d4 | d$ | reduce C→d, goto(3,C)=6 |
| 0c3C6 | d$ | reduce C→cC, goto(0,C)=2 |
| 0C2 | d$ | shift 4 |
| 0C2d4 | $ | reduce C→d, goto(2,C)=5 |
| 0C2C5 | $ | reduce S→CC, goto(0,S)=1 |
| 0S1 | $ | accept |

Table used:

| State | c | d | $ | S | C |
|--|--|--|--|--|--|
| 0 | s3 | s4 | | 1 | 2 |
| 1 | | | acc | | |
| 2 | s3 | s4 | | | 5 |`,
      "```\nStack        Input    Action\n0            cdd$     In state 0 on c, shift and go to state 3\n0 c 3        dd$      Shift d, push state 4\n0 c 3 d 4    d$       Reduce by rule 3 (C -> d); pop 2, goto 6\n0 c 3 C 6    d$       Pop 4 symbols, reduce with rule 2\n0 C 2        d$       shift 4 (from state 2)\n0 C 2 d 4    $        reduce 3\n0 C 2 C 5    $        reduce 1\n0 S 1        $        accept\n```",
    ],
  },
);

cases(
  "shift-reduce-trace on handles",
  HANDLES,
  { kind: "shift-reduce-trace", input: "a b b c d e" },
  {
    correct: [
      `|abbcde      shift
a|bbcde      shift
ab|bcde      reduce A -> b
aA|bcde      shift
aAb|cde      shift
aAbc|de      reduce A -> Abc
aA|de        shift
aAd|e        reduce B -> d
aAB|e        shift
aABe|        reduce S -> aABe
S|           accept`,
      `Stack    Input      Action
$        abbcde$    Shift a
$a       bbcde$     Shift b
$ab      bcde$      Reduce b to A
$aA      bcde$      Shift b
$aAb     cde$       Shift c
$aAbc    de$        Reduce Abc -> A
$aA      de$        Shift d
$aAd     e$         Reduce (B <- d)
$aAB     e$         Shift e
$aABe    $          Reduce aABe → S
$S       $          Accept`,
      `| 步骤 | 符号栈 | 输入符号串 | 动作 |
|--|--|--|--|
| 0 | # | abbcde# | 预备 |
| 1 | #a | bbcde# | 进 |
| 2 | #ab | bcde# | 进 |
| 3 | #aA | bcde# | 归，用A→b |
| 4 | #aAb | cde# | 进 |
| 5 | #aAbc | de# | 进 |
| 6 | #aA | de# | 归，用A→Abc |
| 7 | #aAd | e# | 进 |
| 8 | #aAB | e# | 归，用B→d |
| 9 | #aABe | # | 进 |
| 10 | #S | # | 归，用S→aABe |
| 11 | #S | # | 接受 |`,
    ],
  },
);

cases(
  "precedence-trace on ranked",
  RANKED,
  { kind: "precedence-trace", input: "id + id * id" },
  {
    correct: [
      `$ <. id .> + <. id .> * <. id .> $
$ <. + <. id .> * <. id .> $
$ <. + <. * <. id .> $
$ <. + <. * .> $
$ <. + .> $
$ $`,
      `| 步骤 | 栈 | 优先关系 | 当前符号 | 剩余输入串 | 移进或归约 |
|--|--|--|--|--|--|
| 1 | # | #<id | id | +id*id# | 移进 |
| 2 | #id | id>+ | + | id*id# | 归约 |
| 3 | #N | #<+ | + | id*id# | 移进 |
| 4 | #N+ | +<id | id | *id# | 移进 |
| 5 | #N+id | id>* | * | id# | 归约 |
| 6 | #N+N | +<* | * | id# | 移进 |
| 7 | #N+N* | *<id | id | # | 移进 |
| 8 | #N+N*id | id># | # | | 归约 |
| 9 | #N+N*N | *># | # | | 归约 |
| 10 | #N+N | +># | # | | 归约 |
| 11 | #N | #=# | # | | 接受 |`,
    ],
  },
);

cases(
  "ll1-trace on balanced",
  BALANCED,
  { kind: "ll1-trace", input: "( )" },
  {
    correct: [
      `| Stack | Input | Action |
|--|--|--|
| $ | ()$ | push S |
| $S | ()$ | pop S, push (S)S |
| $S)S( | ()$ | pop and advance |
| $S)S | )$ | pop S |
| $S) | )$ | pop and advance |
| $S | $ | pop S |
| $ | $ | stack empty, parsing successful |`,
      `| Stack | Input | Action |
|--|--|--|
| $S | ()$ | S→(S)S |
| $S)S( | ()$ | match |
| $S)S | )$ | S→ε |
| $S) | )$ | match |
| $S | $ | S→ε |
| $ | $ | match $ |`,
    ],
  },
);

cases(
  "lr-trace on expressions",
  EXPRESSIONS,
  { kind: "lr-trace", method: "slr", input: "id * id" },
  {
    correct: [
      `| Stack | Input | Action |
|--|--|--|
| 0 | id*id$ | s5 |
| 0 id 5 | *id$ | r6 |
| 0 F 3 | *id$ | r4 |
| 0 T 2 | *id$ | s7 |
| 0 T 2 * 7 | id$ | s5 |

(continued)

| Stack | Input | Action |
|--|--|--|
| 0 T 2 * 7 id 5 | $ | r6 |
| 0 T 2 * 7 F 10 | $ | r3 |
| 0 T 2 | $ | r2 |
| 0 E 1 | $ | acc |`,
    ],
  },
);

cases(
  "lr-trace whose first row sets the stack up",
  PAIRS,
  { kind: "lr-trace", method: "slr", input: "d d" },
  {
    correct: [
      `| 序号 | 状态栈 | 符号栈 | 产生式 | 输入串 | 说明 |
|--|--|--|--|--|--|
| 1 | 0 | # | | dd# | 0和#进栈 |
| 2 | 04 | #d | | d# | d和S4进栈 |
| 3 | 02 | #C | C→d | d# | d和S4退栈，C和S2进栈 |
| 4 | 024 | #Cd | | # | d和S4进栈 |
| 5 | 025 | #CC | C→d | # | d和S4退栈，C和S5进栈 |
| 6 | 01 | #S | S→CC | # | 接受 |`,
    ],
  },
);
