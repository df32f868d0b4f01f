import { expect, it } from "vitest";
import { dump, gradeOne, mistakes, tryAssignment } from "../support/grading.js";
import { EXPRESSIONS, grammarOf, LISTS, LL1_EXPRESSIONS, PAIRS, POINTERS, randomGrammar } from "../support/grammars.js";
import { TYPISTS } from "../support/notation/answers.js";
import { Style } from "../support/notation/style.js";
import { assume, forSeeds } from "../support/random.js";

const STATEMENTS = "stmt -> if ( exp ) stmt rest end | other\nrest -> else stmt | ε\nexp -> zero | one";
const TEXTBOOK = [EXPRESSIONS, LL1_EXPRESSIONS, PAIRS, POINTERS, LISTS, STATEMENTS].map(grammarOf);

it.each(Object.entries(TYPISTS))("%s: right and wrong answers get the same marks in every notation", (_, typist) => {
  forSeeds(150, (random) => {
    const grammar = random.chance(0.7) ? random.pick(TEXTBOOK) : randomGrammar(random, undefined, 3);
    const slips = random.pick([0, 0, 1, 2]);
    const { question, type } = typist(random, grammar, slips);
    const assignment = tryAssignment(grammar, question);
    assume(assignment);
    const plain = gradeOne(assignment, type(new Style(grammar)));
    expect(slips === 0 ? ["correct"] : ["correct", "partial", "incorrect"]).toContain(plain.status);
    const answer = type(new Style(grammar, random));
    const typed = gradeOne(assignment, answer);
    expect([typed.status, typed.score, mistakes(typed).length], dump(answer, typed, assignment)).toEqual([
      plain.status,
      plain.score,
      mistakes(plain).length,
    ]);
  });
});
