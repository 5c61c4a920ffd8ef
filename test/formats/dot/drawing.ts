import assert from 'node:assert/strict';
import { checkDrawing } from '../../../src/analysis/validity';
import { layout, readGraph, startEditing } from '../../../src/index';

export const read = (text, name = 'g.dot') => readGraph(new TextEncoder().encode(text), name);

export function draw(text, options = {}) {
  const drawing = layout(read(text), options);
  assert.deepEqual(checkDrawing(drawing), []);
  return drawing;
}

export const byId = (drawing) => Object.fromEntries(drawing.nodes.map((node) => [node.id, node]));

export function drag(text, drawing, id, dx, dy) {
  const editor = startEditing(read(text), drawing);
  const { x, y } = byId(drawing)[id];
  for (const share of [0.3, 0.6, 1]) editor.moveNode(id, x + share * dx, y + share * dy);
  editor.drop();
  assert.deepEqual(checkDrawing(editor.drawing()), []);
  return editor.drawing();
}

/** The fresh picture, that after a drag, and that after more statements have been typed. */
export function stages(text, [id, dx, dy], typed, options = {}) {
  const fresh = draw(text, options);
  const dragged = drag(text, fresh, id, dx, dy);
  return [fresh, dragged, draw(text.replace(/}\s*$/, `; ${typed} }`), { ...options, previous: dragged })];
}

export function near(actual, expected, slack = 0.5) {
  assert.ok(Math.abs(actual - expected) <= slack, `${actual} is not within ${slack} of ${expected}`);
}
