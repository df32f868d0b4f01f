format: 1
answers:
  q1: "FIRST(S) = {a, c}; FOLLOW(S) = {b, $}"
  q3: Yacc uses it.
