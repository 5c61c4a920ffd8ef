// The forest of the polyomino paper: 300 random trees of 2 to 100 nodes, each drawn by a spring embedder.
import { buildDiagram } from '../../src/layout/build';
import { drawInStyle } from '../../src/layout/place';
import type { Diagram } from '../../src/model/diagram';
import { boxOf, emptyBounds, extendByBox, type Size } from '../../src/model/geometry';
import { Random } from '../../src/model/random';
import { footprintOf } from '../../src/packing/footprint';
import { pack } from '../../src/packing/pack';
import { polyominoOf } from '../../src/packing/polyomino';
import { packRows } from '../../src/packing/rows';
import { dotOf, sparseLinks } from '../generators';
import { sampleOf } from '../graphs';
import { sum, timed, type Suite } from '../suite';

const GAP = 24;
/** A tree's area is what lies within half the gap of it, counted on a grid far finer than the packer's. */
const AREA_STEP = 2;

function forest(count: number): Diagram[] {
  const random = new Random(1);
  return Array.from({ length: count }, () => {
    const size = 2 + random.below(99);
    const diagram = buildDiagram(
      sampleOf('tree', dotOf(size, sparseLinks(size, size - 1, random), false)).graph,
    );
    drawInStyle(
      diagram,
      'organic',
      {},
      { random, edgeStyle: 'straight', draft: false, progress: () => undefined },
    );
    return diagram;
  });
}

function extentOf(parts: readonly Diagram[]): Size {
  const bounds = emptyBounds();
  for (const part of parts) extendByBox(bounds, boxOf(footprintOf(part).bounds));
  return boxOf(bounds);
}

/** Bounding rectangles in rows, highest first, at the best of many widths. */
function tiledExtent(parts: readonly Diagram[], aspectRatio: number): Size {
  const sizes = parts.map((part) => extentOf([part])).sort((a, b) => b.height - a.height);
  const corners = packRows(sizes, aspectRatio, GAP);
  return {
    width: Math.max(...corners.map(({ x }, i) => x + sizes[i].width)),
    height: Math.max(...corners.map(({ y }, i) => y + sizes[i].height)),
  };
}

export const packing: Suite = ({ quick, report }) => {
  const trees = forest(quick ? 60 : 300);
  const area = sum(
    trees.map((tree) => polyominoOf(footprintOf(tree), AREA_STEP, GAP / 2).cells * AREA_STEP ** 2),
  );
  for (const aspectRatio of [1, 16 / 9]) {
    const fullness = ({ width, height }: Size): number =>
      (100 * area * aspectRatio) / Math.max(width + GAP, (height + GAP) * aspectRatio) ** 2;
    const { ms } = timed(() => pack(trees, { method: 'polyomino', aspectRatio, gap: GAP }));
    const what = `${trees.length} trees, aspect ratio ${aspectRatio.toFixed(2)}`;
    const ours = fullness(extentOf(trees));
    const peer = { name: 'tiling', value: fullness(tiledExtent(trees, aspectRatio)) };
    report({ what: `adjusted fullness in %, ${what}`, ours, atLeast: 60 });
    report({ what: 'the same beside rectangles', ours, peer, atLeast: 1 });
    report({ what: 'ms to pack them', ours: ms });
  }
};
