// From marks to the page's elements. Text only ever goes in as text.
import type { Mark } from '../../src/render/marks';
import { toElements, type SvgElement } from '../../src/render/markup';

const SVG = 'http://www.w3.org/2000/svg';

const madeFrom = new WeakMap<Element, SvgElement>();

/** Makes the children of `parent` show the marks, and touches only what differs. */
export function showMarks(parent: Element, marks: readonly Mark[], idPrefix: string): void {
  showElements(parent, pageElements(marks, idPrefix));
}

/** VS Code would follow an `<a>` by itself, unchecked, so links and tooltips become data for the view to act on. */
function pageElements(marks: readonly Mark[], idPrefix: string): SvgElement[] {
  return marks.flatMap((mark, index) => {
    const prefix = `${idPrefix}-${index}`;
    if (mark.kind !== 'group') return toElements([mark], prefix);
    const attributes: SvgElement['attributes'] = {};
    if (mark.link) attributes['data-link'] = mark.link;
    if (mark.tooltip) attributes['data-tooltip'] = mark.tooltip;
    return { tag: 'g', attributes, children: pageElements(mark.marks, prefix) };
  });
}

function showElements(parent: Element, wanted: readonly SvgElement[]): void {
  let next = parent.firstElementChild;
  for (const spec of wanted) {
    const element = next?.localName === spec.tag ? next : document.createElementNS(SVG, spec.tag);
    if (element === next) next = element.nextElementSibling;
    else parent.insertBefore(element, next);
    update(element, spec);
  }
  while (next) {
    const surplus = next;
    next = next.nextElementSibling;
    surplus.remove();
  }
}

function update(element: Element, spec: SvgElement): void {
  const { attributes = {}, text } = madeFrom.get(element) ?? {};
  madeFrom.set(element, spec);
  for (const name in attributes) if (!(name in spec.attributes)) element.removeAttribute(name);
  for (const name in spec.attributes) {
    if (attributes[name] !== spec.attributes[name]) element.setAttribute(name, spec.attributes[name]);
  }
  if (spec.text !== text) element.textContent = spec.text ?? '';
  if (spec.text === undefined) showElements(element, spec.children ?? []);
}
