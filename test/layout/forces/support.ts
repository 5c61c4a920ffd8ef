import { readGraphText } from '../../../src/formats/read';
import { buildDiagram } from '../../../src/layout/build';
import { layout } from '../../../src/layout/layout';
import type { LayoutOptions } from '../../../src/layout/options';
import type { Drawing } from '../../../src/model/drawing';
import type { Graph } from '../../../src/model/graph';
import type { LayoutContext, PlaceNodes } from '../../../src/model/phases';
import { Random } from '../../../src/model/random';

export const read = (dot: string) => readGraphText(dot, 'test.dot');

export const draw = (dot: string, options: LayoutOptions = {}) =>
  layout(read(dot), { edges: 'straight', ...options });

export const at = (drawing: Pick<Drawing, 'nodes'>, id: string) =>
  drawing.nodes.find((node) => node.id === id)!;

/** The style alone, without the pipeline's repairs. */
export function placeAlone(place: PlaceNodes, graph: Graph, context: Partial<LayoutContext> = {}) {
  const diagram = buildDiagram(graph);
  place(diagram, { random: new Random(1), edgeStyle: 'straight', progress() {}, ...context });
  const nodes = diagram.nodes.map(({ spec: { id, parent, shape }, x, y, width, height }) => ({
    id,
    parent,
    shape,
    label: '',
    x,
    y,
    width,
    height,
  }));
  return { diagram, nodes, edges: [] };
}
