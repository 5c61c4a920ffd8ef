// Which choices a part is open to: those that honour what its file asks for, and that end in good time.
import { hasMembers, type Diagram } from '../../../model/diagram';
import type { PartChoice } from '../../../model/parts';
import { isCompartment, isFlowedThrough, needsOnePiece } from '../../shared/forces/options';
import type { Features, Survey } from './features';

const MAX_LAYERED_EDGES = 600;
const MAX_STRESS_NODES = 1000;
const MAX_CIRCULAR_NODES = 100;
/** The tree style draws a spanning tree, and the other edges however they come. */
const MAX_CYCLES_PER_TREE_NODE = 0.05;
const MIN_SPLIT_NODES = 30;
const MAX_CUT_SHARE = 0.15;
/** Clusters with more edges between them, such as the patches of a mesh, must be drawn to fit each other. */
const MAX_CUT_PER_CLUSTER = 4;

export function candidateStyles(diagram: Diagram, found: Survey): PartChoice[] {
  return demandedBy(diagram) ?? suitedTo(diagram, found);
}

/** Whether it is directed throughout, and only its size rules out layers. */
export function isTooLargeForLayers(diagram: Diagram): boolean {
  const { edges } = diagram;
  return edges.length > MAX_LAYERED_EDGES && edges.every(({ spec }) => spec.directed) && !demandedBy(diagram);
}

/** Layers would lend a whole network a hierarchy that it does not have. Among clusters they are only a way to draw. */
export function forAWhole(open: PartChoice[], { directedShare }: Features): PartChoice[] {
  return directedShare > 0 || open.length === 1 ? open : open.filter((choice) => choice !== 'layered');
}

function demandedBy(diagram: Diagram): PartChoice[] | undefined {
  const { nodes, edges, hints, constraints } = diagram;
  if (nodes.some((node) => isCompartment(node) || isFlowedThrough(node))) return ['organic'];
  if (needsOnePiece(diagram) || hints.flow || constraints.length > 0) return ['stress'];
  if (nodes.some((node) => node.pinned)) return ['organic', 'stress'];
  if (hints.ranks?.length) return ['layered'];
  if (hints.radial) return ['radial'];
  if (edges.some(({ spec }) => spec.idealLength !== undefined)) return ['stress'];
  return undefined;
}

function suitedTo(diagram: Diagram, found: Survey): PartChoice[] {
  const { nodes, edges, cyclesPerNode, groupedShare, directedShare, mergeShare, cutShare } = found.features;
  const hasPorts = diagram.edges.some((edge) => edge.sourceAnchor ?? edge.targetAnchor);
  const isBranching = directedShare === 0 || mergeShare <= MAX_CYCLES_PER_TREE_NODE;
  const isTreeLike = cyclesPerNode <= MAX_CYCLES_PER_TREE_NODE && groupedShare === 0;
  const fitsTree = isTreeLike && isBranching && !hasPorts;
  const isPlainTree = fitsTree && cyclesPerNode === 0 && diagram.edges.length === edges && mergeShare === 0;
  const hasThinCuts =
    cutShare <= MAX_CUT_SHARE && cutShare * edges <= MAX_CUT_PER_CLUSTER * found.clustering.count;
  const isOpen: Record<PartChoice, boolean> = {
    // Of a plain tree, layers give only a less tidy version of the same picture.
    layered: diagram.edges.length <= MAX_LAYERED_EDGES && !isPlainTree,
    tree: fitsTree,
    radial: isTreeLike,
    organic: true,
    stress: nodes <= MAX_STRESS_NODES,
    circular: nodes <= MAX_CIRCULAR_NODES && !isTreeLike && groupedShare === 0,
    split: nodes >= MIN_SPLIT_NODES && hasThinCuts && !isTreeLike && canSplit(diagram, found),
  };
  const open = (Object.keys(isOpen) as PartChoice[]).filter((choice) => isOpen[choice]);
  const withDirection = open.filter((choice) => choice === 'layered' || choice === 'tree');
  return diagram.hints.direction && withDirection.length > 0 ? withDirection : open;
}

/** A file's groups are its clusters already, and what ties nodes to each other or to the page must be seen whole. */
export function canSplit(diagram: Diagram, { clustering }: Survey): boolean {
  return clustering.count > 1 && !diagram.nodes.some(hasMembers) && !demandedBy(diagram);
}
