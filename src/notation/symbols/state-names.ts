import { remembered } from "../../grammar/remembered.js";
export const STATE_WORD = "state|estado|[ée]tat|zustand|stato|stan|item ?set|set|closure|cc|状态|项目集|상태|состояние";

const NUMBERED = new RegExp(
  String.raw`^(?:(?:${STATE_WORD})[ #:-]*)?(?:[a-zі] ?[_-]? ?)?[([{]?(\d+(?: ?[,&/+-] ?[a-z]?\d+){0,20})[)\]}]?((?:'+|[a-z])?)(?: ?\([^()]{0,30}\))?:?$`,
  "iu",
);
const NAMED = new RegExp(String.raw`^(?:(?:${STATE_WORD})[ :]+)?(\p{L}[\p{L}\d_-]{0,30}'*):?$`, "iu");

/** What identifies a state however it is typed: `I4`, `I_4`, `State 4` and `4` are one name. */
export const stateName = remembered((text: string): string | undefined => {
  if (/^\d+$/.test(text)) return text;
  const numbered = NUMBERED.exec(text);
  return numbered ? numbered[1].replace(/ ?[,&/+-] ?[a-z]?/gi, "+") + numbered[2] : NAMED.exec(text)?.[1];
});

export function isNumberedState(text: string): boolean {
  return NUMBERED.test(text);
}
