// The five kinds of edge and their labels, on placements that were made without a thought for them.
import { bends, crossings, sharedSegments, totalLength } from '../../src/analysis/metrics';
import { checkDrawing } from '../../src/analysis/validity';
import { buildDiagram } from '../../src/layout/build';
import { labelDiagram } from '../../src/layout/labelling/label-diagram';
import { drawInStyle } from '../../src/layout/pipeline';
import { separateNodes } from '../../src/layout/separate';
import { toDrawing } from '../../src/layout/to-drawing';
import { incidentEdges, type Diagram, type DiagramEdge } from '../../src/model/diagram';
import type { Drawing } from '../../src/model/drawing';
import type { Graph } from '../../src/model/graph';
import { quantile } from '../../src/model/lists';
import type { LayoutContext } from '../../src/model/phases';
import { Random } from '../../src/model/random';
import type { EdgeStyle } from '../../src/model/style';
import { anchorOf, ENDS } from '../../src/routing/2-ends/ends';
import { routeEdges, Router } from '../../src/routing/router';
import { dotOf, sparseLinks } from '../generators';
import { largeSample, sampleOf, sampleSet } from '../graphs';
import { sum, timed, type BenchContext, type Suite } from '../suite';

interface Routed {
  diagram: Diagram;
  drawing: Drawing;
  ms: number;
}

type Routing = (edgeStyle: EdgeStyle) => Routed;

const ROUTED_STYLES: readonly EdgeStyle[] = ['polyline', 'spline', 'orthogonal', 'curved'];
const DRAGGED_NODES = 200;
const DRAG = { x: 47, y: 31 };

function contextFor(edgeStyle: EdgeStyle): LayoutContext {
  return { random: new Random(1), edgeStyle, progress: () => undefined };
}

/** Places the graph once, and routes it afresh on those places at each call. */
function routingOf(graph: Graph, style: 'stress' | 'organic'): Routing {
  const placed = buildDiagram(graph);
  drawInStyle(placed, style, {}, contextFor('straight'));
  return (edgeStyle) => {
    const [diagram, context] = [buildDiagram(graph), contextFor(edgeStyle)];
    placed.nodes.forEach(({ x, y, width, height }, i) =>
      Object.assign(diagram.nodes[i], { x, y, width, height }),
    );
    separateNodes(diagram, context);
    const { ms } = timed(() =>
      labelDiagram(diagram, { ...context, edgeStyle: routeEdges(diagram, context) }),
    );
    return { diagram, ms, drawing: toDrawing(graph, diagram, { style, edgeStyle }) };
  };
}

/** The forks and ports at which an edge may run together with others. */
function junctionsOf(diagram: Diagram, edge: DiagramEdge): string[] {
  return ENDS.flatMap((end) => {
    const port = anchorOf(edge, end)?.box;
    return port || diagram.nodes[edge[end]].spec.support ? `${edge[end]} ${port?.x} ${port?.y}` : [];
  });
}

function sharedCount({ diagram, drawing }: Routed): number {
  const junctions = new Map(drawing.edges.map((edge, i) => [edge, junctionsOf(diagram, diagram.edges[i])]));
  return sharedSegments(drawing, (a, b) => !!junctions.get(a)?.some((at) => junctions.get(b)?.includes(at)))
    .length;
}

function reportSoundness({ report }: BenchContext, name: string, all: readonly Routed[]): void {
  report({
    what: `${name}: faults`,
    ours: sum(all.map(({ drawing }) => checkDrawing(drawing).length)),
    atMost: 0,
  });
  report({ what: `${name}: shared segments`, ours: sum(all.map(sharedCount)), atMost: 0 });
}

function meanAngle(all: readonly Routed[]): number {
  const counted = all.map(({ drawing }) => crossings(drawing));
  return (
    sum(counted.map(({ count, meanAngle }) => count * meanAngle)) / sum(counted.map(({ count }) => count))
  );
}

function againstStraight(context: BenchContext): void {
  const { report } = context;
  const { name, samples } = sampleSet(context, 'rome');
  const routings = samples.map(({ graph }) => routingOf(graph, 'stress'));
  const straight = routings.map((routing) => routing('straight'));
  const edgeCount = sum(samples.map(({ graph }) => graph.edges.length));
  for (const style of ROUTED_STYLES) {
    const routed = routings.map((routing) => routing(style));
    const compared = (what: string, measure: (all: readonly Routed[]) => number, target: object = {}): void =>
      report({
        what: `${name}, ${style}: ${what}`,
        ours: measure(routed),
        peer: { name: 'straight', value: measure(straight) },
        ...target,
      });
    const total = (measure: (drawing: Drawing) => number) => (all: readonly Routed[]) =>
      sum(all.map(({ drawing }) => measure(drawing)));
    const isCurved = style === 'curved';
    compared(
      'crossings',
      total((drawing) => crossings(drawing).count),
      isCurved ? { atMost: 1 } : {},
    );
    compared('length', total(totalLength));
    if (isCurved) compared('mean crossing angle', meanAngle, { atLeast: 1 });
    if (style === 'orthogonal')
      report({ what: `${name}, ${style}: bends an edge`, ours: total(bends)(routed) / edgeCount });
    const ms = (100 * sum(routed.map((one) => one.ms))) / edgeCount;
    report({ what: `${name}, ${style}: ms for 100 edges`, ours: ms, atMost: isCurved ? 500 : undefined });
    reportSoundness(context, `${name}, ${style}`, routed);
  }
}

function withLabels(context: BenchContext): void {
  const { name, samples } = sampleSet(context, 'wild');
  const routings = samples.map(({ graph }) => routingOf(graph, 'stress'));
  for (const style of ROUTED_STYLES)
    reportSoundness(
      context,
      `${name}, ${style}`,
      routings.map((routing) => routing(style)),
    );
}

/** Milliseconds an edge, for each of some nodes that is moved aside and back. */
function frameTimes({ diagram }: Routed, style: EdgeStyle): number[] {
  const [router, incident, random] = [new Router(diagram, style), incidentEdges(diagram), new Random(1)];
  return Array.from({ length: DRAGGED_NODES }, () => {
    const index = random.below(diagram.nodes.length);
    const [ms] = [1, -1].map((sign) => {
      diagram.nodes[index].x += sign * DRAG.x;
      diagram.nodes[index].y += sign * DRAG.y;
      router.nodesMoved([index]);
      return timed(() => router.reroute(incident[index], 'frame')).ms;
    });
    return ms / Math.max(1, incident[index].length);
  });
}

function atScale(context: BenchContext): void {
  const { report, quick } = context;
  const size = quick ? 200 : 1000;
  const hairball = sampleOf(
    `hairball of ${size} nodes`,
    dotOf(size, sparseLinks(size, 8 * size, new Random(1))),
  );
  for (const { name, graph } of [largeSample(context, quick ? 'bus1138' : 'barth5'), hairball]) {
    const routing = routingOf(graph, 'organic');
    for (const style of ROUTED_STYLES) {
      const routed = routing(style);
      report({ what: `${name}, ${style}: seconds`, ours: routed.ms / 1000, atMost: 60 });
      report({ what: `${name}, ${style}: faults`, ours: checkDrawing(routed.drawing).length, atMost: 0 });
      report({
        what: `${name}, ${style}: ms an edge in a drag, median`,
        ours: quantile(frameTimes(routed, style), 0.5),
      });
    }
  }
}

export const routing: Suite = (context) => {
  againstStraight(context);
  withLabels(context);
  atScale(context);
};
