import assert from 'node:assert/strict';
import { checkDrawing } from '../../src/analysis/validity';
import { startEditing, type EditingOptions } from '../../src/editing/editor';
import { readGraphText } from '../../src/formats/read';
import { layout } from '../../src/layout/layout';
import type { LayoutOptions } from '../../src/layout/options';
import type { Drawing, Patch } from '../../src/model/drawing';
import type { Random } from '../../src/model/random';

export const dot = (text: string) => readGraphText(text, 'test.dot');

export function edit(text: string, options: LayoutOptions = {}, editing: EditingOptions = {}) {
  const graph = dot(text);
  const before = layout(graph, options);
  return { graph, before, editor: startEditing(graph, before, editing) };
}

/** Boxes of 54 by 36 at the given centres, y growing downwards, with further DOT statements. */
export function boxesAt(centres: Record<string, [number, number]>, rest = '') {
  const nodes = Object.entries(centres).map(([id, [x, y]]) => `${id} [pos="${x},${-y}"]`);
  return `digraph { node [shape=box]; ${rest}; ${nodes.join('; ')} }`.replace('; ;', ';');
}

export function nodeOf(drawing: Pick<Drawing, 'nodes'>, id: string) {
  const node = drawing.nodes.find((candidate) => candidate.id === id);
  assert.ok(node, `no node ${id}`);
  return node;
}

export function assertValid(drawing: Drawing, context = '') {
  assert.deepEqual(
    checkDrawing(drawing).map(({ message }) => `${context} ${message}`),
    [],
  );
}

export function assertNear(actual: number, expected: number, tolerance = 0.1) {
  assert.ok(Math.abs(actual - expected) <= tolerance, `${actual} is not ${expected}`);
}

export function patched(drawing: Drawing, { nodes, edges }: Patch): Drawing {
  const replace = <T extends { id: string }>(all: T[], changed: T[]) =>
    all.map((item) => changed.find(({ id }) => id === item.id) ?? item);
  return { ...drawing, nodes: replace(drawing.nodes, nodes), edges: replace(drawing.edges, edges) };
}

/** Nested clusters, mixed shapes, labels, loops and parallel edges. */
export function randomDiagram(random: Random, size: number) {
  const lines: string[] = [];
  let depth = 0;
  for (let node = 0; node < size; node++) {
    if (depth < 3 && random.next() < 0.2) {
      lines.push(`subgraph cluster_${node} { label="group ${node}";`);
      depth++;
    }
    lines.push(
      `n${node} [shape=${['box', 'ellipse', 'diamond'][random.below(3)]} label="${'node '.repeat(1 + random.below(2))}"]`,
    );
    if (depth > 0 && random.next() < 0.35) {
      lines.push('}');
      depth--;
    }
  }
  lines.push('}'.repeat(depth));
  for (let edge = 0; edge < 1.2 * size; edge++) {
    lines.push(
      `n${random.below(size)} -> n${random.below(size)} ${random.next() < 0.3 ? `[label="edge ${edge}"]` : ''}`,
    );
  }
  return `digraph {\n${lines.join('\n')}\n}`;
}
