import { contentBounds, type Drawing } from '../model/drawing';
import { boxOf, type Bounds, type Box } from '../model/geometry';
import type { Mark, Theme } from './marks';
import { polygonPath } from './path';
import { BOX_CORNERS, cornersIn } from './shapes/polygon';

/** A page with something on it. */
export interface FilledPage {
  box: Box;
  nodes: Set<string>;
  edges: Set<string>;
}

/** More would mean that the page is far too small for the drawing. */
const MAX_PAGES = 2000;

/** In reading order. None if the drawing has no page size, or would need too many. */
export function pagesOf({ page, nodes, edges, label }: Drawing): FilledPage[] {
  if (!page) return [];
  const { width, height } = page;
  const pages = new Map<string, FilledPage>();
  const pagesUnder = ({ left, top, right, bottom }: Bounds): FilledPage[] => {
    const found: FilledPage[] = [];
    for (let row = Math.floor(top / height); row * height < bottom && pages.size <= MAX_PAGES; row++) {
      for (
        let column = Math.floor(left / width);
        column * width < right && pages.size <= MAX_PAGES;
        column++
      ) {
        const box = boxOf({
          left: column * width,
          top: row * height,
          right: (column + 1) * width,
          bottom: (row + 1) * height,
        });
        const filled = pages.get(`${row} ${column}`) ?? { box, nodes: new Set(), edges: new Set() };
        pages.set(`${row} ${column}`, filled);
        found.push(filled);
      }
    }
    return found;
  };
  for (const node of nodes)
    for (const filled of pagesUnder(contentBounds({ nodes: [node], edges: [] }))) filled.nodes.add(node.id);
  for (const edge of edges)
    for (const filled of pagesUnder(contentBounds({ nodes: [], edges: [edge] }))) filled.edges.add(edge.id);
  if (label) pagesUnder(contentBounds({ nodes: [], edges: [], label }));
  return pages.size > MAX_PAGES
    ? []
    : [...pages.values()].sort((a, b) => a.box.y - b.box.y || a.box.x - b.box.x);
}

/** For the preview; an export shows no page borders. */
export function pageBorderMarks(drawing: Drawing, { foreground }: Theme): Mark[] {
  const stroke = `${foreground.slice(0, 7)}55`;
  return pagesOf(drawing).map(({ box }) => ({
    kind: 'path',
    path: polygonPath(cornersIn(box, BOX_CORNERS)),
    stroke,
    strokeWidth: 1,
    dashes: [6, 6],
  }));
}
