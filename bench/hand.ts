// What a person does to a picture, through the library: drags, and typing a graph line by line.
import { layoutWithHistory } from '../src/editing/continue';
import { startEditing } from '../src/editing/editor';
import { readGraphText } from '../src/formats/read';
import type { LayoutOptions } from '../src/layout/options';
import type { Drawing, DrawnNode } from '../src/model/drawing';
import type { Graph } from '../src/model/graph';

const FRAMES = 10;

export function plainNodes({ nodes }: Drawing): DrawnNode[] {
  return nodes.filter((node) => !node.group && !node.invisible);
}

export function dragged(graph: Graph, drawing: Drawing, id: string, dx: number, dy: number): Drawing {
  const from = drawing.nodes.find((node) => node.id === id);
  if (!from) throw new Error(`There is no node "${id}".`);
  const editor = startEditing(graph, drawing);
  for (let frame = 1; frame <= FRAMES; frame++)
    editor.moveNode(id, from.x + (dx * frame) / FRAMES, from.y + (dy * frame) / FRAMES);
  editor.drop();
  return editor.drawing();
}

export function typedOn(graph: Graph, previous: Drawing, options: LayoutOptions = {}): Drawing {
  return layoutWithHistory(graph, { ...options, previous });
}

/** The graph's first edges with their nodes and groups, as plain boxes, and further statements. */
export function typedUpTo({ nodes, edges }: Graph, count: number, more: string = ''): Graph {
  const typed = edges.slice(0, count);
  const names = new Map(nodes.map(({ id }, index) => [id, `n${index}`]));
  const ends = new Set(typed.flatMap(({ source, target }) => [source, target]));
  const declared = (parent?: string): string[] =>
    nodes
      .filter((node) => node.parent === parent)
      .flatMap(({ id, group }) => {
        const members = group ? declared(id) : [];
        if (members.length > 0) return [`subgraph cluster_${names.get(id)} { label=group`, ...members, '}'];
        return ends.has(id) ? [`${names.get(id)}`] : [];
      });
  const lines = typed.map(
    ({ source, target, attributes }) =>
      `${names.get(source)} -> ${names.get(target)}${attributes.get('label')?.trim() ? ' [label=text]' : ''}`,
  );
  return readGraphText(
    ['digraph { node [shape=box]', ...declared(), ...lines, more, '}'].join('\n'),
    'typed.dot',
  );
}
