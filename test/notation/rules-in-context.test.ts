import { cases } from "../support/cases.js";
import { EXPRESSIONS } from "../support/grammars.js";

// Synthetic answers in the manner of posted homework, with working and remarks around the result.

const CONDITIONS = "S -> i E t S | i E t S e S | a\nE -> b";
const INDIRECT = "S -> A a | b\nA -> A c | S d | ε";
const POSTFIX = "S -> S S + | S S * | a";
const AMBIGUOUS = "E -> E + E | E * E | id";

cases(
  "rewrite on expressions",
  EXPRESSIONS,
  { kind: "rewrite", goals: ["no-left-recursion"] },
  {
    correct: [
      `The rule: A → Aα | β becomes A → βA', A' → αA' | ε

For E → E + T | T: α = +T, β = T

E → TE'
E' → +TE' | ε

For T → T * F | F: α = *F, β = F

T → FT'
T' → *FT' | ε

F → (E) | id has no left recursion.`,
      `E → TE'      -- new rule
E' → +TE' | ε    （消除左递归）
T → FT'   /* same trick */
T' → *FT' | ε    ... (4)
F → (E) | id     unchanged`,
      "消除左递归得 E→TE', E'→+TE'|ε, T→FT', T'→*FT'|ε, F→(E)|id",
      `Before              After
E -> E + T | T      E  -> T E'
                    E' -> + T E' | ε
T -> T * F | F      T  -> F T'
                    T' -> * F T' | ε
F -> ( E ) | id     F  -> ( E ) | id`,
      `E → TE'
E' → +TE' | ε
T → FT'
T' → *FT' | ε
F → (E) | id

Check with id+id:
E ⇒ TE' ⇒ FT'E' ⇒ id T'E' ⇒ id E' ⇒ id + TE'`,
      `E → TE'
E' → +TE' | ε
T → FT'
T' → *FT' | ε
F → (E) | id

| | FIRST | FOLLOW |
|--|--|--|
| E | ( id | ) $ |
| E' | + ε | ) $ |

| | id | + | * | ( | ) | $ |
|--|--|--|--|--|--|--|
| E | E→TE' | | | E→TE' | | |
| E' | | E'→+TE' | | | E'→ε | E'→ε |`,
      `G' = ({E, E', T, T', F}, {+, *, (, ), id}, P, E)
P = { E → TE',
      E' → +TE' | ε,
      T → FT',
      T' → *FT' | ε,
      F → (E) | id }`,
      `E : T Ep ;
Ep : '+' T Ep
   | /* empty */
   ;
T : F Tp ;
Tp : '*' F Tp
   | /* empty */
   ;
F : '(' E ')' | id ;`,
      `E→TE'  (1)
E'→+TE'|ε  (2)
T→FT'  (3)
T'→*FT'|ε  (4)
F→(E)|id  (5)`,
    ],
    "1 wrong": [
      `E → TE'
E' → +TE'
T → FT'
T' → *FT' | ε
F → (E) | id`,
    ],
  },
);

cases(
  "derivation on expressions",
  EXPRESSIONS,
  { kind: "derivation", input: "id + id * id", order: "leftmost" },
  {
    correct: [
      "$$\\begin{aligned} E &\\underset{lm}{\\Rightarrow} E+T \\\\ &\\overset{lm}{\\Rightarrow} T+T \\\\ &\\Rightarrow_{lm} F+T \\\\ &\\xRightarrow{lm} \\mathbf{id}+T \\\\ &\\stackrel{2}{\\Longrightarrow} id+T*F \\\\ &\\xRightarrow[lm]{} id+F*F \\\\ &\\Rightarrow id+id*F && (F \\to id) \\\\ &\\Rightarrow id+id*id \\end{aligned}$$",
      `E => E + T (rule 1)
  => T + T (usando E -> T)
  => F + T [3]
  => id + T  # replace F
  => id + T * F （T→T*F）
  => id + F * F, by T -> F
  => id + id * F (6)
  => id + id * id ✓ done`,
      "E ⇒ E+T ⇒ T+T ⇒ F+T ⇒ id+T ⇒ id+T*F ⇒ id+F*F ⇒ id+id*F ⇒ id+id*id\n\n```mermaid\ngraph TD\nE --> E1[E]\nE --> T\nT --> F\n```\nHence E ⇒* id+id*id, so the string is in the language.",
    ],
  },
);

cases(
  "rewrite on conditions",
  CONDITIONS,
  { kind: "rewrite", goals: ["left-factored"] },
  {
    correct: [
      `Original:
S -> iEtS | iEtSeS | a
E -> b

After left factoring, we get S -> iEtSX | a, where X -> eS | ε and E -> b.`,
      `<S> ::= i <E> t <S> <else-part> | a
<else-part> ::= e <S> | ""
<E> ::= b`,
    ],
  },
);

cases(
  "rewrite on indirect",
  INDIRECT,
  { kind: "rewrite", goals: ["no-left-recursion"] },
  {
    "1 wrong": [
      `Step 1
A → bdA' | A'
A' → cA' | adA' | ε
Final grammar:
S → Aa | b
A → bdA'
A' → cA' | adA' | ε`,
    ],
  },
);

cases(
  "derivation on postfix",
  POSTFIX,
  { kind: "derivation", input: "a a + a *", order: "rightmost" },
  {
    correct: [
      "S ⇒ S**S**\\* ⇒ **S**a\\* ⇒ S**S**+a\\* ⇒ **S**a+a\\* ⇒ aa+a\\*",
      "S =1=> SS* =3=> Sa* =2=> SS+a* =3=> Sa+a* =3=> aa+a*",
      "b) S ⇒ SS∗ ⇒ Sa∗ ⇒ SS+a∗ ⇒ Sa+a∗ ⇒ aa+a∗",
      "S -rm-> SS* -rm-> Sa* -rm-> SS+a* -rm-> Sa+a* -rm-> aa+a*",
    ],
  },
);

cases(
  "ambiguity on ambiguous",
  AMBIGUOUS,
  { kind: "ambiguity" },
  {
    correct: [
      `句子id+id*id有两个不同的最左推导：
①E→E+E→id+E→id+E*E→id+id*E→id+id*id
②E→E*E→E+E*E→id+E*E→id+id*E→id+id*id
所以该文法是二义的。`,
    ],
  },
);
