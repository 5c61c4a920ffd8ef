import type { Graph } from '../../model/graph';
import { Columns } from './columns';
import { styleEdges } from './edge-look';
import { applyLookFields } from './look-fields';
import { styleNodes } from './node-look';
import { readPositions } from './positions';

export interface Conventions {
  /** The tool's y axis points up. */
  yUp?: boolean;
  /** Positions are centres in the same unit as widths and heights, where those are given. */
  inPoints?: boolean;
  /** The attribute that labels an edge which has no label of its own. */
  edgeLabel?: string;
}

/** Past these counts a graph is read as a network, for its shape, rather than node by node like a diagram. */
const LARGEST_DIAGRAM = 120;
const LARGEST_DIAGRAM_WITH_DATA = 40;

/** Gives labels, colours, sizes and positions to a graph whose file has only data, by the names of its attributes. */
export function styleFromAttributes(graph: Graph, { yUp, inPoints, edgeLabel }: Conventions = {}): void {
  const columns = new Columns(graph.nodes);
  const hasData = [graph.nodes, graph.edges].some((rows) => rows.some((row) => row.attributes.size > 0));
  const compact = graph.nodes.length > (hasData ? LARGEST_DIAGRAM_WITH_DATA : LARGEST_DIAGRAM);
  styleNodes(graph, columns, compact);
  styleEdges(graph, compact, edgeLabel);
  applyLookFields(graph);
  const isGephi = columns.find('r g b size').length >= 4 || columns.find('viz.position.y').length > 0;
  const size = columns.reader('width bbox.w', String);
  const sized = graph.nodes.filter((node) => node.group || size(node)).length;
  readPositions(graph, columns, yUp ?? isGephi, inPoints === true && sized * 2 > graph.nodes.length);
}
