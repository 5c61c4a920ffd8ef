// The peers, with default settings, on the same graph and node sizes as ours. Each gives a picture for our metrics.
import type { ElkNode } from 'elkjs';
import { withCentreLines, type Picture } from '../src/analysis/metrics';
import type { DrawnEdge, DrawnNode, Pair } from '../src/model/drawing';
import type { Box } from '../src/model/geometry';
import type { Graph, GraphEdge, GraphNode } from '../src/model/graph';
import { measureLabel, measureNode } from '../src/render/measure';
import { timed, type Timed } from './suite';

export { runGraphviz } from './graphviz';

/** Graphviz's defaults. */
const NODE_GAP = 18;
const LAYER_GAP = 36;

function nodeAt({ id, shape, parent, group }: GraphNode, { x, y, width, height }: Box): DrawnNode {
  return { id, x, y, width, height, shape, label: '', parent, group };
}

function edgeAlong(
  { id, source, target, directed, invisible }: GraphEdge,
  points: readonly { x: number; y: number }[],
): DrawnEdge {
  return {
    id,
    source,
    target,
    directed,
    invisible,
    curve: 'polyline',
    points: points.map(({ x, y }): Pair => [x, y]),
  };
}

function joinedByLines(graph: Graph, nodes: DrawnNode[]): Picture {
  return withCentreLines({ nodes, edges: graph.edges.map((edge) => edgeAlong(edge, [])) });
}

export async function runElk(
  graph: Graph,
  edgeRouting: 'ORTHOGONAL' | 'POLYLINE' = 'ORTHOGONAL',
): Promise<Timed<Picture>> {
  const { default: Elk } = await import('elkjs');
  const root: ElkNode = {
    id: 'root',
    children: [],
    layoutOptions: {
      'elk.algorithm': 'layered',
      'elk.direction': (graph.hints.direction ?? 'down').toUpperCase(),
      'elk.edgeRouting': edgeRouting,
      'elk.spacing.nodeNode': `${NODE_GAP}`,
      'elk.layered.spacing.nodeNodeBetweenLayers': `${LAYER_GAP}`,
      'elk.hierarchyHandling': graph.nodes.some((node) => node.group) ? 'INCLUDE_CHILDREN' : 'INHERIT',
      'elk.json.shapeCoords': 'ROOT',
      'elk.json.edgeCoords': 'ROOT',
    },
  };
  const boxes = new Map(
    graph.nodes.map((node, i): [string, ElkNode] => [
      node.id,
      { id: `n${i}`, ...measureNode(node), children: [] },
    ]),
  );
  const boxOf = (id: string | undefined): ElkNode => (id === undefined ? root : (boxes.get(id) ?? root));
  for (const node of graph.nodes) boxOf(node.parent).children?.push(boxOf(node.id));
  root.edges = graph.edges.map(({ source, target, label }, i) => ({
    id: `e${i}`,
    sources: [boxOf(source).id],
    targets: [boxOf(target).id],
    labels: label ? [{ text: label.text, ...measureLabel(label) }] : [],
  }));
  const started = performance.now();
  const laidOut = await new Elk().layout(root);
  const ms = performance.now() - started;
  const nodes = graph.nodes.map((node) => {
    const { x = 0, y = 0, width = 0, height = 0 } = boxOf(node.id);
    return nodeAt(node, { x: x + width / 2, y: y + height / 2, width, height });
  });
  const edges = graph.edges.map((edge, i) => {
    const sections = laidOut.edges?.[i].sections ?? [];
    return edgeAlong(
      edge,
      sections.flatMap((section) => [section.startPoint, ...(section.bendPoints ?? []), section.endPoint]),
    );
  });
  return { result: { nodes, edges: edges.filter((edge) => edge.points.length >= 2) }, ms };
}

export async function runDagre(graph: Graph): Promise<Timed<Picture>> {
  const dagre = await import('@dagrejs/dagre');
  const model = new dagre.graphlib.Graph({ multigraph: true, compound: true });
  const rankdir = ({ down: 'TB', up: 'BT', right: 'LR', left: 'RL' } as const)[
    graph.hints.direction ?? 'down'
  ];
  model.setGraph({ rankdir, nodesep: NODE_GAP, ranksep: LAYER_GAP });
  for (const node of graph.nodes) {
    model.setNode(node.id, { ...measureNode(node) });
    if (node.parent !== undefined) model.setParent(node.id, node.parent);
  }
  for (const edge of graph.edges)
    model.setEdge(edge.source, edge.target, edge.label ? { ...measureLabel(edge.label) } : {}, edge.id);
  const { ms } = timed(() => dagre.layout(model));
  const nodes = graph.nodes.map((node) => nodeAt(node, model.node(node.id)));
  const edges = graph.edges.map((edge) =>
    edgeAlong(edge, model.edge(edge.source, edge.target, edge.id).points),
  );
  return { result: { nodes, edges }, ms };
}

export async function runFcose(graph: Graph): Promise<Timed<Picture>> {
  const { default: cytoscape } = await import('cytoscape');
  cytoscape.use(require('cytoscape-fcose')); // eslint-disable-line @typescript-eslint/no-require-imports -- it has no types
  const model = cytoscape({
    headless: true,
    styleEnabled: true,
    layout: { name: 'null' },
    style: [{ selector: 'node', style: { width: 'data(width)', height: 'data(height)' } }],
    elements: [
      ...graph.nodes.map((node) => ({ data: { id: node.id, parent: node.parent, ...measureNode(node) } })),
      ...graph.edges.map(({ source, target }, i) => ({ data: { id: `edge ${i}`, source, target } })),
    ],
  });
  const options = { name: 'fcose', animate: false };
  const { ms } = timed(() => model.layout(options).run());
  const nodes = graph.nodes.map((node) => {
    const element = model.getElementById(node.id);
    return nodeAt(node, { ...element.position(), width: element.width(), height: element.height() });
  });
  model.destroy();
  return { result: joinedByLines(graph, nodes), ms };
}

export async function runWebCola(graph: Graph): Promise<Timed<Picture>> {
  const { default: cola } = await import('webcola');
  const plain = graph.nodes.filter((node) => !node.group);
  const indexOf = new Map(plain.map((node, index) => [node.id, index]));
  const bodies = plain.map((node) => ({ ...measureNode(node) }) as Box);
  const links = graph.edges.flatMap((edge) => {
    const [source, target] = [indexOf.get(edge.source), indexOf.get(edge.target)];
    return source === undefined || target === undefined ? [] : [{ source, target }];
  });
  const engine = new cola.Layout()
    .nodes(bodies)
    .links(links)
    .linkDistance(100)
    .avoidOverlaps(true)
    .size([1000, 1000]);
  const { ms } = timed(() => engine.start(30, 30, 30, 0, false));
  return {
    result: joinedByLines(
      graph,
      plain.map((node, i) => nodeAt(node, bodies[i])),
    ),
    ms,
  };
}
