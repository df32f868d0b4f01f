# yaml-language-server: $schema=../assignment.schema.json
format: 1
id: shift-reduce
title: Handles, shift-reduce parsing and operator precedence
grammars:
  letters: |
    S -> a A B e
    A -> A b c | b
    B -> d
  nested: |
    S -> a A B b
    A -> c | a B
    B -> d | b A
  postfix: S -> S S + | S S * | a
  prefix: S -> + S S | * S S | a
  sums:
    rules: E -> E + E | E * E | ( E ) | id
    precedence: [{ left: ["+"] }, { left: ["*"] }]
  infix: |
    E -> E A E | ( E ) | - E | id
    A -> + | - | * | /
  expressions: |
    E -> E + T | T
    T -> T * F | F
    F -> ( E ) | id
  words: |
    P -> S b P | S | S b S
    S -> W b S | W
    W -> L * W | L
    L -> id
  interleaved: S -> a S b S | b S a S | ε
questions:
  - { id: q1, kind: derivation, grammar: letters, input: a b b c d e, order: rightmost, points: 2 }
  - { id: q2, kind: shift-reduce-trace, grammar: nested, input: a c b c b, points: 3 }
  - { id: q3, kind: handles, grammar: postfix, input: a a * a +, first-only: true }
  - { id: q4, kind: handles, grammar: prefix, input: + * a a a, points: 2 }
  - { id: q5, kind: viable-prefixes, grammar: expressions, input: E + F * id, points: 2 }
  - { id: q6, kind: shift-reduce-trace, grammar: sums, input: id + id * id, points: 3 }
  - { id: q7, kind: ambiguity, grammar: interleaved, points: 2 }
  - { id: q8, kind: rewrite, grammar: infix, goals: [operator], points: 2 }
  - { id: q9, kind: precedence-table, grammar: sums, points: 4 }
  - { id: q10, kind: precedence-trace, grammar: sums, input: id + id * id, points: 3 }
  - { id: q11, kind: precedence-sets, grammar: words, points: 3 }
  - { id: q12, kind: precedence-table, grammar: words, points: 4 }
  - id: q13
    kind: choice
    prompt: The reductions of a shift-reduce parser, read from first to last, spell out which derivation?
    options: { a: the leftmost, b: the leftmost backwards, c: the rightmost, d: the rightmost backwards }
    answer: d
  - id: q14
    kind: true-false
    prompt: With declared precedence, an operator-precedence parser can work from an ambiguous grammar.
    answer: true
  - id: q15
    kind: short-answer
    prompt: What do we call a string that can stand on the stack of a shift-reduce parser?
    answer: [viable prefix, viable prefixes]
  - id: q16
    kind: written
    prompt: Why is not every substring that matches a right side a handle? Give an example.
    rubric: One point for tying handles to a rightmost derivation, one for a reduction that leads nowhere.
    points: 2
