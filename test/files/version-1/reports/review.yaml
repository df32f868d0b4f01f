# Answers that need a person. Fill in `score`, and `comment` if you like, then grade again with --overrides.
# To override any other mark, add an entry with `student`, `question` and `score`.
# Entries with a score or a comment are never changed or removed.
format: 1
assignment: stored
overrides:
  - student: s1
    question: q3
    file: s1.md, line 22
    cause: it is a written answer.
    answer: |
      It has *few* states.
    fingerprint: f1lfscjq0byja8c
    max: 2
    score: 1.5
    comment: Say why.

  - student: s2
    question: q3
    file: s2.html, line 7
    cause: it is a written answer.
    answer: |
      | Small | tables |
      | --- | --- |
    fingerprint: f1w0fr771andru2
    max: 2
    score: 1.5
    comment: Say why.

  - student: s3
    question: q3
    file: s3.yaml, line 4
    cause: it is a written answer.
    answer: |
      Yacc uses it.
    fingerprint: f0rq1cpe1gkv7x4
    max: 2
    score: 1.5
    comment: Say why.
