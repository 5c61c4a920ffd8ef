import assert from 'node:assert/strict';
import { checkDrawing } from '../../../src/analysis/validity';
import { readGraphText } from '../../../src/formats/read';
import { layout } from '../../../src/layout/layout';
import type { LayoutOptions } from '../../../src/layout/options';
import type { Drawing, DrawnEdge, DrawnNode } from '../../../src/model/drawing';

export interface Drawn extends Drawing {
  node(id: string): DrawnNode;
  edge(source: string, target: string): DrawnEdge;
  /** The ids, sorted by that coordinate. */
  along(axis: 'x' | 'y', ids: string): string;
}

/** Lays out the body of a digraph, and checks that the drawing is valid. */
export function draw(body: string, options: LayoutOptions = {}): Drawn {
  const drawing = layout(readGraphText(`digraph { ${body} }`, 'test.dot'), { style: 'layered', ...options });
  assert.deepEqual(checkDrawing(drawing), []);
  const node = (id: string) => drawing.nodes.find((each) => each.id === id)!;
  return {
    ...drawing,
    node,
    edge: (source, target) => drawing.edges.find((each) => each.source === source && each.target === target)!,
    along: (axis, ids) =>
      ids
        .split(' ')
        .sort((a, b) => node(a)[axis] - node(b)[axis])
        .join(' '),
  };
}

export function assertNear(actual: number, expected: number, tolerance = 0.1) {
  assert.ok(Math.abs(actual - expected) <= tolerance, `${actual} is not within ${tolerance} of ${expected}`);
}
