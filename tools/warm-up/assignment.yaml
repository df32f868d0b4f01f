# The build checks answers.md against this once, to save the bytecode of what most runs need.
id: warm-up
grammars:
  g: |
    S -> ( S ) T | x
    T -> + S | ε
  h: S -> S , x | x
questions:
  - { id: q1, kind: first-follow, grammar: g }
  - { id: q2, kind: ll1-table, grammar: g }
  - { id: q3, kind: ll1-trace, grammar: g, input: ( x ) }
  - { id: q4, kind: lr-items, grammar: h, method: lalr }
  - { id: q5, kind: lr-table, grammar: h, method: slr, points: 2 }
  - { id: q6, kind: lr-trace, grammar: h, method: slr, input: x }
  - { id: q7, kind: state-count, grammar: g, method: clr }
