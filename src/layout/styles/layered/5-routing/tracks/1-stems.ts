// The upright parts of orthogonal edges. They need only x, so they are known before the gaps between rows are.
import { projectOntoChain } from '../../../../../solver/pool-adjacent-violators';
import { endOffset, type EdgePath, type LayerGrid, type PathEnd } from '../../grid';
import { forEachSide, type Which } from '../sides';

const END_SPACING = 10;
/** The least that a node grants each end, by growing if it must. */
const LEAST_END_SPACING = 3;
const FIXED_WEIGHT = 1e6;
const SAME_X = 0.01;

export interface Stem {
  x: number;
  /** It runs into a port, and cannot be nudged. */
  isFixed: boolean;
}

/** For each slot of the path; slots that it passes in a straight line share one stem. */
export type Stems = Map<EdgePath, Stem[]>;

/** The paths without a port at each side of a node, from left to right. */
function sidesOf(grid: LayerGrid, which: Which): EdgePath[][] {
  const sides: EdgePath[][] = [];
  forEachSide(grid, which, (side) => sides.push(side.filter((path) => !path[which].exit)));
  return sides.filter((side) => side.length > 0);
}

/** Nodes with more edges than their sides have room for grow, unless ports or the author fix their size. */
export function growForEnds(grid: LayerGrid): void {
  const { diagram, frame } = grid;
  const hasPorts = new Set(
    diagram.edges.flatMap((edge) => [edge.sourceAnchor && edge.source, edge.targetAnchor && edge.target]),
  );
  for (const which of ['upper', 'lower'] as const) {
    for (const side of sidesOf(grid, which)) {
      const { item } = side[0][which].slot;
      const node = diagram.nodes[item];
      if (hasPorts.has(item) || node.spec.fixedSize || node.spec.support || node.resized) continue;
      const extent = frame.isSideways ? 'height' : 'width';
      node[extent] = Math.max(
        node[extent],
        Math.ceil((LEAST_END_SPACING * (side.length - 1)) / usableShare(grid, side[0][which])),
      );
    }
  }
}

function usableShare({ diagram }: LayerGrid, { slot }: PathEnd): number {
  const { outline, spec } = diagram.nodes[slot.item];
  return spec.support ? 0 : outline.kind === 'box' ? 0.85 : outline.kind === 'ellipse' ? 0.7 : 0.4;
}

export function stemsOf(grid: LayerGrid): Stems {
  const stems: Stems = new Map(
    grid.paths.map((path) => {
      const last = path.slots.length - 1;
      const stemAt = (end: PathEnd): Stem => ({
        x: end.slot.x + endOffset(grid, end),
        isFixed: end.exit !== undefined,
      });
      return [
        path,
        path.slots.map(({ x }, i) =>
          i === 0 ? stemAt(path.upper) : i === last ? stemAt(path.lower) : { x, isFixed: false },
        ),
      ];
    }),
  );
  const [uppers, lowers] = [sidesOf(grid, 'upper'), sidesOf(grid, 'lower')];
  // Each end looks at where the other has gone, so that short edges come out straight.
  spreadAlongSides(grid, stems, lowers, 'lower');
  spreadAlongSides(grid, stems, uppers, 'upper');
  spreadAlongSides(grid, stems, lowers, 'lower');
  for (const list of stems.values()) joinStraightStems(list);
  return stems;
}

function spreadAlongSides(grid: LayerGrid, stems: Stems, sides: readonly EdgePath[][], which: Which): void {
  for (const side of sides) {
    const end = side[0][which];
    const reach = (usableShare(grid, end) * grid.frame.size(grid.diagram.nodes[end.slot.item]).width) / 2;
    const spacing = Math.min(END_SPACING, (2 * reach) / Math.max(1, side.length - 1) - SAME_X);
    const own: Stem[] = [];
    const [desired, weights, gaps] = [[end.slot.x - reach], [FIXED_WEIGHT], [0]];
    side.forEach((path, i) => {
      const list = stems.get(path) ?? [];
      const [stem, next] = which === 'upper' ? list : [list[list.length - 1], list[list.length - 2]];
      const canRunStraight = Math.abs(next.x - end.slot.x) <= reach;
      own.push(stem);
      desired.push(canRunStraight ? next.x : end.slot.x);
      weights.push(canRunStraight ? FIXED_WEIGHT / 100 : 1);
      gaps.push(i === 0 ? 0 : Math.max(0, spacing));
    });
    const x = projectOntoChain([...desired, end.slot.x + reach], [...weights, FIXED_WEIGHT], [...gaps, 0]);
    own.forEach((stem, i) => (stem.x = x[i + 1]));
  }
}

/** A step this small reads as a flaw, and the room between stems can take it. */
const LEAST_STEP = 1.2;

function joinStraightStems(list: Stem[]): void {
  for (let i = 1; i < list.length; i++) {
    const [above, stem] = [list[i - 1], list[i]];
    if (Math.abs(above.x - stem.x) > (above.isFixed && stem.isFixed ? SAME_X : LEAST_STEP)) continue;
    if (stem.isFixed) Object.assign(above, stem);
    list[i] = above;
  }
}
