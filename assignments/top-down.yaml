# yaml-language-server: $schema=../assignment.schema.json
format: 1
id: top-down
title: From a grammar to a predictive parser
grammars:
  arithmetic:
    rules: |
      exp -> exp addop term | term
      addop -> + | -
      term -> term mulop factor | factor
      mulop -> *
      factor -> ( exp ) | number
    tokens: { number: "[0-9]+" }
  signed:
    rules: |
      E -> E + T | E - T | T
      T -> T * F | T / F | F
      F -> - F | ( E ) | num
    tokens: { num: "[0-9]+" }
  declarations: |
    decl -> type var-list
    type -> int | float
    var-list -> var-list , id | id
  lisp: |
    lexp -> atom | list
    atom -> number | id
    list -> ( lexp-seq )
    lexp-seq -> lexp-seq lexp | lexp
  indirect: |
    S -> A a | b
    A -> A c | S d | ε
  statements: |
    stmt-seq -> stmt ; stmt-seq | stmt
    stmt -> s
  conditionals: |
    stmt -> if-stmt | other
    if-stmt -> if ( exp ) stmt | if ( exp ) stmt else stmt
    exp -> 0 | 1
  balanced: S -> ( S ) S | ε
questions:
  - { id: q1, kind: rewrite, grammar: arithmetic, goals: [ll1], points: 4 }
  - { id: q2, kind: first-follow, grammar: q1, points: 4 }
  - { id: q3, kind: ll1-table, grammar: q1, recovery: pop-scan, points: 6 }
  - { id: q4, kind: ll1-trace, grammar: q1, input: 23 + 15, points: 3 }
  - { id: q5, kind: ll1-trace, grammar: q1, input: "( 2 + * )", recovery: pop-scan, points: 3 }
  - { id: q6, kind: rewrite, grammar: signed, goals: [no-left-recursion], points: 3 }
  - { id: q7, kind: parse-tree, grammar: q6, input: 3 - 4 - 5, points: 2 }
  - { id: q8, kind: parse-tree, grammar: signed, input: 3 - 4 - 5, abstract: true, points: 1 }
  - { id: q9, kind: rewrite, grammar: declarations, goals: [no-left-recursion], points: 2 }
  - { id: q10, kind: sentences, grammar: lisp, count: 4, points: 2 }
  - { id: q11, kind: rewrite, grammar: lisp, goals: [no-left-recursion], points: 2 }
  - { id: q12, kind: rewrite, grammar: indirect, goals: [no-left-recursion], points: 3 }
  - { id: q13, kind: rewrite, grammar: statements, goals: [left-factored], points: 2 }
  - { id: q14, kind: ll1-table, grammar: q13, recovery: synch, points: 3 }
  - { id: q15, kind: rewrite, grammar: conditionals, goals: [left-factored], points: 2 }
  - { id: q16, kind: ambiguity, grammar: conditionals, points: 3 }
  - { id: q17, kind: derivation, grammar: balanced, input: ( ) ( ), order: leftmost, points: 1 }
  - { id: q18, kind: ll1-trace, grammar: balanced, input: ( ), points: 2 }
