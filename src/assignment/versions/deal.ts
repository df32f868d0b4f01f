import { structureOf } from "../../engine/generation/structure.js";
import { buildGrammar } from "../../grammar/grammar.js";
import { readRuleText } from "../../grammar/rule-text.js";
import { quote } from "../../notation/line.js";
import { workOf } from "../answer-sheet.js";
import type { Assignment, Version, Versions } from "../assignment.js";
import { inputRecipeOf, isEven } from "./family.js";
import { recipeOf } from "./variation.js";

const MOST_REDRAWS = 12;
/** After this many students for whom no new grammar could be found, the constraints are taken to be used up. */
const MOST_REPEATS = 3;

function structureIn({ grammars }: Version, name: string): string {
  return structureOf(buildGrammar(readRuleText(grammars[name] as string).rules));
}

function generatedNames({ entry }: Assignment): string[] {
  return Object.entries(entry.grammars ?? {}).flatMap(([name, written]) => (recipeOf(written)?.generate ? [name] : []));
}

/** Each student's own version; but one whose generated grammar is another's up to renaming draws that grammar again. */
export function deal(assignment: Assignment, students: readonly string[], dealt: readonly Version[] = []): Version[] {
  const { versions } = assignment;
  const grammars = generatedNames(assignment).map((name) => ({
    name,
    repeats: 0,
    taken: new Set(dealt.map((version) => structureIn(version, name))),
  }));
  return students.map((student) => {
    const attempts = new Map<string, number>();
    let version = versions?.draw(student) ?? { grammars: {}, inputs: {} };
    for (const grammar of grammars) {
      const { name, taken } = grammar;
      for (let attempt = 1; taken.size === taken.add(structureIn(version, name)).size; attempt++) {
        if (attempt > MOST_REDRAWS) grammar.repeats++;
        if (attempt > MOST_REDRAWS || grammar.repeats >= MOST_REPEATS) break;
        version = (versions as Versions).draw(student, attempts.set(name, attempt));
      }
    }
    return version;
  });
}

export interface Survey {
  readonly facts: readonly string[];
  readonly warnings: readonly string[];
}

/** How different and how even these versions are. `posed` holds the assignment in each. */
export function survey(assignment: Assignment, versions: readonly Version[], posed: readonly Assignment[]): Survey {
  const { entry } = assignment;
  const [facts, warnings]: string[][] = [[], []];
  const report = (subject: string, fact: string, fix?: string | false): void => {
    facts.push(`${subject}: ${fact}`);
    if (fix) warnings.push(`${subject}: ${fact}. ${fix}`);
  };
  const among = (describe: (version: Version) => string): number => new Set(versions.map(describe)).size;
  const generated = generatedNames(assignment);
  for (const name of Object.keys(versions[0].grammars)) {
    const isGenerated = generated.includes(name);
    const count = among((version) =>
      isGenerated ? structureIn(version, name) : JSON.stringify(version.grammars[name]),
    );
    report(
      `grammar ${quote(name)}`,
      `${count} different for ${versions.length} students${isGenerated ? ", up to renaming" : ""}`,
      count < versions.length &&
        `Some students get the same one${isGenerated ? "; loosen the constraints to leave more room" : ""}`,
    );
  }
  assignment.questions.forEach(({ id, varies }, index) => {
    if (!varies) return;
    const work = posed.map(({ questions }) => workOf(questions[index].exercise));
    report(
      id,
      `the work is ${[...new Set([Math.min(...work), Math.max(...work)])].join(" to ")}, in entries or rows`,
      !isEven(work) && "That is uneven by more than 15%; choose grammars of a like size",
    );
    const count = inputRecipeOf(entry.questions[index])
      ? among((version) => JSON.stringify([version.grammars, version.inputs[id]]))
      : versions.length;
    if (count < versions.length && generated.length === 0)
      report(id, `${count} different inputs for ${versions.length} students`, "Some students get the same one");
  });
  return { facts, warnings };
}
