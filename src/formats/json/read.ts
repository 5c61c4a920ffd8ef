import type { Graph } from '../../model/graph';
import type { SourceText } from '../../model/source';
import { chooseGraph } from '../choice';
import { canvasGraph } from './canvas';
import { cytoscapeGraph } from './cyjs';
import { drawingGraph } from './drawing';
import { elkGraph } from './elk';
import { graphvizGraph } from './graphviz';
import { wrappedGraphs } from './jgf';
import { nodeLinkGraph } from './node-link';
import type { JsonGraph, JsonShape } from './shape';
import { parseJson } from './syntax';
import type { Json } from './value';

/** The most particular first: several shapes have "nodes" and "edges". */
const SHAPES = {
  drawing: drawingGraph,
  graphviz: graphvizGraph,
  cytoscape: cytoscapeGraph,
  canvas: canvasGraph,
  elk: elkGraph,
  nodeLink: nodeLinkGraph,
} satisfies Record<string, JsonShape>;

export interface FoundGraph extends JsonGraph {
  shape: keyof typeof SHAPES;
  root: Json;
  /** The whole file, of which `root` may be a part. */
  document: Json;
}

const NO_GRAPH = `This JSON is not a graph. These shapes are read:
  {"nodes": [{"id": "a"}, …], "links": [{"source": "a", "target": "b"}, …]}  d3, NetworkX, WebCola
  {"nodes": […], "edges": [{"source": …, "target": …} or {"from": …, "to": …}]}  graphology, sigma, vis
  {"nodes": […], "adjacency": [[{"id": "b"}], …]}  NetworkX
  {"elements": {"nodes": [{"data": {"id": "a"}}], "edges": […]}}  Cytoscape
  {"graph": {"nodes": {"a": {}}, "edges": […]}}  JSON Graph Format
  {"id": "root", "children": […], "edges": [{"sources": ["a"], "targets": ["b"]}]}  ELK
  and Graphviz's -Tjson, JSON Canvas and Graphwright's own drawings.`;

export function readJson(source: SourceText, graphIndex: number): Graph {
  const graphs = graphsIn(source);
  const names = graphs.map((graph) => graph.name);
  return chooseGraph(names, graphIndex, (index) => graphs[index].read(source));
}

export function graphsIn(source: SourceText): FoundGraph[] {
  const root = parseJson(source);
  const direct = recognise(root);
  const graphs = direct.length > 0 ? direct : wrappedGraphs(root).flatMap(recognise);
  if (graphs.length > 0) return graphs.map((graph) => ({ ...graph, document: root }));
  const start = root !== null && typeof root === 'object' ? root.start : 0;
  throw source.error(NO_GRAPH, { start, end: start + 1 });
}

function recognise(root: Json): Omit<FoundGraph, 'document'>[] {
  for (const shape of Object.keys(SHAPES) as FoundGraph['shape'][]) {
    const graph = SHAPES[shape](root);
    if (graph) return [{ ...graph, shape, root }];
  }
  return [];
}
