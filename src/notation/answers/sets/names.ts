import { distance } from "fastest-levenshtein";
import { remembered } from "../../../grammar/remembered.js";
import { foldCase } from "../../symbols/spellings.js";

export type SetFamily = "first" | "follow" | "leading" | "trailing";

/** `other` is a neighbouring set that no question asks for. */
export type SetName = SetFamily | "nullable" | "other";

const NAMES: Readonly<Record<SetName, string>> = {
  first:
    "first fi fst fir p pr pri prim prem primero primeros primeiro primeiros premier premiers debut erste anfang primi inicio iniciais 首符 перв",
  follow:
    "follow follows fo fl fol flw s sig seg suiv siguiente siguientes seguinte seguintes seguidores sequencia suivant suivants folge seguiti next 后继 后随 след",
  leading: "leading lead firstvt first-vt firstop firstterm",
  trailing: "trailing trail lastvt last-vt lastop lastterm last",
  nullable: "nullable null anulable anulavel annulable effacable 可空",
  other: "pred predict prediction select selection director directores directeur first+ lookahead la sd steuer",
};
const NAME_OF = new Map(
  Object.entries(NAMES).flatMap(([name, words]) => words.split(" ").map((word) => [word, name as SetName])),
);

/** Takes misspellings, and names in other languages. */
export const setName = remembered((word: string): SetName | undefined => {
  const folded = foldCase(word).replace(/-?[1k]$|-?sets?$|集合?$/, "");
  const exact = NAME_OF.get(folded);
  if (exact || folded.length < 4 || folded.length > 12) return exact;
  const sorted = (text: string): string => [...text].sort().join("");
  const near = [...NAME_OF].find(
    ([known]) =>
      known.length >= 5 && known[0] === folded[0] && (distance(known, folded) <= 1 || sorted(known) === sorted(folded)),
  );
  return near?.[1];
});

/** The one kind of set that a heading such as "FIRST sets:" or "Follow(X)" names. */
export const setNameIn = remembered((heading: string): SetName | undefined => {
  const words =
    heading
      .slice(0, 200)
      .replace(/\(.{0,20}\)/g, " ")
      .match(/\p{Script=Latin}+\+?|[^\p{Script=Latin}\P{L}]+/gu) ?? [];
  const names = new Set(words.filter((word) => word.length > 3 || words.length === 1).map(setName));
  names.delete(undefined);
  return names.size === 1 ? [...names][0] : undefined;
});
