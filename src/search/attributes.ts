import type { Attributes } from '../model/graph';
import type { Details } from '../protocol/explore';

const MOST_ATTRIBUTES = 300;
const LONGEST_NAME = 100;
const LONGEST_VALUE = 2000;

const LOOKS = new RegExp(
  '^(_\\w*draw_|font\\w+|label(font\\w+|loc|just)|(fill|bg|pen)?color(scheme)?|arrow\\w+|shape|style|penwidth|' +
    'peripheries|margin|fixedsize|width|height|pos|x|y|bb|rects|(x|head_|tail_)?lp|lwidth|lheight)$',
);

/** Whether an attribute says how or where its element is drawn, rather than what it is. */
export function isAboutLooks(name: string): boolean {
  return LOOKS.test(name);
}

export function detailsOf(attributes: Attributes | undefined): Details {
  const all = [...(attributes ?? [])].sort(([a], [b]) => Number(isAboutLooks(a)) - Number(isAboutLooks(b)));
  const shown = all.slice(0, MOST_ATTRIBUTES);
  return {
    attributes: shown.map(([name, value]) => [cut(name, LONGEST_NAME), cut(value, LONGEST_VALUE)]),
    omitted: all.length - shown.length,
  };
}

/** Never between the halves of a surrogate pair. */
function cut(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length).replace(/[\uD800-\uDBFF]$/, '')}…` : text;
}
