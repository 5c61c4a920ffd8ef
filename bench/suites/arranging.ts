// What arranging by hand does to a picture: nudges, drags, typing on, and taking text back.
import { crossings, meanMovement, totalLength, upwardEdges } from '../../src/analysis/metrics';
import { checkDrawing } from '../../src/analysis/validity';
import { layout } from '../../src/layout/layout';
import type { LayoutOptions } from '../../src/layout/options';
import { routeOf, type Drawing, type DrawnEdge } from '../../src/model/drawing';
import { AXES, distance } from '../../src/model/geometry';
import type { Graph } from '../../src/model/graph';
import { Random } from '../../src/model/random';
import { flatten, nearestStation } from '../../src/model/route';
import { blemishes } from '../blemishes';
import { sampleSet } from '../graphs';
import { dragged, plainNodes, typedOn, typedUpTo } from '../hand';
import { sum, type BenchContext, type Figure } from '../suite';

const LOOKS: LayoutOptions[] = [
  { style: 'layered' },
  { style: 'layered', edges: 'orthogonal' },
  { style: 'orthogonal' },
  { style: 'organic' },
  { style: 'stress' },
  { style: 'tree' },
  { style: 'circular' },
];
const GESTURES_PER_GRAPH = 6;
const JUMP = 12;

type Measure = (graphs: readonly Graph[], look: LayoutOptions) => Figure[];

export function arranging(context: BenchContext): void {
  const graphs = (['wild', 'gallery'] as const)
    .flatMap((set) => sampleSet(context, set).samples.map(({ graph }) => graph))
    .filter(({ nodes, edges }) => nodes.length >= 6 && nodes.length <= 90 && edges.length <= 150);
  for (const look of LOOKS) {
    const name = look.edges ? `${look.style} with ${look.edges} edges` : look.style;
    for (const measure of [nudge, drag, grow, revert])
      for (const figure of measure(graphs, look))
        context.report({ ...figure, what: `${name}: ${figure.what}` });
  }
}

/** The mean of each figure over drags of that length, of random nodes in random directions. */
function overDrags(
  graphs: readonly Graph[],
  look: LayoutOptions,
  reach: number,
  judge: (before: Drawing, after: Drawing) => number[],
): number[] {
  const random = new Random(1);
  const results = graphs.flatMap((graph) => {
    const before = layout(graph, look);
    const nodes = plainNodes(before);
    return Array.from({ length: nodes.length > 0 ? GESTURES_PER_GRAPH : 0 }, () => {
      const [{ id }, angle] = [nodes[random.below(nodes.length)], 2 * Math.PI * random.next()];
      return judge(before, dragged(graph, before, id, reach * Math.cos(angle), reach * Math.sin(angle)));
    });
  });
  return (results[0] ?? []).map((_, figure) => sum(results.map((result) => result[figure])) / results.length);
}

const nudge: Measure = (graphs, look) => {
  const routeJumps = (now: DrawnEdge, old: DrawnEdge): boolean => {
    const line = flatten(routeOf(old));
    return flatten(routeOf(now)).some((point) => distance(point, nearestStation(line, point).point) > JUMP);
  };
  const labelJumps = ({ label }: DrawnEdge, old: DrawnEdge): boolean =>
    label !== undefined && distance(label, old.label ?? label) > JUMP;
  const [routes, labels] = overDrags(graphs, look, 3, (before, after) =>
    [routeJumps, labelJumps].map((jumps) =>
      Number(after.edges.some((edge, i) => !edge.invisible && jumps(edge, before.edges[i]))),
    ),
  );
  return [
    { what: 'nudges of 3 pt that make a route jump, %', ours: 100 * routes, atMost: 0.5 },
    { what: 'that make a label jump, %', ours: 100 * labels, atMost: 0.5 },
  ];
};

const drag: Measure = (graphs, look) => {
  const counts = [
    (drawing: Drawing): number => crossings(drawing).count,
    blemishes,
    (drawing: Drawing): number => checkDrawing(drawing).length,
  ];
  const [crossed, flawed, invalid] = overDrags(graphs, look, 60, (before, after) =>
    counts.map((count) => Math.max(0, count(after) - count(before))),
  );
  return [
    { what: 'crossings added by a drag of 60 pt', ours: crossed, atMost: 0.5 },
    { what: 'blemishes added', ours: flawed, atMost: 0.05 },
    { what: 'faults added', ours: invalid, atMost: 0 },
  ];
};

/** Half of the edges are typed, two nodes are dragged, and the other edges follow one by one. */
const grow: Measure = (graphs, look) => {
  const moves: number[] = [];
  const runs = graphs
    .filter(({ edges }) => edges.length >= 10 && edges.length <= 80)
    .map((graph) => {
      const half = graph.edges.length >> 1;
      const first = typedUpTo(graph, half);
      const start = layout(first, look);
      const ids = [-1, 0].flatMap((at) => plainNodes(start).at(at)?.id ?? []);
      const arranged = dragged(first, dragged(first, start, ids[0], 30, 0), ids[1], -30, 0);
      let grown = arranged;
      for (let count = half + 1; count <= graph.edges.length; count++) {
        const next = typedOn(typedUpTo(graph, count), grown);
        moves.push(meanMovement(grown, next));
        grown = next;
      }
      return {
        grown,
        fresh: layout(typedUpTo(graph, graph.edges.length), look),
        isSwapped: isSwapped(ids, arranged, grown),
      };
    });
  const toFresh = (what: string, count: (drawing: Drawing) => number, atMost: number): Figure => ({
    what,
    ours: sum(runs.map(({ grown }) => count(grown))),
    peer: { name: 'afresh', value: sum(runs.map(({ fresh }) => count(fresh))) },
    atMost,
  });
  return [
    toFresh('crossings after typing on', (drawing) => crossings(drawing).count, 1.5),
    ...(look.style === 'layered' ? [toFresh('edges against the flow', upwardEdges, 1.2)] : []),
    toFresh('blemishes', blemishes, 1.2),
    toFresh('edge length', totalLength, 1.15),
    { what: 'mean movement for a typed edge, pt', ours: sum(moves) / moves.length, atMost: 15 },
    {
      what: 'dragged pairs that changed their order',
      ours: runs.filter((run) => run.isSwapped).length,
      atMost: 0,
    },
    { what: 'faults', ours: sum(runs.map(({ grown }) => checkDrawing(grown).length)), atMost: 0 },
  ];
};

function isSwapped(ids: readonly string[], before: Drawing, after: Drawing): boolean {
  return AXES.some((axis) => {
    const [was, is] = [before, after].map(({ nodes }) => {
      const [a, b] = ids.map((id) => nodes.find((node) => node.id === id)?.[axis] ?? NaN);
      return a - b;
    });
    return Math.abs(was) > 5 && was * is <= 0;
  });
}

const revert: Measure = (graphs, look) => {
  const traces = graphs
    .filter(({ edges }) => edges.length >= 10)
    .flatMap((graph) => {
      const whole = typedUpTo(graph, graph.edges.length);
      const start = layout(whole, look);
      const ids = plainNodes(start).map(({ id }) => id);
      const [arranged, middle] = [dragged(whole, start, ids[ids.length - 1], 30, 0), ids[ids.length >> 1]];
      return [
        `${middle} [label="a label that is far longer than before"]`,
        `${ids[0]} -> added -> ${middle}`,
      ].filter(
        (more) =>
          meanMovement(
            arranged,
            typedOn(whole, typedOn(typedUpTo(graph, graph.edges.length, more), arranged)),
          ) > 0.01,
      );
    });
  return [{ what: 'edits taken back that leave a trace', ours: traces.length, atMost: 0 }];
};
