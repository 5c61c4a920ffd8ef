// The parts of a picture that may go on different pages.
import { DisjointSets } from '../../graph/disjoint-sets';
import type { Drawing } from '../../model/drawing';
import { boundsOf, boxOf, type Box } from '../../model/geometry';
import { append } from '../../model/lists';
import type { Mark } from '../../render/marks';
import { contains } from '../../render/regions';
import { sheetOf, type Layer, type Scene } from '../../render/scene';
import { extentOf } from './extent';

/** Room for the width of pens. */
const PADDING = 4;

export interface PageFragment {
  layers: Layer[];
  box: Box;
}

/** Parts the background, which every page needs, from what is drawn on it. */
export function splitPaper(drawing: Drawing, { layers }: Scene): { paper: Mark[]; layers: Layer[] } {
  const sheet = boundsOf(sheetOf(drawing), -1);
  const isPaper = (mark: Mark): boolean => mark.kind === 'path' && contains(extentOf([mark]), sheet);
  const backdrop = layers.filter(({ role }) => role === 'backdrop').flatMap(({ marks }) => marks);
  const title = backdrop.filter((mark) => !isPaper(mark));
  const rest = layers.filter(({ role }) => role !== 'backdrop');
  return {
    paper: backdrop.filter(isPaper),
    layers: title.length > 0 ? [{ role: 'backdrop', marks: title }, ...rest] : rest,
  };
}

/** The title, each component with its groups, and the legend, in the order of the layers. */
export function piecesOf(drawing: Drawing, layers: readonly Layer[], sheet: Box): PageFragment[] {
  const indexes = new Map(drawing.nodes.map(({ id }, index) => [id, index]));
  const sets = new DisjointSets(drawing.nodes.length);
  const join = (first: string, second: string): boolean =>
    sets.join(indexes.get(first) ?? 0, indexes.get(second) ?? 0);
  for (const { id, parent } of drawing.nodes) join(id, parent ?? id);
  for (const { source, target } of drawing.edges) join(source, target);
  const sources = new Map(drawing.edges.map(({ id, source }) => [id, source]));
  const members = new Map<string | number, Layer[]>();
  for (const layer of layers) {
    const node = layer.role === 'edge' ? sources.get(layer.id ?? '') : layer.id;
    append(members, node === undefined ? layer.role : sets.find(indexes.get(node) ?? 0), layer);
  }
  return [...members.values()].flatMap((each) => pieceOf(each, sheet) ?? []);
}

/** Undefined if the layers draw nothing. */
export function pieceOf(layers: Layer[], sheet: Box): PageFragment | undefined {
  const extent = extentOf(layers.flatMap(({ marks }) => marks));
  if (!(extent.left <= extent.right)) return undefined;
  const [own, most] = [boundsOf(boxOf(extent), PADDING), boundsOf(sheet)];
  const box = boxOf({
    left: Math.max(own.left, most.left),
    top: Math.max(own.top, most.top),
    right: Math.min(own.right, most.right),
    bottom: Math.min(own.bottom, most.bottom),
  });
  return { layers, box };
}
