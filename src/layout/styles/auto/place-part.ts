// Draws a part as planned: in one style, or cluster by cluster and then put together.
import { indexById, labelsOf, shiftDiagram, type Diagram, type DiagramNode } from '../../../model/diagram';
import { boxOf, type Box } from '../../../model/geometry';
import type { LayoutHints } from '../../../model/graph';
import type { Part, PartStyle } from '../../../model/parts';
import type { LayoutContext, PlaceNodes } from '../../../model/phases';
import { removeNodeOverlaps } from '../../../normalise/separate';
import { NODE_GAP } from '../../../normalise/spacing';
import { footprintOf } from '../../../packing/footprint';
import { followGuides, routeEdges } from '../../../routing/router';
import { buildDiagram } from '../../build';
import { placeCircular } from '../circular/circular';
import { placeLayered } from '../layered/layered';
import { placeOrganic } from '../organic/organic';
import { placeStress } from '../stress/stress';
import { placeTree } from '../tree/tree';
import { gather } from './gather';
import { condensedGraph, splitInto, type Split } from './split';
import {
  ACROSS_DOWN,
  ACROSS_RIGHT,
  bestMotion,
  FLIPS,
  movePiece,
  transposed,
  TURNS,
  type Exit,
  type Motion,
} from './turn';

const PLACERS: Record<PartStyle, PlaceNodes> = {
  layered: placeLayered,
  tree: (diagram, context) => placeTree(withHints(diagram, { radial: false }), context),
  radial: (diagram, context) => placeTree(withHints(diagram, { radial: true }), context),
  organic: placeOrganic,
  stress: placeStress,
  circular: placeCircular,
};

const CLUSTER_GAP = 50;
/** In a part of up to this many nodes, each cluster is worked on as if it stood alone. */
const FULL_EFFORT_NODES = 1000;
const MAX_CURVED_EDGES = 150;
const TURNING_ROUNDS = 2;

function withHints(diagram: Diagram, hints: LayoutHints): Diagram {
  return { ...diagram, hints: { ...diagram.hints, ...hints } };
}

export function placeComponent(diagram: Diagram, part: Part, context: LayoutContext): void {
  placePart(diagram, part, context);
  if (part.parts && context.edgeStyle === 'spline') routeBetween(diagram, part.parts, context);
}

/** Edges between clusters come last, and go out of their way to save crossings. */
function routeBetween(diagram: Diagram, parts: readonly Part[], context: LayoutContext): void {
  const clusterOf = clustersOf(diagram, parts);
  const isBetween = diagram.edges.map(({ source, target }) => clusterOf[source] !== clusterOf[target]);
  const between = [...isBetween.keys()].filter((edge) => isBetween[edge]);
  if (between.length > MAX_CURVED_EDGES)
    return context.note?.(
      'Too many edges join the communities for each to look for a way with fewer crossings.',
    );
  routeEdges({ ...diagram, edges: diagram.edges.filter((_, edge) => !isBetween[edge]) }, context);
  routeEdges(diagram, { ...context, edgeStyle: 'curved' });
}

function placePart(diagram: Diagram, { style, parts }: Part, context: LayoutContext): void {
  if (!parts) return followGuides(PLACERS[style](diagram, context));
  for (const node of diagram.nodes) node.start = undefined;
  const split = splitInto(diagram, clustersOf(diagram, parts));
  const effort = (context.effort ?? 1) * Math.min(1, FULL_EFFORT_NODES / diagram.nodes.length);
  const within = (done: number): LayoutContext => ({
    ...context,
    effort,
    continues: false,
    progress: () => context.progress('Placing clusters', done),
  });
  split.pieces.forEach((piece, i) => placePart(piece, parts[i], within(i / parts.length)));
  const assembly = new Assembly(split, parts, within(1));
  assembly.arrange(style);
  assembly.turnPieces();
  for (const piece of split.pieces) piece.copyBack();
}

function clustersOf({ nodes }: Diagram, parts: readonly Part[]): Int32Array {
  const indexOf = indexById(nodes);
  const clusterOf = new Int32Array(nodes.length);
  parts.forEach((part, cluster) => part.nodes.forEach((id) => (clusterOf[indexOf.get(id) ?? -1] = cluster)));
  return clusterOf;
}

class Assembly {
  private readonly exits: Exit[][];

  constructor(
    private readonly split: Split,
    private readonly parts: readonly Part[],
    private readonly context: LayoutContext,
  ) {
    const { clusters, clusterOf, pieces, between } = split;
    const copyOf: DiagramNode[] = [];
    clusters.forEach((members, c) => members.forEach((node, i) => (copyOf[node] = pieces[c].nodes[i])));
    this.exits = pieces.map(() => []);
    for (const { source, target } of between) {
      this.exits[clusterOf[source]].push({ from: copyOf[source], to: copyOf[target] });
      this.exits[clusterOf[target]].push({ from: copyOf[target], to: copyOf[source] });
    }
  }

  arrange(style: PartStyle): void {
    this.moveAsBoxes((condensed) => PLACERS[style](condensed, { ...this.context, effort: 1 }));
  }

  /** Only the first round changes a piece's shape. The later ones flip pieces to suit what their neighbours did. */
  turnPieces(): void {
    const freedoms = this.split.pieces.map((piece, i) => this.turnFreely(piece, i));
    this.moveAsBoxes(() => undefined);
    for (let round = 0; round < TURNING_ROUNDS; round++) {
      const bodies = this.split.pieces.map((piece, i) => ({
        piece,
        box: boxRound(piece),
        exits: this.exits[i],
      }));
      gather(bodies, CLUSTER_GAP - 1);
      this.split.pieces.forEach((piece, i) =>
        movePiece(piece, bestMotion(piece, this.exits[i], freedoms[i])),
      );
    }
  }

  /** Returns the flips that are still open to the piece. */
  private turnFreely(piece: Diagram, index: number): readonly Motion[] {
    const [part, exits] = [this.parts[index], this.exits[index]];
    const hasFlow = isInRows(part) && piece.edges.some(({ spec }) => spec.directed);
    this.context.progress('', 1);
    if (part.parts) return hasFlow ? FLIPS.slice(0, 1) : FLIPS;
    if (part.style === 'organic' || part.style === 'stress') {
      movePiece(piece, bestMotion(piece, exits, TURNS));
      removeNodeOverlaps(piece, NODE_GAP / 2);
    }
    if (!isInRows(part)) return FLIPS;
    const { direction } = piece.hints;
    if (direction) return direction === 'down' || direction === 'up' ? ACROSS_DOWN : ACROSS_RIGHT;
    const flips = hasFlow ? ACROSS_DOWN : FLIPS;
    if (flips.includes(bestMotion(piece, exits, [...flips, ...transposed(flips)]))) return flips;
    this.redrawSideways(piece, part);
    return hasFlow ? ACROSS_RIGHT : FLIPS;
  }

  /** Nodes are not square, so rows cannot just be turned into columns. */
  private redrawSideways(piece: Diagram, part: Part): void {
    const centre = boxRound(piece);
    for (const edge of piece.edges) {
      edge.route = undefined;
      for (const label of labelsOf(edge)) label.placed = false;
    }
    placePart(withHints(piece, { direction: 'right' }), part, this.context);
    moveTo(piece, centre);
  }

  /** Lets `place` move the pieces as the nodes of the condensed graph, and keeps them apart. */
  private moveAsBoxes(place: (condensed: Diagram) => void): void {
    const boxes = this.split.pieces.map(boxRound);
    const condensed = buildDiagram(condensedGraph(this.split, boxes));
    condensed.nodes.forEach((node, i) => Object.assign(node, boxes[i]));
    place(condensed);
    removeNodeOverlaps(condensed, CLUSTER_GAP);
    this.split.pieces.forEach((piece, i) => moveTo(piece, condensed.nodes[i]));
  }
}

function isInRows({ style, parts }: Part): boolean {
  return parts ? parts.some(isInRows) : style === 'layered' || style === 'tree';
}

function boxRound(piece: Diagram): Box {
  return boxOf(footprintOf(piece).bounds);
}

function moveTo(piece: Diagram, { x, y }: Box): void {
  const box = boxRound(piece);
  shiftDiagram(piece, x - box.x, y - box.y);
}
