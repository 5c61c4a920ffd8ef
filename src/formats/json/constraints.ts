// fCoSE's constraints, which stand in a file of their own beside the graph.
import type { Constraint } from '../../model/constraint';
import type { Axis, Point } from '../../model/geometry';
import type { Graph, GraphNode } from '../../model/graph';
import { SourceText, type SourceRange } from '../../model/source';
import { quoted } from '../builder';
import { withoutGaps } from '../values';
import { parseJson } from './syntax';
import { isObject, JsonList, textOf, type Json, type JsonObject } from './value';

type Resolve = (id: Json | undefined, range: SourceRange) => string;

export function constraintsFileName(fileName: string): string {
  return `${fileName.replace(/\.\w+$/, '')}.constraints.json`;
}

/**
 * The graph with the constraints in `text`, and its fixed nodes pinned. Its other stored positions are dropped,
 * since they need not meet the constraints. Throws an InputError placed in `text`.
 */
export function withConstraints(graph: Graph, text: string): Graph {
  const source = new SourceText(text);
  const root = parseJson(source);
  if (!isObject(root)) throw source.error('Constraints must be an object.', { start: 0, end: 1 });
  const ids = new Set(graph.nodes.map((node) => node.id));
  const resolve: Resolve = (value, range) => {
    const id = textOf(value) ?? '';
    if (!ids.has(id)) throw source.error(`The graph has no node ${quoted(id)}.`, range);
    return id;
  };
  const pins = new Map(
    root.objects('fixedNodeConstraint').map((pin) => [resolve(pin.get('nodeId'), pin), pinOf(pin, source)]),
  );
  const constraints = [
    ...(graph.hints.constraints ?? []),
    ...alignments(root, 'vertical', 'x', resolve),
    ...alignments(root, 'horizontal', 'y', resolve),
    ...root.objects('relativePlacementConstraint').map((object) => ordering(object, resolve)),
  ];
  const nodes = graph.nodes.map((node): GraphNode =>
    withoutGaps({ ...node, position: pins.get(node.id), pinned: pins.has(node.id) || undefined }),
  );
  const style =
    graph.hints.style === undefined || graph.hints.style === 'keep' ? 'organic' : graph.hints.style;
  return {
    ...graph,
    nodes,
    hints: withoutGaps({ ...graph.hints, style, positions: undefined, constraints }),
  };
}

function pinOf(pin: JsonObject, source: SourceText): Point {
  const [x, y] = ['x', 'y'].map((axis) => pin.object('position')?.number(axis));
  if (x === undefined || y === undefined)
    throw source.error('A fixed node needs a "position" with x and y.', pin);
  return { x, y };
}

function alignments(root: JsonObject, name: string, axis: Axis, resolve: Resolve): Constraint[] {
  return (root.object('alignmentConstraint')?.items(name) ?? []).flatMap((line): Constraint[] =>
    line instanceof JsonList && line.items.length > 1
      ? [{ kind: 'align', axis, nodes: line.items.map((id) => resolve(id, line)) }]
      : [],
  );
}

function ordering(object: JsonObject, resolve: Resolve): Constraint {
  const axis = object.has('left') ? 'x' : 'y';
  const [first, second] = (axis === 'x' ? ['left', 'right'] : ['top', 'bottom']).map((side) =>
    resolve(object.get(side), object),
  );
  return withoutGaps<Constraint>({ kind: 'order', axis, nodes: [first, second], gap: object.number('gap') });
}
