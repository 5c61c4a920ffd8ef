// Which components of an arranged diagram the style has to draw again, and which of them together.
import { components, type Component } from '../../analysis/components';
import { hasMembers, isHeld, type Diagram } from '../../model/diagram';
import { firstFrom } from '../../model/lists';
import type { PartStyle } from '../../model/parts';
import { lineAxesOf } from '../placer';
import { sharesLayers } from '../styles/layered/shared-layers';

/** Rows of two components that are this near become one. */
const NEARLY_IN_ROW = 12;

export interface RedrawnPiece {
  nodes: number[];
  edges: number[];
  style: PartStyle | 'orthogonal' | 'tiled';
}

export interface Pieces {
  redrawn: RedrawnPiece[];
  /** They only move out of the way, each as a whole. */
  untouched: Component[];
  /** The nodes of components that have no place yet. */
  fresh: number[];
}

export function piecesOf(diagram: Diagram, styleOf: (component: Component) => RedrawnPiece['style']): Pieces {
  const { nodes } = diagram;
  const pieces: Pieces = { redrawn: [], untouched: [], fresh: [] };
  const layered: Component[] = [];
  const whole = { nodes: [...nodes.keys()], edges: [...diagram.edges.keys()] };
  const style = nodes.length > 0 && styleOf(whole);
  const isOnePiece = style === 'tiled' || (style === 'layered' && sharesLayers(diagram));
  for (const component of isOnePiece ? [whole] : components(diagram)) {
    if (!component.nodes.some((v) => nodes[v].start && !hasMembers(nodes[v])))
      pieces.fresh = pieces.fresh.concat(component.nodes);
    else if (styleOf(component) === 'layered') layered.push(component);
    else if (component.nodes.some((v) => nodes[v].touched))
      pieces.redrawn.push({ ...component, style: styleOf(component) });
    else pieces.untouched.push(component);
  }
  const joined = inCommonRows(diagram, layered);
  const sorted = (part: keyof Component): number[] =>
    [...joined].flatMap((component) => component[part]).sort((a, b) => a - b);
  if (joined.size > 0)
    pieces.redrawn.push({ nodes: sorted('nodes'), edges: sorted('edges'), style: 'layered' });
  pieces.untouched = pieces.untouched.concat(layered.filter((component) => !joined.has(component)));
  return pieces;
}

/** The touched components, and those that share rows with them. One with rows of its own keeps those. */
function inCommonRows({ nodes, hints }: Diagram, all: readonly Component[]): Set<Component> {
  const [axis] = lineAxesOf('layered', hints);
  const touched = new Set(all.filter((component) => component.nodes.some((v) => nodes[v].touched)));
  const placesOf = (component: Component): number[] =>
    component.nodes.flatMap((v) =>
      hasMembers(nodes[v]) || nodes[v].placed ? [] : (nodes[v].start?.[axis] ?? []),
    );
  const rows = Float64Array.from([...touched].flatMap(placesOf)).sort();
  const isInRow = (at: number): boolean => rows[firstFrom(rows, at - NEARLY_IN_ROW)] <= at + NEARLY_IN_ROW;
  const isBetweenRows = (at: number): boolean => !isInRow(at) && at > rows[0] && at < rows[rows.length - 1];
  const sharesRows = (component: Component): boolean =>
    !placesOf(component).some(isBetweenRows) &&
    (placesOf(component).some(isInRow) || component.nodes.some((v) => isHeld(nodes[v])));
  return new Set(
    all.filter((component) => touched.has(component) || (touched.size > 0 && sharesRows(component))),
  );
}
