// Small hand-placed diagrams, and random ones with everything that an edge can have.
import { checkDrawing } from '../../src/analysis/validity';
import { readGraphText } from '../../src/formats/read';
import { buildDiagram } from '../../src/layout/build';
import { labelDiagram } from '../../src/layout/labelling/label-diagram';
import { toDrawing } from '../../src/layout/to-drawing';
import type { Diagram } from '../../src/model/diagram';
import type { Graph } from '../../src/model/graph';
import { Random } from '../../src/model/random';
import { flatten } from '../../src/model/route';
import type { EdgeStyle } from '../../src/model/style';
import { fitGroups } from '../../src/normalise/groups';
import { removeNodeOverlaps } from '../../src/normalise/separate';
import { routeEdges } from '../../src/routing/router';

export class Scene {
  readonly diagram: Diagram;
  readonly context;

  constructor(
    readonly graph: Graph,
    readonly edgeStyle: EdgeStyle,
  ) {
    this.diagram = buildDiagram(graph);
    this.context = { random: new Random(1), edgeStyle, progress: () => {} };
  }

  indexOf(id: string) {
    return this.diagram.nodes.findIndex((node) => node.spec.id === id);
  }

  node(id: string) {
    return this.diagram.nodes[this.indexOf(id)];
  }

  line(edge: number) {
    return flatten(this.diagram.edges[edge].route!);
  }

  finish() {
    routeEdges(this.diagram, this.context);
    labelDiagram(this.diagram, this.context);
    return this;
  }

  drawing() {
    return toDrawing(this.graph, this.diagram, { style: 'keep', edgeStyle: this.edgeStyle });
  }

  faults() {
    return checkDrawing(this.drawing()).map(({ message }) => message);
  }
}

/** `body` is that of a digraph whose nodes are boxes of 54 by 36. */
export function scene(
  body: string,
  places: Record<string, [number, number]>,
  edgeStyle: EdgeStyle,
  adjust?: (graph: Graph) => void,
) {
  const graph = readGraphText(`digraph { compound=true; node [shape=box]; ${body} }`, 'scene.dot');
  adjust?.(graph);
  const made = new Scene(graph, edgeStyle);
  for (const [id, [x, y]] of Object.entries(places)) Object.assign(made.node(id), { x, y });
  fitGroups(made.diagram);
  return made;
}

const SHAPES = ['box', 'box', 'ellipse', 'circle', 'diamond', 'triangle', 'hexagon', 'cylinder', 'point'];
const COMPASS = ['n', 'ne', 'e', 'se', 's', 'sw', 'w', 'nw'];

export function randomScene(seed: number, edgeStyle: EdgeStyle, gap: number) {
  const random = new Random(seed);
  const pick = <T>(items: T[]) => items[random.below(items.length)];
  const maybe = (chance: number, text: string) => (random.next() < chance ? text : '');
  const count = 3 + random.below(18);
  const isRecord = Array.from({ length: count }, () => random.next() < 0.15);
  const nodes = isRecord.map((record, i) => {
    const shape = record ? 'shape=record label="<a>a|{<b>b|<c>c}|<d>d"' : `shape=${pick(SHAPES)}`;
    return `n${i} [${shape} ${maybe(0.1, 'xlabel="outside"')} ${maybe(0.04, 'style=invis')}];`;
  });
  const hasGroups = count > 8 && random.next() < 0.5;
  const groups =
    'subgraph cluster_a { label="A title"; n0; n1; subgraph cluster_b { n2; n3 } } subgraph cluster_c { n4; n5 }';
  const end = (i: number) =>
    `n${i}${isRecord[i] ? maybe(0.8, `:${pick([...'abcd'])}`) : maybe(0.1, `:${pick(COMPASS)}`)}`;
  const labelled = pick([0, 0.2, 0.7]);
  const edges = Array.from({ length: 1 + random.below(2 * count) }, () => {
    const [source, target] = [random.below(count), random.below(count)];
    const labels = `${maybe(labelled, `label="${pick(['x', 'label', 'two\\nlines'])}"`)} ${maybe(labelled / 5, 'headlabel=h taillabel=t')}`;
    const clipped = hasGroups && target < 4 && source > 3 ? maybe(0.3, 'lhead=cluster_a') : '';
    return `${end(source)} -> ${end(target)} [${labels} ${clipped}];`;
  });
  const made = scene([...nodes, hasGroups ? groups : '', ...edges].join('\n'), {}, edgeStyle, (graph) => {
    for (const edge of hasGroups ? graph.edges : []) {
      if (random.next() > 0.1 || edge.targetGroup) continue;
      Object.assign(edge, { source: pick(['cluster_a', 'cluster_b', 'cluster_c']), sourcePort: undefined });
    }
  });
  const side = Math.sqrt(count) * pick([70, 120, 180]);
  for (const node of made.diagram.nodes)
    Object.assign(node, { x: side * random.next(), y: side * random.next() });
  removeNodeOverlaps(made.diagram, gap);
  return made;
}
