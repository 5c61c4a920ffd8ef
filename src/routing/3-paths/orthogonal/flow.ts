// In a drawing whose edges all point one way, an edge should not set out backwards or arrive from beyond.
import type { Diagram, DiagramEdge } from '../../../model/diagram';
import { dot, widthAlong } from '../../../model/vector';
import { isLoop } from '../../2-ends/ends';
import { OUTWARDS, type Side } from '../../2-ends/sides';

const LEAST_SHARE = 0.8;
const LEAST_EDGES = 3;
const AGAINST_COST = 160;
const SIDEWAYS_COST = 10;

/** The way that nearly all edges point, if there is one. */
export function flowOf(diagram: Diagram): Side | undefined {
  const edges = diagram.edges.filter((edge) => !isLoop(edge));
  if (edges.length < LEAST_EDGES) return undefined;
  const sides: Side[] = ['bottom', 'right', 'top', 'left'];
  const counts = sides.map((side) => edges.filter((edge) => follows(diagram, edge, side)).length);
  const most = Math.max(...counts);
  return most >= LEAST_SHARE * edges.length ? sides[counts.indexOf(most)] : undefined;
}

/** What it costs the edge to run along `heading`, from source to target, at one of its ends. */
export function flowCost(
  diagram: Diagram,
  edge: DiagramEdge,
  flow: Side | undefined,
  heading: Side,
  sideways: number = SIDEWAYS_COST,
): number {
  if (!flow || flow === heading || !follows(diagram, edge, flow)) return 0;
  return dot(OUTWARDS[flow], OUTWARDS[heading]) < 0 ? AGAINST_COST + sideways - SIDEWAYS_COST : sideways;
}

function follows({ nodes }: Diagram, edge: DiagramEdge, flow: Side): boolean {
  const [source, target, way] = [nodes[edge.source], nodes[edge.target], OUTWARDS[flow]];
  return dot(target, way) - dot(source, way) > (widthAlong(source, way) + widthAlong(target, way)) / 2;
}
