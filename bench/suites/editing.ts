import cola from 'webcola';
import { startEditing } from '../../src/editing/editor';
import { layout } from '../../src/layout/layout';
import type { Drawing } from '../../src/model/drawing';
import { distance, type Box } from '../../src/model/geometry';
import type { Graph } from '../../src/model/graph';
import { quantile } from '../../src/model/lists';
import { Random } from '../../src/model/random';
import { removeOverlaps } from '../../src/solver/overlap';
import { dotOf, gridLinks } from '../generators';
import { largeSample, sampleOf } from '../graphs';
import { runGraphviz } from '../peers';
import { sum, timed, type BenchContext } from '../suite';

/** A brisk hand at 60 frames a second. */
const POINTS_PER_FRAME = 6;
const FRAMES_OUT = 50;

export async function editing(context: BenchContext): Promise<void> {
  await dragOnLargeGraph(context);
  dragAtTwoSizes(context);
  overlapRemoval(context);
}

interface DragFigures {
  frameTimes: number[];
  /** The farthest that any node is from home after a drag out and back. */
  residue: number;
}

/** Drags random nodes in random directions, out and back. */
function measureDrags(graph: Graph, drawing: Drawing, drags: number): DragFigures {
  const random = new Random(1);
  const editor = startEditing(graph, drawing);
  const figures: DragFigures = { frameTimes: [], residue: 0 };
  for (let drag = 0; drag < drags; drag++) {
    const { id, x, y } = drawing.nodes[random.below(drawing.nodes.length)];
    const angle = 2 * Math.PI * random.next();
    for (let frame = 1; frame <= 2 * FRAMES_OUT; frame++) {
      const reach = POINTS_PER_FRAME * Math.min(frame, 2 * FRAMES_OUT - frame);
      figures.frameTimes.push(
        timed(() => editor.moveNode(id, x + reach * Math.cos(angle), y + reach * Math.sin(angle))).ms,
      );
    }
    editor
      .drawing()
      .nodes.forEach(
        (node, i) => (figures.residue = Math.max(figures.residue, distance(node, drawing.nodes[i]))),
      );
    editor.drop();
  }
  return figures;
}

async function dragOnLargeGraph(context: BenchContext): Promise<void> {
  const { name, dot, graph } = largeSample(context, 'bus1138');
  const peer = { name: "dot's layout", value: (await runGraphviz(dot)).ms };
  for (const style of ['layered', 'orthogonal'] as const) {
    const { frameTimes, residue } = measureDrags(graph, layout(graph, { style }), context.quick ? 4 : 12);
    context.report({
      what: `moveNode, ${name}, ${style}, 95th percentile (ms)`,
      ours: quantile(frameTimes, 0.95),
      peer,
      atMost: 1 / 50,
    });
    context.report({
      what: `farthest node from home after a drag and back, ${style} (pt)`,
      ours: residue,
      atMost: 1,
    });
  }
}

function dragAtTwoSizes({ report, quick }: BenchContext): void {
  const [small, large] = [20, quick ? 60 : 140].map((side) => {
    const places = Array.from(
      { length: side * side },
      (_, node) => `n${node} [pos="${100 * (node % side)},${80 * Math.floor(node / side)}"]`,
    );
    const { graph } = sampleOf(
      'grid',
      dotOf(side * side, gridLinks(side, 0.7, new Random(side))).replace(/\}\s*$/, `${places.join('\n')}}`),
    );
    const { frameTimes } = measureDrags(graph, layout(graph, { style: 'keep', edges: 'spline' }), 6);
    return { name: `${side * side} nodes`, value: quantile(frameTimes, 0.5) };
  });
  report({ what: `moveNode on a grid of ${large.name}, median (ms)`, ours: large.value, peer: small });
}

function overlapRemoval({ report, quick }: BenchContext): void {
  const count = quick ? 4000 : 16_000;
  const random = new Random(1);
  // The rectangles cover about a third of the square.
  const side = 60 * Math.sqrt(count);
  const homes = Array.from({ length: count }, (): Box => {
    return {
      x: side * random.next(),
      y: side * random.next(),
      width: 10 + 50 * random.next(),
      height: 10 + 50 * random.next(),
    };
  });
  const ours = homes.map((box) => ({ ...box }));
  const theirs = homes.map(
    ({ x, y, width, height }) =>
      new cola.Rectangle(x - width / 2, x + width / 2, y - height / 2, y + height / 2),
  );
  const [ourTime, theirTime] = [
    timed(() => removeOverlaps(ours, 0)).ms,
    timed(() => cola.removeOverlaps(theirs)).ms,
  ];
  const ourMoves = ours.map((box, i) => distance(box, homes[i]));
  const theirMoves = theirs.map((box, i) => distance({ x: box.cx(), y: box.cy() }, homes[i]));
  report({
    what: `overlap removal, ${count} rectangles (ms)`,
    ours: ourTime,
    peer: { name: 'WebCola', value: theirTime },
    atMost: 0.1,
  });
  report({
    what: 'mean displacement (pt)',
    ours: sum(ourMoves) / count,
    peer: { name: 'WebCola', value: sum(theirMoves) / count },
    atMost: 1,
  });
}
