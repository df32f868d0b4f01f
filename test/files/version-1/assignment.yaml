format: 1
id: stored
grammars:
  lists: S -> a S b | c
  own: { generate: { class: slr, states: [6, 9] } }
questions:
  - { id: q1, kind: first-follow, grammar: lists, points: 2 }
  - { id: q2, kind: lr-table, grammar: own, method: slr, points: 6 }
  - { id: q3, kind: written, prompt: Why is LALR(1) popular?, points: 2 }
