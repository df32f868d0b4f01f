import { remembered } from "../../grammar/remembered.js";

/** The words by which a caption tells answers of one shape apart. A cue is spelt as the assignment's key for it. */
const CUES: Readonly<Record<string, RegExp>> = {
  ll1: /(?<![a-z])LL ?\(? ?1/i,
  lr0: /(?<![a-z])LR ?\(? ?0/i,
  slr: /(?<![a-z])SLR/i,
  lalr: /LALR/i,
  clr: /(?<![a-z])(?:CLR|LR ?\(? ?1)/i,
  leftmost:
    /left[- ]?most|left deriv|\bLMD\b|最左|links?ableitung|linksseitig|(?:la|a|à) (?:izquierda|esquerda|gauche)|левы[йм] вывод|левосторонн|좌단|최좌|⇒ ?_?lm/i,
  rightmost:
    /right[- ]?most|right deriv|\bRMD\b|最右|规范推导|rechts?ableitung|rechtsseitig|(?:la|a|à) (?:derecha|direita|droite)|правы[йм] вывод|правосторонн|우단|최우|⇒ ?_?rm/i,
  "no-left-recursion": /recurs|rekurs|récurs|рекурс|递归|遞[歸迴]|재귀|순환/i,
  "left-factored": /fac?tor(?:i|ed|aç)|left[- ]factor|faktoris|факториз|公?因[子式]|인수/i,
};

export const cuesIn = remembered((text: string): readonly string[] =>
  Object.keys(CUES).filter((cue) => CUES[cue].test(text)),
);

/** What follows these words is what a thing is not, or what it was made from. */
const ASIDE =
  /\b(?:unlike|instead of|rather than|as opposed to|compared (?:to|with)|based on|from(?= (?:the )?(?:\w+ )?LR))\b[^,:;]*/gi;

export function captionCuesIn(text: string): readonly string[] {
  return cuesIn(text.replace(ASIDE, ""));
}

const FLOAT = String.raw`(?:(tab(?:le|elle|la|ela|leau)?|таблиц[аеу]|表)|fig(?:ure|ura)?|abb(?:ildung)?|рис(?:унок)?|图)\.? ?(\d{1,3}(?:[.-]\d{1,3})?)`;
const FLOAT_CAPTION = new RegExp(String.raw`^${FLOAT}(?:$|\s?[:.-]\s?\S|\s(?!shows|gives|is|has))`, "iu");
const CITED_FLOAT = new RegExp(String.raw`(?<!\p{Script=Latin})${FLOAT}`, "giu");

const floatName = ([, table, number]: readonly string[]): string => `${table ? "table" : "figure"} ${number}`;

/** `table 2`, for a caption like "Tab. 2: The SLR(1) table". */
export function floatIn(text: string): string | undefined {
  const caption = FLOAT_CAPTION.exec(text);
  return caption ? floatName(caption) : undefined;
}

export function floatsCitedIn(text: string): string[] {
  return [...text.matchAll(CITED_FLOAT)].map(floatName);
}

const TASK_VERBS =
  "show prove give construct build compute calculate find determine decide explain justify consider check write draw is are does can why " +
  "zeigen geben konstruieren berechnen ist demuestre muestre construya calcule determine indique verifique mostre montrer " +
  "докажите постройте покажите определите является";
const TASK = new RegExp(
  String.raw`^\W*(?:\w[.)] )?(?:${TASK_VERBS.replaceAll(" ", "|")})(?!\p{L})|\?[\s)\]]*(?:[[(].{0,20})?$|¿|\(\d+ ?(?:p[ou]\p{L}+|pts?|marks|分)\)|^.{0,12}(?:证明|说明|判断|请|试)[^:,]*$|是否|吗`,
  "iu",
);

/** A sentence that sets a task, and so says nothing of its answer. */
export function isTask(text: string): boolean {
  return /\p{L}{3}/u.test(text) && TASK.test(text.slice(0, 500));
}

const STAGE =
  /\b(?:final|result|round|iterat|pass\b|step|stage|then\b|so\b|thus|hence|therefore|summar|after|again|next|corrected)|\d|迭代|[轮遍次步]|最[终后]|结果|所以|因此|итог|шаг/i;

/** Whether a line says that what follows goes on from the work above. */
export function announcesStage(text: string): boolean {
  return STAGE.test(text);
}
