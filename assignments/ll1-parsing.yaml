# yaml-language-server: $schema=../assignment.schema.json
format: 1
id: ll1-parsing
title: LL(1) parsing
grammars:
  statements: |
    seq -> stmt seq'
    seq' -> ; seq | ε
    stmt -> id := exp
    exp -> term exp'
    exp' -> + term exp' | ε
    term -> id | ( exp )
  dangling: |
    stmt -> if ( exp ) stmt rest | other
    rest -> else stmt | ε
    exp -> 0 | 1
questions:
  - { id: q1, kind: first, grammar: statements, points: 3 }
  - { id: q2, kind: follow, grammar: statements, points: 4 }
  - { id: q3, kind: ll1-table, grammar: statements, points: 6 }
  - { id: q4, kind: ll1-trace, grammar: statements, input: "id := id + id", points: 4 }
  - id: q5
    kind: ll1-table
    grammar: dangling
    points: 3
    scoring: { per-mistake: 1 }
    prompt: This grammar is ambiguous. Your table should show where.
