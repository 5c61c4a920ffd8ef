import assert from 'node:assert/strict';
import { arrangementOf } from '../../src/editing/arrangement';
import type { Editor } from '../../src/editing/editor';
import { readSidecar, writeSidecar } from '../../src/formats/sidecar';
import { layout } from '../../src/layout/layout';
import type { Drawing, Patch } from '../../src/model/drawing';
import { RefusedEdit, type ArrangeEdit, type Gesture } from '../../src/model/edit';
import { distance } from '../../src/model/geometry';
import { Random } from '../../src/model/random';
import { EDGE_STYLES } from '../../src/model/style';
import { assertNear, assertValid, edit, nodeOf, patched, randomDiagram } from './support';

const SEEDS = Number(process.env.SEEDS ?? 4);

function randomEdit(drawing: Drawing, random: Random): Gesture | ArrangeEdit {
  const pick = <T>(items: readonly T[]) => items[random.below(items.length)];
  const [node, edge] = [pick(drawing.nodes), pick(drawing.edges)];
  const nodes = [node.id, pick(drawing.nodes).id, pick(drawing.nodes).id];
  const [dx, dy] = [random.below(400) - 200, random.below(400) - 200];
  const axis = pick(['x', 'y'] as const);
  const index = random.below(edge.points.length - 1);
  const [x, y] = edge.points[index];
  return pick<Gesture | ArrangeEdit>([
    { kind: 'move', nodes: [node.id], dx, dy },
    { kind: 'move', nodes: [node.id], dx: dx / 4, dy: dy / 4 },
    { kind: 'move', nodes, dx, dy },
    {
      kind: 'resize',
      node: node.id,
      box: { x: node.x, y: node.y, width: Math.abs(dx), height: Math.abs(dy) },
    },
    { kind: 'segment', edge: edge.id, index, dx: dx / 3, dy: dy / 3 },
    { kind: 'bend', edge: edge.id, x, y, dx: dx / 3, dy: dy / 3 },
    { kind: 'label', edge: edge.id, slot: 'label', dx: dx / 4, dy: dy / 4 },
    { kind: 'pin', nodes: [node.id], pinned: random.next() < 0.7 },
    { kind: pick(['align', 'distribute'] as const), axis, nodes },
    { kind: 'order', axis, nodes: [nodes[0], nodes[1]] },
    { kind: 'layOutSelection', nodes },
    { kind: pick(['compact', 'removeOverlaps'] as const) },
  ]);
}

function perform(editor: Editor, change: Gesture | ArrangeEdit): Patch[] {
  try {
    if (change.kind === 'resize') return [editor.frame(change), editor.drop()];
    if (!('dx' in change)) return [editor.apply(change)];
    const frames = [0.3, 0.6, 1].map((part) =>
      editor.frame({ ...change, dx: part * change.dx, dy: part * change.dy }),
    );
    return [...frames, editor.drop()];
  } catch (error) {
    assert.ok(error instanceof RefusedEdit, error as Error);
    return [editor.cancel()];
  }
}

function assertRulesHold(drawing: Drawing) {
  for (const rule of drawing.constraints ?? []) {
    const at = rule.nodes.map((id) => nodeOf(drawing, id)[rule.axis]);
    if (rule.kind === 'order') assert.ok(at[0] < at[1]);
    else at.forEach((value, i) => assertNear(value, at[0] + (rule.kind === 'align' ? 0 : i * rule.gap), 0.5));
  }
}

for (const edges of EDGE_STYLES) {
  describe(`random edits with ${edges} edges`, () => {
    for (let seed = 0; seed < SEEDS; seed++) {
      it(`leave a valid drawing that the patches and the sidecar reproduce (seed ${seed})`, () => {
        const random = new Random(seed);
        const { graph, before, editor } = edit(randomDiagram(random, 8 + random.below(8)), { edges });
        let shown = before;
        for (let step = 0; step < 8; step++) {
          const change = randomEdit(editor.drawing(), random);
          shown = perform(editor, change).reduce(patched, shown);
          const drawing = editor.drawing();
          const context = `step ${step}, ${change.kind}:`;
          assertValid(drawing, context);
          assertRulesHold(drawing);
          assert.deepEqual([shown.nodes, shown.edges], [drawing.nodes, drawing.edges], context);
          // Undo and reopening both come back through the sidecar's text.
          const previous = readSidecar(writeSidecar(arrangementOf(drawing)));
          assert.deepEqual(
            { ...layout(graph, { style: 'keep', previous }), style: drawing.style },
            drawing,
            context,
          );
        }
      });

      it(`put all back when a node is dragged across and home, or the drag is cancelled (seed ${seed})`, () => {
        const random = new Random(seed);
        const { before, editor } = edit(randomDiagram(random, 14), { edges });
        const node = before.nodes[random.below(before.nodes.length)];
        const far = { x: before.width - node.x, y: before.height - node.y };
        for (const part of [0.2, 0.4, 0.6, 0.8, 1, 0.7, 0.4, 0.1, 0]) {
          editor.moveNode(node.id, node.x + part * (far.x - node.x), node.y + part * (far.y - node.y));
        }
        editor.drawing().nodes.forEach((now, i) => assert.ok(distance(now, before.nodes[i]) < 0.1, now.id));
        editor.drop();
        assert.deepEqual(editor.drawing(), before);
        editor.moveNode(node.id, far.x, far.y);
        editor.cancel();
        assert.deepEqual(editor.drawing(), before);
      });
    }
  });
}
