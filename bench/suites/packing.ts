// The forest of the polyomino paper: 300 random trees of 2 to 100 nodes, each drawn by a spring embedder.
import { buildDiagram } from '../../src/layout/build';
import { drawInStyle } from '../../src/layout/pipeline';
import type { Diagram } from '../../src/model/diagram';
import { boxOf, emptyBounds, extendByBox, type Point, type Size } from '../../src/model/geometry';
import { Random } from '../../src/model/random';
import { footprintOf } from '../../src/packing/footprint';
import { pack } from '../../src/packing/pack';
import { gridStep, polyominoOf, type Polyomino } from '../../src/packing/polyomino';
import { packRows } from '../../src/packing/rows';
import { dotOf, sparseLinks } from '../generators';
import { sampleOf } from '../graphs';
import { sum, timed, type Suite } from '../suite';

const GAP = 24;
/**
 * The paper does not say what the area of a tree is, so there are two readings: the cells that it covers on the
 * paper's grid, of this many cells to a bounding box, and exactly what lies within half the gap of it.
 */
const PAPER_CELLS = 100;
const AREA_STEP = 2;

function forest(count: number): Diagram[] {
  const random = new Random(1);
  return Array.from({ length: count }, () => {
    const size = 2 + random.below(99);
    const diagram = buildDiagram(
      sampleOf('tree', dotOf(size, sparseLinks(size, size - 1, random), false)).graph,
    );
    drawInStyle(diagram, 'organic', {}, { random, edgeStyle: 'straight', progress: () => undefined });
    return diagram;
  });
}

function withGap({ width, height }: Size): Size {
  return { width: width + GAP, height: height + GAP };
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

/** The paper's own method: from the centre outwards, ring by ring, on its coarse grid. Returns the extent in cells. */
function spiralExtent(shapes: readonly Polyomino[]): Size {
  const side = 4 * Math.ceil(Math.sqrt(sum(shapes.map((shape) => shape.columns * shape.rows))));
  const taken = new Uint8Array(side * side);
  const bounds = emptyBounds();
  for (const { runs, columns, rows } of shapes.toSorted((a, b) => b.columns + b.rows - a.columns - a.rows)) {
    const cells = runs.flatMap(({ row, column, length }) =>
      Array.from({ length }, (_, i) => row * side + column + i),
    );
    for (const { x, y } of rings()) {
      const [left, top] = [side / 2 + x - (columns >> 1), side / 2 + y - (rows >> 1)];
      if (cells.some((cell) => taken[top * side + left + cell])) continue;
      for (const cell of cells) taken[top * side + left + cell] = 1;
      extendByBox(bounds, boxOf({ left, top, right: left + columns, bottom: top + rows }));
      break;
    }
  }
  return boxOf(bounds);
}

function* rings(): Generator<Point> {
  for (let ring = 0; ; ring++) {
    for (let at = -ring; at <= ring; at++) {
      yield* [-ring, ring].flatMap((end) => [
        { x: at, y: end },
        { x: end, y: at },
      ]);
    }
  }
}

export const packing: Suite = ({ quick, report }) => {
  const trees = forest(quick ? 60 : 300);
  const shapesAt = (step: number): Polyomino[] =>
    trees.map((tree) => polyominoOf(footprintOf(tree), step, GAP / 2));
  const areaAt = (step: number): number => sum(shapesAt(step).map((shape) => shape.cells * step ** 2));
  const paperStep = gridStep(
    trees.map((tree) => withGap(extentOf([tree]))),
    PAPER_CELLS * trees.length,
  );
  const [paperArea, exactArea] = [areaAt(paperStep), areaAt(AREA_STEP)];
  const spiral = spiralExtent(shapesAt(paperStep));
  for (const aspectRatio of [1, 16 / 9]) {
    const fullness = (area: number, { width, height }: Size): number =>
      (100 * area * aspectRatio) / Math.max(width, height * aspectRatio) ** 2;
    const { ms } = timed(() => pack(trees, { method: 'polyomino', aspectRatio, gap: GAP }));
    const extent = withGap(extentOf(trees));
    const what = `adjusted fullness in %, ${trees.length} trees, aspect ratio ${aspectRatio.toFixed(2)}`;
    const ours = fullness(exactArea, extent);
    report({ what: `${what}, areas on the paper's grid`, ours: fullness(paperArea, extent), atLeast: 60 });
    report({ what: 'the same, exact areas', ours, atLeast: 60 });
    const tiling = fullness(exactArea, withGap(tiledExtent(trees, aspectRatio)));
    report({
      what: 'the same, beside rectangles',
      ours,
      peer: { name: 'tiling', value: tiling },
      atLeast: 1,
    });
    if (aspectRatio === 1) {
      const peer = { name: 'spiral', value: fullness(exactArea / paperStep ** 2, spiral) };
      report({ what: "the same, beside the paper's method", ours, peer });
    }
    report({ what: 'ms to pack them', ours: ms });
  }
};
