import { cases } from "../support/cases.js";
import { LL1_EXPRESSIONS } from "../support/grammars.js";

// Synthetic answers in the manner of posted homework, with working and remarks around the result.

const OPTIONAL = "S -> A B\nA -> a A | ε\nB -> b B | c";
const TUPLES = "S -> a | ^ | ( T )\nT -> T , S | S";
const NESTED = "S -> ( L ) | a\nL -> L , S | S";

cases(
  "first-follow on ll1 expressions",
  LL1_EXPRESSIONS,
  { kind: "first-follow" },
  {
    correct: [
      `E的FIRST集为{(, id}，FOLLOW集为{), #}
E'的FIRST集为{+, ε}，FOLLOW集为{), #}
T的FIRST集为{(, id}，FOLLOW集为{+, ), #}
T'的FIRST集为{*, ε}，FOLLOW集为{+, ), #}
F的FIRST集为{(, id}，FOLLOW集为{*, +, ), #}`,
      `| Production | FIRST | FOLLOW |
|---|---|---|
| E → TE' | { id, ( } | { $, ) } |
| E' → +TE' | ε | { +, ε } | { $, ) } |
| T → FT' | { id, ( } | { +, $, ) } |
| T' → *FT' | ε | { *, ε } | { +, $, ) } |
| F → id | (E) | { id, ( } | { *, +, $, ) } |`,
      "$$\n\\begin{aligned}\n&\\operatorname{First}(E)=\\operatorname{First}(T)=\\operatorname{First}(F)=\\{(, \\mathbf{id}\\} \\\\\n&\\mathrm{First}\\left(E^{\\prime}\\right)=\\{+, \\varepsilon\\} \\\\\n&\\text { First }\\left(T^{\\prime}\\right)=\\{*, \\varepsilon\\} \\\\\n&\\text { Follow }(E)=\\text { Follow }\\left(E^{\\prime}\\right)=\\{), \\$\\} \\\\\n&\\text { Follow }(T)=\\text { Follow }\\left(T^{\\prime}\\right)=\\{+,), \\$\\} \\\\\n&\\text { Follow }(F)=\\{+, *,), \\$\\}\n\\end{aligned}\n$$",
      `FIRST(E), FIRST(T), FIRST(F) = { (, id }
FIRST(E') = { +, ε }
FIRST(T') = { *, ε }
FOLLOW(E), FOLLOW(E') = { ), $ }
FOLLOW(T) and FOLLOW(T') = { +, ), $ }
FOLLOW(F) = { +, *, ), $ }`,
      `| Set | Value |
|---|---|
| FIRST(E) | (, id |
| FIRST(E') | +, ε |
| FIRST(T) | (, id |
| FIRST(T') | *, ε |
| FIRST(F) | (, id |
| FOLLOW(E) | ), $ |
| FOLLOW(E') | ), $ |
| FOLLOW(T) | +, ), $ |
| FOLLOW(T') | +, ), $ |
| FOLLOW(F) | *, +, ), $ |`,
      `FIRST: {'E': {'(', 'id'}, "E'": {'+', 'ε'}, 'T': {'(', 'id'}, "T'": {'*', 'ε'}, 'F': {'(', 'id'}}
FOLLOW: {'E': {'$', ')'}, "E'": {'$', ')'}, 'T': {'+', '$', ')'}, "T'": {'+', '$', ')'}, 'F': {'*', '+', '$', ')'}}`,
      `| No. | Symbol | FIRST | FOLLOW |
|--|--|--|--|
| 1 | E | ( id | ) $ |
| 2 | E' | + ε | ) $ |
| 3 | T | ( id | + ) $ |
| 4 | T' | * ε | + ) $ |
| 5 | F | ( id | + * ) $ |`,
      "**FIRST(E)**\n- E → TE', so look at T\n- Result: { (, id }\n\n**FIRST(E')**: { +, ε }\n**FIRST(T)**: { (, id }\n**FIRST(T')**: { *, ε }\n**FIRST(F)**: { (, id }\n\n**FOLLOW(E)**:\n{ ), $ }\n\n**FOLLOW(E')**\n{ ), $ }\n\nFOLLOW(T) = FIRST(E') \\ {ε} ∪ FOLLOW(E)\n          = {+} ∪ {), $}\n          = {+, ), $}\nFOLLOW(T') = FOLLOW(T)\nFOLLOW(F) = {*} ∪ FOLLOW(T) ∪ FOLLOW(T')",
      `FIRST(E) = FIRST(T) = FIRST(F) = {(, id} 이다.
FIRST(E') = {+, ε}이고, FIRST(T') = {*, ε}이다.
FOLLOW(E) = {$, )} (E는 시작 심볼)
FOLLOW(E') = FOLLOW(E) = {$, )}
FOLLOW(T) = FIRST(E') ⊕ FOLLOW(E) = {+, $, )}
FOLLOW(T') = {+, $, )}
따라서 FOLLOW(F) = {*, +, $, )}`,
      "Premier(E) = Premier(T) = Premier(F) = { ( ; id }\nPremier(E') = { + ; ε } et Premier(T') = { * ; ε }\nSuivant(E) = { $ ; ) } car E est l'axiome\nSuivant(E') = Suivant(E), donc Suivant(E') = { $ ; ) }\nSuivant(T) ⊇ Premier(E') \\ {ε}\nSuivant(T) = { + ; $ ; ) }\nSuivant(T') = { + ; $ ; ) }\nSuivant(F) = { * ; + ; $ ; ) }",
      `E -> TE'         FIRST = {(, id}    FOLLOW = {), $}
E' -> +TE' | ε   FIRST = {+, ε}     FOLLOW = {), $}
T -> FT'         FIRST = {(, id}    FOLLOW = {+, ), $}
T' -> *FT' | ε   FIRST = {*, ε}     FOLLOW = {+, ), $}
F -> (E) | id    FIRST = {(, id}    FOLLOW = {*, +, ), $}`,
      `| Non-terminal | FIRST | Explanation |
|--|--|--|
| E | {(, id} | FIRST(E) = FIRST(T) |
| E' | {+, ε} | starts with + or is empty |
| T | {(, id} | FIRST(T) = FIRST(F) |
| T' | {*, ε} | starts with * or empty |
| F | {(, id} | direct |

| Non-terminal | FOLLOW | Explanation |
|--|--|--|
| E | {), $} | start symbol |
| E' | {), $} | same as FOLLOW(E) |
| T | {+, ), $} | FIRST(E') = {+, ε}, plus FOLLOW(E) |
| T' | {+, ), $} | FOLLOW(T) |
| F | {*, +, ), $} | FIRST(T') and FOLLOW(T) |`,
    ],
  },
);

cases(
  "first on optional",
  OPTIONAL,
  { kind: "first" },
  {
    correct: [
      `FIRST(S) = a, b, c since A is nullable
FIRST(A) = a, ε
FIRST(B) = b, c`,
      `Because A is nullable we must look at B in S -> A B.
FIRST(S) = {a, b, c}
FIRST(A) = {a, ε}
FIRST(B) = {b, c}`,
    ],
  },
);

cases(
  "precedence-sets on tuples",
  TUPLES,
  { kind: "precedence-sets" },
  {
    correct: [
      `FIRSTVT:

| | a | ^ | ( | ) | , |
|--|--|--|--|--|--|
| S | 1 | 1 | 1 | 0 | 0 |
| T | 1 | 1 | 1 | 0 | 1 |

LASTVT:

| | a | ^ | ( | ) | , |
|--|--|--|--|--|--|
| S | 1 | 1 | 0 | 1 | 0 |
| T | 1 | 1 | 0 | 1 | 1 |`,
      `First VT(S) = {a, ^, (}
First VT(T) = {a, ^, (, ，}
Last VT(S) = {a, ^, )}
Last VT(T) = {a, ^, ), ，}`,
    ],
  },
);

cases(
  "follow on optional",
  OPTIONAL,
  { kind: "follow" },
  {
    correct: [
      `Follow
S - {$}
A - {b, c}
B - {$}`,
      `| FOLLOW | S | A | B |
|--|--|--|--|
| init | $ | ∅ | ∅ |
| 1 | $ | b, c | $ |
| 2 | $ | b, c | $ |`,
      `| | 第一遍 | 第二遍 | 第三遍 |
|--|--|--|--|
| FOLLOW(S) | {#} | {#} | {#} |
| FOLLOW(A) | {} | {b} | {b,c} |
| FOLLOW(B) | {} | {#} | {#} |`,
      `The FOLLOW set of S is {$}.
The FOLLOW set for A is {b, c}, because B comes after it.
The follow of B is {$}.`,
      `Follow(S) = {$} -> regra 1
Follow(A) = First(B) = {b, c} -> regra 2
Follow(B) = {$} => pois B está no final`,
      `| FOLLOW(S) | FOLLOW(A) | FOLLOW(B) |
|--|--|--|
| $ | b, c | $ |`,
    ],
    "1 wrong": [
      `| | 第一遍 | 第二遍 |
|--|--|--|
| S | {#} | {#} |
| A | {b,c} | {b,c,a} |
| B | {#} | {#} |`,
    ],
  },
);

cases(
  "first-follow on nested",
  NESTED,
  { kind: "first-follow" },
  {
    correct: [
      `First(S) = {(, a}
First(L) = {(, a}
Follow(S) = {comma, ), $}
Follow(L) = {comma, )}`,
    ],
  },
);

cases(
  "first-follow on optional",
  OPTIONAL,
  { kind: "first-follow" },
  {
    correct: [
      `1. **S**
   - FIRST: a, b, c
   - FOLLOW: $
2. **A**
   - FIRST: a, ε
   - FOLLOW: b, c
3. **B**
   - FIRST: b, c
   - FOLLOW: $`,
      `Regeln:
FIRST(S) -> {a, b, c}
FIRST(A) -> {a, ε}
FIRST(B) -> {b, c}
FOLLOW(S) -> {$}
FOLLOW(A) -> {b, c}
FOLLOW(B) -> {$}
FOLLOW(B)   gets everything in FOLLOW(S)
FOLLOW(A) => we add what B starts with`,
      `FIRST集:
S:a b c
A:a ε
B:b c
FOLLOW集:
S:#
A:b c
B:#
预测分析表:
S: a S→AB`,
      `First sets

| S | a, b, c |
|--|--|
| A | a, ε |
| B | b, c |

Follow sets

| S | $ |
|--|--|
| A | b, c |
| B | $ |

Table

| | a | b | c | $ |
|--|--|--|--|--|
| S | AB | AB | AB | |
| A | aA | ε | ε | |
| B | | bB | c | |`,
    ],
  },
);
