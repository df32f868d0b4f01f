id: seven
title: Seven questions
grammars:
  top-down: |
    E -> T E'
    E' -> + T E' | ε
    T -> F T'
    T' -> * F T' | ε
    F -> ( E ) | id
  bottom-up: |
    E -> E + T | T
    T -> T * F | F
    F -> ( E ) | id
questions:
  - { id: q1, kind: first, grammar: top-down }
  - { id: q2, kind: follow, grammar: top-down }
  - { id: q3, kind: ll1-table, grammar: top-down }
  - { id: q4, kind: ll1-trace, grammar: top-down, input: id + id * id }
  - { id: q5, kind: lr-items, grammar: bottom-up, method: slr }
  - { id: q6, kind: lr-table, grammar: bottom-up, method: slr }
  - { id: q7, kind: lr-trace, grammar: bottom-up, method: slr, input: id * id + id }
