import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { spell } from "../../src/grammar/spelling.js";
import { gradeText, parseAssignment, writeKey, writeTemplate } from "../../src/index.js";
import { dump, gradeOne, keysOf, tryAssignment } from "../support/grading.js";
import { AWKWARD, PLAIN, randomGrammar, randomSentence } from "../support/grammars.js";
import { assume, forSeeds, type Random } from "../support/random.js";

const method = (random: Random) => random.pick(["lr0", "slr", "lalr", "clr"]);
const recovery = (random: Random) => random.pick([undefined, undefined, "pop-scan", "synch"]);

const QUESTIONS: Record<string, (random: Random, input: string) => object> = {
  first: () => ({}),
  follow: () => ({}),
  "first-follow": () => ({}),
  "ll1-table": (random) => ({ recovery: recovery(random) }),
  "ll1-trace": (random, input) => ({ input, recovery: recovery(random) }),
  "lr-items": (random) => ({
    method: method(random),
    transitions: random.chance(0.5),
    "kernel-only": random.chance(0.3),
  }),
  "lr-table": (random) => ({ method: method(random) }),
  "lr-trace": (random, input) => ({ method: method(random), input }),
};

describe.each([
  ["plain", PLAIN],
  ["awkward", AWKWARD],
])("on random grammars with %s symbols", (_, alphabet) => {
  it.each(Object.keys(QUESTIONS))("the %s key earns full marks and the template is missing", (kind) => {
    forSeeds(60, (random) => {
      const grammar = randomGrammar(random, alphabet);
      const sentence = randomSentence(random, grammar);
      if (random.chance(0.25))
        sentence.splice(random.below(sentence.length + 1), random.below(2), random.pick(grammar.terminals));
      const assignment = tryAssignment(grammar, { kind, ...QUESTIONS[kind](random, spell(grammar, sentence)) });
      assume(assignment);
      const [key] = keysOf(assignment);
      const result = gradeOne(assignment, key);
      expect([result.status, result.findings], dump(key, result, assignment)).toEqual(["correct", []]);
      expect(gradeText(assignment, writeTemplate(assignment)).questions[0].status).toBe("missing");
    });
  });
});

it.each(readdirSync("assignments").filter((name) => name.endsWith(".yaml")))(
  "the key to %s earns every automatic point",
  (name) => {
    const assignment = parseAssignment(readFileSync(`assignments/${name}`, "utf8"), name);
    const statuses = (text: string) => gradeText(assignment, text).questions.map(({ status }) => status);
    expect(statuses(writeKey(assignment))).toEqual(
      assignment.questions.map(({ kind }) => (kind === "written" ? "needs-review" : "correct")),
    );
    expect(new Set(statuses(writeTemplate(assignment)))).toEqual(new Set(["missing"]));
  },
);
