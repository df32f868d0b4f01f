/** What `parsegrade init` writes. */
export const STARTER_ASSIGNMENT = `# yaml-language-server: $schema=./assignment.schema.json
format: 1
id: hw1
title: Parsing homework
feedback: explain # score, locate, explain or reveal
grammars:
  sums: |
    E -> E + T | T
    T -> ( E ) | id
questions:
  - {id: q1, kind: first-follow, grammar: sums, points: 4}
  - {id: q2, kind: lr-items, grammar: sums, method: slr, points: 6}
  - {id: q3, kind: lr-table, grammar: sums, method: slr, points: 6}
  - {id: q4, kind: lr-trace, grammar: sums, method: slr, input: id + id, points: 4}
`;
