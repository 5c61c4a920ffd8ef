// The pipeline for a hand arrangement whose text has changed. The style runs again from the stored picture, on the
// components that the change touches, and with what the hand meant as constraints.
import type { Component } from '../../analysis/components';
import type { Arrangement } from '../../model/arrangement';
import { hasMembers, isHeld, labelsOf, type Diagram } from '../../model/diagram';
import { DiagramState, type Home } from '../../model/diagram-state';
import type { Axis } from '../../model/geometry';
import { soleStyleOf, type Part } from '../../model/parts';
import type { LayoutContext } from '../../model/phases';
import { subdiagram } from '../../model/subdiagram';
import { followGuides } from '../../routing/router';
import { followChange } from '../follow';
import { lineAxesOf, type PlacingStyle } from '../placer';
import { restore } from '../restore';
import { placeBeside } from '../shared/place-beside';
import { ARRANGED_STYLES } from '../styles/table';
import type { Changes } from './changes';
import { liftJoinedParts, touchStrainedNodes } from './loosen';
import { piecesOf, type RedrawnPiece } from './pieces';
import { respace } from './respace';
import { separateArranged } from './separate';

/** Layers draw a joined part near by themselves. The other styles insert one of up to this many nodes anew. */
const MOST_LIFTED = 30;

export interface ArrangedRequest {
  previous: Arrangement;
  changes: Changes;
  style: PlacingStyle;
  isTidy: boolean;
  /** Nodes that the hand has just given back to the style. */
  released: ReadonlySet<string>;
  /** What auto chose. */
  parts?: readonly Part[];
  /** Draws a component that is all new. */
  placeApart(part: Diagram, context: LayoutContext): void;
}

export function drawArranged(diagram: Diagram, request: ArrangedRequest, whole: LayoutContext): void {
  const { previous, changes, style, parts, isTidy } = request;
  const context = {
    ...whole,
    continues: true,
    arranged: { haveRulesChanged: changes.haveRulesChanged, isTidy },
  };
  const lineAxes = lineAxesOf(soleStyleOf({ style, parts }) ?? style, diagram.hints);
  const home = takeUp(diagram, request, lineAxes, previous.edgeStyle === context.edgeStyle && !isTidy);
  const pieces = piecesOf(diagram, styleChooser(diagram, request));
  for (const piece of pieces.redrawn) placeAgain(diagram, piece, context);
  const isFresh = new Set(pieces.fresh);
  placeBeside(
    diagram,
    diagram.nodes.map((_, v) => !isFresh.has(v)),
    request.placeApart,
    whole,
  );
  separateArranged(diagram, pieces, lineAxes, context);
  const held = new Set([...diagram.nodes.keys()].filter((v) => isHeld(diagram.nodes[v])));
  const about = new Set([...diagram.nodes.keys()].filter((v) => diagram.nodes[v].touched));
  followChange(diagram, home, context, { lineAxes, about, held });
}

/** Puts all where it was stored, and marks what the text has touched. */
function takeUp(
  diagram: Diagram,
  { previous, changes, released }: ArrangedRequest,
  lineAxes: readonly Axis[],
  withRoutes: boolean,
): Home {
  const stored = restore(diagram, previous, withRoutes);
  diagram.nodes.forEach((node) => {
    node.touched = changes.nodes.has(node.spec.id) || changes.haveRulesChanged;
    if (node.resized && hasMembers(node))
      node.minSize = {
        width: Math.max(node.minSize.width, node.width),
        height: Math.max(node.minSize.height, node.height),
      };
  });
  const oldIds = new Set(previous.edges.map(({ id }) => id));
  const oldEdges = diagram.edges.filter(({ spec }) => oldIds.has(spec.id) || !changes.edges.has(spec.id));
  const hasLayers = lineAxes.length === 1;
  if (oldEdges.length > 0 && oldEdges.length < diagram.edges.length) {
    liftJoinedParts(diagram, oldEdges, hasLayers ? 1 : MOST_LIFTED);
    if (!hasLayers) touchStrainedNodes(diagram, oldEdges);
  }
  for (const edge of diagram.edges) {
    const isReleased = released.has(edge.spec.source) || released.has(edge.spec.target);
    edge.touched = isReleased || changes.edges.has(edge.spec.id);
    if (isReleased) edge.startRoute = undefined;
  }
  if (changes.hasSpacingChanged) respace(diagram, previous.arranged ?? {}, lineAxes);
  const { edges, labels } = new DiagramState(diagram);
  // A label that has changed may need another kind of place.
  diagram.edges.forEach(
    (edge, index) =>
      edge.touched && !edge.labelMoved && labels[index].forEach((label) => (label.placed = false)),
  );
  return { nodes: stored, edges, labels };
}

function styleChooser(
  diagram: Diagram,
  { style, parts = [] }: ArrangedRequest,
): (component: Component) => RedrawnPiece['style'] {
  if (style !== 'auto') return () => (style === 'tree' && diagram.hints.radial ? 'radial' : style);
  if (diagram.hints.tiling) return () => 'tiled';
  // The clusters of a split were turned and flipped, so they are no start for their own styles.
  const styleOf = new Map(
    parts.flatMap((part) => part.nodes.map((id) => [id, part.parts ? 'organic' : part.style] as const)),
  );
  return ({ nodes }) => styleOf.get(diagram.nodes[nodes[0]].spec.id) ?? 'organic';
}

function placeAgain(diagram: Diagram, { nodes, edges, style }: RedrawnPiece, context: LayoutContext): void {
  const piece = subdiagram(diagram, nodes, edges);
  for (const edge of piece.edges) {
    edge.route = undefined;
    for (const label of labelsOf(edge)) label.placed = false;
  }
  followGuides(ARRANGED_STYLES[style](piece, context));
  piece.copyBack();
}
