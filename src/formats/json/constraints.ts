// fCoSE's constraints, which stand in a file of their own beside the graph.
import type { Constraint } from '../../model/constraint';
import type { Axis, Point } from '../../model/geometry';
import type { Graph, GraphNode } from '../../model/graph';
import { SourceText, type Problem } from '../../model/source';
import { quoted } from '../builder';
import { withoutGaps } from '../values';
import { parseJson } from './syntax';
import { isObject, JsonList, textOf, type Json, type JsonObject } from './value';

/** Those of the ids that the graph has. */
type Known = (ids: readonly (Json | undefined)[]) => string[];

/**
 * The graph with the constraints in `text`, and its fixed nodes pinned. Its other stored positions are dropped,
 * since they need not meet the constraints. Throws an InputError placed in `text`.
 */
export function withConstraints(graph: Graph, text: string): Graph {
  const source = new SourceText(text);
  const root = parseJson(source);
  if (!isObject(root)) throw source.error('Constraints must be an object.', { start: 0, end: 1 });
  const ids = new Set(graph.nodes.map((node) => node.id));
  const missing = new Set<string>();
  const known: Known = (values) => {
    const named = values.map((value) => textOf(value) ?? '');
    for (const id of named) if (!ids.has(id)) missing.add(id);
    return named.filter((id) => ids.has(id));
  };
  const pins = new Map(
    root
      .objects('fixedNodeConstraint')
      .flatMap((pin) => known([pin.get('nodeId')]).map((id) => [id, pinOf(pin, source)] as const)),
  );
  const constraints = [
    ...(graph.hints.constraints ?? []),
    ...alignments(root, 'vertical', 'x', known),
    ...alignments(root, 'horizontal', 'y', known),
    ...root.objects('relativePlacementConstraint').flatMap((object) => orderings(object, known)),
  ];
  const problems = [...graph.problems, ...[...missing].slice(0, 20).map(missingNode)];
  const nodes = graph.nodes.map((node): GraphNode =>
    withoutGaps({ ...node, position: pins.get(node.id), pinned: pins.has(node.id) || undefined }),
  );
  const style =
    graph.hints.style === undefined || graph.hints.style === 'keep' ? 'organic' : graph.hints.style;
  return {
    ...graph,
    nodes,
    problems,
    hints: withoutGaps({ ...graph.hints, style, positions: undefined, constraints }),
  };
}

function pinOf(pin: JsonObject, source: SourceText): Point {
  const [x, y] = ['x', 'y'].map((axis) => pin.object('position')?.number(axis));
  if (x === undefined || y === undefined)
    throw source.error('A fixed node needs a "position" with x and y.', pin);
  return { x, y };
}

function missingNode(id: string): Problem {
  const message = `The constraints file names the node ${quoted(id)}, which the graph does not have.`;
  return { severity: 'warning', message, start: 0, end: 0, line: 1, column: 1 };
}

function alignments(root: JsonObject, name: string, axis: Axis, known: Known): Constraint[] {
  return (root.object('alignmentConstraint')?.items(name) ?? []).flatMap((line): Constraint[] => {
    const nodes = line instanceof JsonList ? known(line.items) : [];
    return nodes.length > 1 ? [{ kind: 'align', axis, nodes }] : [];
  });
}

function orderings(object: JsonObject, known: Known): Constraint[] {
  const axis = object.has('left') ? 'x' : 'y';
  const [first, second] = known(
    (axis === 'x' ? ['left', 'right'] : ['top', 'bottom']).map((side) => object.get(side)),
  );
  return second === undefined
    ? []
    : [withoutGaps<Constraint>({ kind: 'order', axis, nodes: [first, second], gap: object.number('gap') })];
}
