// Leaves out what every page has: its number, its running lines, its logo and its background.
import type { Box } from "../document.js";
import { heightOf, holdsMiddle, turned, widthOf } from "./geometry.js";
import { type Line, linesOf, phrasesOf, wordsOf } from "./lines.js";
import { type Glyph, type Image, isLevel, type Mark, type Marks } from "./marks.js";
import { Neighbourhood } from "./neighbourhood.js";
import type { PaintedPage } from "./pages.js";
import { groupsOf, runsOf, shareOf } from "./sequences.js";

/** As shares of the page's height. LaTeX's page number stands high on paper that is longer than it thinks. */
const [HEAD, FOOT] = [0.14, 0.19];
/** In ems: a running line stands further from the body than its lines do from each other. */
const CLEARANCE = 0.8;
const MOST_RUNNING_LINES = 3;
/** Left and right pages may differ, and the first may have none. */
const RECURRING = 1 / 3;
/** Such as "3", "- 3 -", "Page 3 of 7", "3/7" and "第 3 页". */
const PAGE_NUMBER =
  /^[-–—[( ]*(?:(?:p[aá]g(?:e|ina)?|p|seite|strona|стр|第)\.? ?)?(\d{1,3})(?: ?[页頁])?(?:,? ?(?:\/|\||of|de|di|von|sur|van|z|из|共) ?\d{1,3}(?: ?[页頁])?)?[-–—\]) ]*$/iu;
/** An image under this many glyphs is their background; under fewer it may be a scan with a typed heading. */
const GLYPHS_ON_BACKGROUND = 60;
/** The share of the page's width and height that a background covers. */
const PAGE_SIZE = 0.85;

interface Edge {
  readonly page: PaintedPage;
  readonly line: Line;
  /** For each phrase, what must recur. */
  readonly keys: readonly string[];
  readonly isNumbered: boolean;
}

export function withoutMargins(pages: readonly PaintedPage[]): PaintedPage[] {
  const edges = pages.flatMap(edgesOf);
  const recurs = (count: number): boolean => count > 1 && count >= RECURRING * pages.length;
  const pagesOf = groupsOf(
    edges.flatMap(({ keys }) => [...new Set(keys)]),
    (key) => key,
  );
  const running = edges.filter(
    ({ keys, isNumbered }) => isNumbered || shareOf(keys, (key) => recurs(pagesOf.get(key)?.length ?? 0)) >= 0.5,
  );
  const byPage = groupsOf(running, ({ page }) => page);
  const copies = groupsOf(
    pages.flatMap(({ marks }) => [...new Set(marks?.images.map(imageKey))]),
    (key) => key,
  );
  return pages.map((page) => {
    if (!page.marks) return page;
    const lines = new Neighbourhood(byPage.get(page)?.map(({ line }) => line) ?? []);
    const glyphs = page.marks.glyphs.filter(({ box, turns }) => turns !== 0 || lines.meeting(box).length === 0);
    const text = new Neighbourhood(glyphs.map((glyph) => ({ ...glyph, box: turned(glyph.box, -glyph.turns) })));
    const isRepeated = (image: Image): boolean => recurs(copies.get(imageKey(image))?.length ?? 0);
    const images = page.marks.images.filter((image) => !isDecor(image, isRepeated(image), text, page.box));
    return { ...page, marks: { ...page.marks, glyphs, images } };
  });
}

function imageKey({ box, pixels }: Image): string {
  return `${pixels} ${box.map(Math.round)}`;
}

function isDecor({ box, pixels }: Image, isRepeated: boolean, text: Neighbourhood<Mark>, page: Box): boolean {
  if (pixels === undefined) return false;
  const isInMargin = box[3] < HEAD * page[3] || box[1] > (1 - HEAD) * page[3];
  const isPageSize = widthOf(box) > PAGE_SIZE * page[2] && heightOf(box) > PAGE_SIZE * page[3];
  if (isRepeated && isInMargin) return true;
  return (isRepeated || isPageSize) && text.within(box).length >= GLYPHS_ON_BACKGROUND;
}

/** The lines at the head and the foot of a page that stand clear of the rest. */
function edgesOf(page: PaintedPage): Edge[] {
  if (!page.marks) return [];
  const [, , width, height] = page.box;
  const groups = runsOf(
    linesOf(page.marks.glyphs.filter(({ turns }: Glyph) => turns === 0)),
    (line, last) => line.box[1] - last.box[3] < CLEARANCE * Math.min(line.size, last.size),
  );
  const margins: Box[] = [
    [0, 0, width, HEAD * height],
    [0, (1 - FOOT) * height, width, height],
  ];
  const { marks } = page;
  return [groups[0], groups.at(-1)].flatMap((group = [], end) => {
    const isRunning = group.length <= MOST_RUNNING_LINES && group.every(({ box }) => holdsMiddle(margins[end], box));
    return (isRunning ? group : [])
      .filter((line) => !isEnclosed(line, marks))
      .map((line): Edge => {
        const phrases = phrasesOf(line).map(({ glyphs, box }) => {
          const text = wordsOf(glyphs);
          // A bare number at the left is that of a question or a state, unless it counts along at the foot.
          const isSure = box[0] > width / 3 || !/^[\d() ]+$/.test(text);
          const number = isSure || margins[end][1] > 0 ? PAGE_NUMBER.exec(text)?.[1] : undefined;
          return { text, isSure, offset: number === undefined ? undefined : Number(number) - page.number };
        });
        const keys = phrases.map(({ text, offset }) => `${Math.round(line.baseline / 4)} ${offset ?? `"${text}`}`);
        const isAlone = phrases.length === 1 || group.length === 1;
        return {
          page,
          line,
          keys,
          isNumbered: isAlone && phrases.some(({ offset, isSure }) => isSure && offset === 0),
        };
      });
  });
}

/** The repeated header of a table and the nodes of a drawing are part of the body. */
function isEnclosed({ box, baseline, size }: Line, { rules, shapes }: Marks): boolean {
  const isBeside = (mark: Mark): boolean => mark.box[1] < baseline && mark.box[3] > baseline;
  const isRuledAt = (y: number): boolean =>
    rules.some(
      (rule) => isLevel(rule) && Math.abs(rule.box[1] - y) < size && rule.box[0] < box[2] && rule.box[2] > box[0],
    );
  const touches = (shape: Mark): boolean =>
    holdsMiddle([shape.box[0] - size, shape.box[1] - size, shape.box[2] + size, shape.box[3] + size], box);
  return rules.some(isBeside) || shapes.some(touches) || (isRuledAt(box[1] - size / 2) && isRuledAt(box[3] + size / 2));
}
