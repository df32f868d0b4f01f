import { expect, it } from "vitest";
import { assignmentOf, gradeOne, keysOf } from "../support/grading.js";

it("of two captioned derivations, the one under the asked order's name is marked", () => {
  const assignment = assignmentOf("S -> A B\nA -> a\nB -> b", { kind: "derivation", order: "leftmost", input: "a b" });
  const [left, right] = ["S => A B => a B => a b", "S => A B => A b => a b"];
  expect(gradeOne(assignment, `Leftmost:\n${left}\n\nRightmost:\n${right}`).status).toBe("correct");
  expect(gradeOne(assignment, `Leftmost:\n${right}\n\nRightmost:\n${left}`).status).not.toBe("correct");
});

it("of two captioned tables, the one under the asked method's name is marked", () => {
  const [slr, lr0] = ["slr", "lr0"].map((method) => assignmentOf("S -> a S | b", { kind: "lr-table", method }));
  const [right, wrong] = [slr, lr0].map((assignment) => keysOf(assignment)[0].replace(/^[^|]*/, ""));
  expect(gradeOne(slr, `SLR(1):\n${right}\n\nLR(0):\n${wrong}`).status).toBe("correct");
  expect(gradeOne(slr, `SLR(1):\n${wrong}\n\nLR(0):\n${right}`).status).toBe("partial");
});

it("LR cells may be listed together", () => {
  const assignment = assignmentOf("S -> a S | b", { kind: "lr-table", method: "slr" });
  const answer =
    "ACTION[0,a], ACTION[2,a] = s2\nACTION[0,b] and ACTION[2,b] = s3\nACTION[1,$] = acc\nACTION[3,$] = r2\nACTION[4,$] = r1\nGOTO[0,S] = 1\nGOTO[2,S] = 4";
  expect(gradeOne(assignment, answer).status).toBe("correct");
});
