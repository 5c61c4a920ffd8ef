// By how much a picture fails what was asked of it.
import type { Picture } from '../src/analysis/metrics';
import { BoxIndex } from '../src/model/box-index';
import type { Constraint } from '../src/model/constraint';
import type { DrawnNode } from '../src/model/drawing';
import { AXES, boundsOf, boxesOverlap, extent } from '../src/model/geometry';
import type { Graph } from '../src/model/graph';

/** Pairs of siblings whose boxes overlap. */
export function overlaps({ nodes }: Picture): number {
  const index = new BoxIndex(nodes, (node) => boundsOf(node));
  const collide = (a: DrawnNode, b: DrawnNode): boolean =>
    a.id < b.id && a.parent === b.parent && boxesOverlap(a, b, -0.05);
  return nodes.reduce((count, a) => count + index.within(boundsOf(a)).filter((b) => collide(a, b)).length, 0);
}

/** In points, over the graph's constraints and pins. A drawing may be shifted, so pins count from each other. */
export function worstMiss(graph: Graph, { nodes }: Picture): number {
  const drawn = new Map(nodes.map((node) => [node.id, node]));
  const nodeOf = (id: string): DrawnNode => {
    const node = drawn.get(id);
    if (!node) throw new Error(`The picture lacks ${id}.`);
    return node;
  };
  const ofPins = AXES.map((axis) =>
    spread(
      graph.nodes.flatMap(({ id, pinned, position }) =>
        pinned && position ? [nodeOf(id)[axis] - position[axis]] : [],
      ),
    ),
  );
  const ofRules = (graph.hints.constraints ?? []).map((rule) => missOf(rule, rule.nodes.map(nodeOf)));
  return Math.max(0, ...ofPins, ...ofRules);
}

function missOf(rule: Constraint, nodes: DrawnNode[]): number {
  const places = nodes.map((node) => node[rule.axis]);
  if (rule.kind === 'align') return spread(places.map((place, i) => place - (rule.offsets?.[i] ?? 0)));
  if (rule.kind === 'distribute') return spread(places.map((place, i) => place - i * rule.gap));
  const gap = rule.gap ?? (extent(nodes[0], rule.axis) + extent(nodes[1], rule.axis)) / 2;
  const shortfall = places[0] + gap - places[1];
  return rule.exact ? Math.abs(shortfall) : shortfall;
}

function spread(values: number[]): number {
  return values.length === 0 ? 0 : Math.max(...values) - Math.min(...values);
}
