import { boundsOfPoints, type Point } from '../../model/geometry';
import type { Graph } from '../../model/graph';
import { toNumber, toNumbers } from '../values';
import type { Attributed, Columns } from './columns';

type PointReader = (row: Attributed) => Point | undefined;

/** Bare points are stretched to this, so that fractions and degrees survive being rounded like points. */
const LEAST_EXTENT = 100;

/** Takes the positions in the attributes, if most nodes have one and they tell the nodes apart. */
export function readPositions(graph: Graph, columns: Columns, yUp: boolean, exact: boolean): void {
  const leaves = graph.nodes.filter((node) => !node.group && !node.support);
  for (const read of pointReaders(columns, yUp ? -1 : 1)) {
    const points = leaves.flatMap((node) => read(node) ?? []);
    if (!areMeaningful(points, leaves.length)) continue;
    const { left, top, right, bottom } = boundsOfPoints(points);
    const scale = exact ? 1 : Math.max(1, LEAST_EXTENT / Math.max(right - left, bottom - top, 1e-9));
    const [dx, dy] = scale > 1 ? [left, top] : [0, 0];
    for (const node of leaves) {
      const point = read(node);
      if (point) node.position = { x: (point.x - dx) * scale, y: (point.y - dy) * scale };
    }
    graph.hints.style = 'keep';
    graph.hints.positions = exact ? 'exact' : 'unscaled';
    return;
  }
}

function areMeaningful(points: readonly Point[], nodeCount: number): boolean {
  const distinct = new Set(points.map(({ x, y }) => `${x},${y}`)).size;
  return points.length * 2 > nodeCount && distinct > 1 && distinct * 4 > points.length;
}

function pointReaders(columns: Columns, ySign: number): PointReader[] {
  const pair = (xNames: string, yNames: string, sign: number): PointReader => {
    const [readX, readY] = [columns.reader(xNames, toNumber), columns.reader(yNames, toNumber)];
    return (row) => {
      const [x, y] = [readX(row), readY(row)];
      return x === undefined || y === undefined ? undefined : { x, y: sign * y };
    };
  };
  return [
    pair(
      'position.x x fx pos.x xPos xCoordinate xCoord viz.position.x graphics.x',
      'position.y y fy pos.y yPos yCoordinate yCoord viz.position.y graphics.y',
      ySign,
    ),
    columns.reader('pos position coords coordinates xy', (text) => {
      const [x, y] = toNumbers(text.replace(/!$/, ''));
      return y === undefined ? undefined : { x, y: ySign * y };
    }),
    pair('lon lng long longitude', 'lat latitude', -1),
  ];
}
