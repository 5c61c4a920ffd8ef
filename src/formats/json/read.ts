import type { Graph } from '../../model/graph';
import type { SourceText } from '../../model/source';
import { chooseGraph } from '../choice';
import { canvasGraph } from './canvas';
import { cytoscapeGraph } from './cyjs';
import { drawingGraph } from './drawing';
import { elkGraph } from './elk';
import { graphvizGraph } from './graphviz';
import { wrappedGraphs } from './jgf';
import { neo4jGraph } from './neo4j';
import { nodeLinkGraph } from './node-link';
import { endFieldsOf } from './node-link-entries';
import { warnOfEdgesPassedOver } from './passed-over';
import type { JsonGraph, JsonShape } from './shape';
import { parseJson } from './syntax';
import { treeGraph } from './tree';
import { JsonLines, type Json } from './value';

/** The most particular first: several shapes have "nodes" and "edges". */
const SHAPES = {
  drawing: drawingGraph,
  graphviz: graphvizGraph,
  cytoscape: cytoscapeGraph,
  canvas: canvasGraph,
  elk: elkGraph,
  nodeLink: nodeLinkGraph,
} satisfies Record<string, JsonShape>;

/** These may be anywhere in a file, so they are tried last. */
const LOOSE_SHAPES = { neo4j: neo4jGraph, tree: treeGraph } satisfies Record<string, JsonShape>;

export interface FoundGraph extends JsonGraph {
  shape: keyof typeof SHAPES | keyof typeof LOOSE_SHAPES;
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
  {"name": "root", "children": [{"name": "a"}, …]}  a tree: d3, npm ls, Maven
  {"source": "a", "target": "b"} on each line  JSON Lines
  and Neo4j, React Flow, graphlib, Graphviz's -Tjson, JSON Canvas and Graphwright's own drawings.`;

export function readJson(source: SourceText, graphIndex: number): Graph {
  const graphs = graphsIn(source);
  const names = graphs.map((graph) => graph.name);
  return chooseGraph(names, graphIndex, (index) => {
    const { read, shape, root, document } = graphs[index];
    const graph = read(source);
    if (shape !== 'drawing' && shape !== 'graphviz')
      warnOfEdgesPassedOver(graph, graphs.length > 1 ? [root] : [root, document], source);
    return graph;
  });
}

export function graphsIn(source: SourceText): FoundGraph[] {
  const root = parseJson(source);
  const candidates = [
    (): Recognised[] => recognise(root, SHAPES),
    (): Recognised[] => wrappedGraphs(root).flatMap((inner) => recognise(inner, SHAPES)),
    (): Recognised[] => recognise(root, LOOSE_SHAPES),
    (): Recognised[] => wrappedGraphs(root).flatMap((inner) => recognise(inner, LOOSE_SHAPES)),
    // JSON Lines with a graph on each line, or with a single edge.
    (): Recognised[] =>
      root instanceof JsonLines ? root.items.flatMap((line) => recognise(line, SHAPES)) : [],
    (): Recognised[] =>
      endFieldsOf(root) ? recognise(new JsonLines(0, source.text.length, [root]), SHAPES) : [],
  ];
  for (const candidate of candidates) {
    const graphs = candidate();
    if (graphs.length > 0) return graphs.map((graph) => ({ ...graph, document: root }));
  }
  const start = root !== null && typeof root === 'object' ? root.start : 0;
  throw source.error(NO_GRAPH, { start, end: start + 1 });
}

type Recognised = Omit<FoundGraph, 'document'>;

function recognise(root: Json, shapes: Partial<Record<FoundGraph['shape'], JsonShape>>): Recognised[] {
  for (const shape of Object.keys(shapes) as FoundGraph['shape'][]) {
    const graph = shapes[shape]?.(root);
    if (graph) return [{ ...graph, shape, root }];
  }
  return [];
}
