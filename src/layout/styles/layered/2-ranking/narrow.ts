// The shortest layers can make a long strip, with one or two layers that set its width and others nearly empty.
// Nodes of the widest layer then step into the next, as long as that takes a larger share off the width than it
// adds to the edges.
import { incidenceOf, type Arc, type WeightedArc } from '../../../../graph/adjacency';
import { hasMembers, type Diagram } from '../../../../model/diagram';
import { pulse } from '../../../../model/pulse';
import type { Frame } from '../../../shared/frame';
import { spacingOf } from '../grid';

/** A drawing is a strip if it is this many times wider than long. */
const STRIP = 12;
/** In a strip, a layer with this share of the widest one takes in no more nodes. */
const FULL = 0.9;

export interface Layering {
  diagram: Diagram;
  frame: Frame;
  layer: Int32Array;
}

interface Step {
  node: number;
  way: number;
  /** In edge weights, for each point that the layer loses. */
  price: number;
}

/** What the nodes and passing edges of each layer take across the flow, and the width from which on it is a strip. */
function measure({ diagram, frame, layer }: Layering, edges: readonly Arc[]): [Float64Array, number] {
  const spacing = spacingOf(diagram);
  const widths = new Float64Array(layer.reduce((a, b) => Math.max(a, b), 0) + 2);
  const heights = new Float64Array(widths.length - 1);
  edges.forEach(({ tail, head }) => {
    if (layer[tail] === layer[head]) return;
    widths[Math.min(layer[tail], layer[head]) + 1] += spacing.edge;
    widths[Math.max(layer[tail], layer[head])] -= spacing.edge;
  });
  for (let at = 1; at < widths.length; at++) widths[at] += widths[at - 1];
  diagram.nodes.forEach((node, v) => {
    const { width, height } = frame.size(node);
    widths[layer[v]] += width + spacing.node;
    heights[layer[v]] = Math.max(heights[layer[v]], height);
  });
  return [widths.subarray(0, -1), STRIP * heights.reduce((sum, height) => sum + height + spacing.layer, 0)];
}

/** Groups set a width in their own way, and the layers of a tree tell its depths. */
function mayNarrow({ nodes }: Diagram, edges: readonly Arc[]): boolean {
  const isForestBy = (end: keyof Arc): boolean => {
    const counts = new Int32Array(nodes.length);
    return edges.every((edge) => counts[edge[end]]++ === 0);
  };
  return !nodes.some(hasMembers) && !isForestBy('head') && !isForestBy('tail');
}

/** The layers that would make a strip wider still if the search for an order moved nodes into them. */
export function fullLayers(layering: Layering, edges: readonly Arc[]): number[] {
  if (!mayNarrow(layering.diagram, edges)) return [];
  const [widths, limit] = measure(layering, edges);
  const least = FULL * Math.max(limit, widths[widestOf(widths)]);
  return [...widths.keys()].filter((at) => widths[at] >= least);
}

/** Each node moves by one layer at most, and no layer is added. */
export function narrowStrip(layering: Layering, arcs: readonly WeightedArc[], isBound: Uint8Array): void {
  const { diagram, frame, layer } = layering;
  if (!mayNarrow(diagram, arcs)) return;
  const [widths, limit] = measure(layering, arcs);
  if (widths[widestOf(widths)] <= limit) return;
  const spacing = spacingOf(diagram);
  const { first, linkAt } = incidenceOf(layer.length, arcs);
  const length = arcs.reduce((sum, { tail, head, weight }) => sum + weight * (layer[head] - layer[tail]), 0);

  /** What the step takes off its layer, adds to the next and adds to the edges; nothing if an edge forbids it. */
  const effectOf = (
    node: number,
    way: number,
  ): { freed: number; taken: number; pull: number } | undefined => {
    const room = frame.size(diagram.nodes[node]).width + spacing.node;
    const effect = { freed: room, taken: room, pull: 0 };
    for (let k = first[node]; k < first[node + 1]; k++) {
      const { tail, head, length: least, weight } = arcs[linkAt[k]];
      const isAhead = (tail === node) === way > 0;
      if (isAhead && layer[head] - layer[tail] <= least) return undefined;
      effect.pull += isAhead ? -weight : weight;
      if (isAhead) effect.taken -= spacing.edge;
      else effect.freed -= spacing.edge;
    }
    return effect.freed > 0 ? effect : undefined;
  };
  const home = layer.slice();
  /** The cheapest last. */
  const stepsFrom = (at: number): Step[] => {
    const steps: Step[] = [];
    for (let node = home.indexOf(at); node >= 0; node = home.indexOf(at, node + 1)) {
      for (let way = -1; way <= 1 && !isBound[node]; way += 2) {
        const effect = effectOf(node, way);
        if (effect) steps.push({ node, way, price: effect.pull / effect.freed });
      }
    }
    return steps.sort((a, b) => b.price - a.price);
  };

  const pending: Step[][] = [];
  for (let at = widestOf(widths); widths[at] > limit; at = widestOf(widths)) {
    pulse();
    const step = (pending[at] ??= stepsFrom(at)).pop();
    if (!step || step.price * widths[at] > length) return;
    const effect = layer[step.node] === at ? effectOf(step.node, step.way) : undefined;
    if (!effect || !(widths[at + step.way] + effect.taken < widths[at])) continue;
    widths[at] -= effect.freed;
    widths[(layer[step.node] += step.way)] += effect.taken;
  }
}

function widestOf(widths: Float64Array): number {
  let widest = 0;
  for (let at = 1; at < widths.length; at++) if (widths[at] > widths[widest]) widest = at;
  return widest;
}
