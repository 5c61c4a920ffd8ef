import { boundsOfPoints, type Point } from '../../model/geometry';
import type { Graph } from '../../model/graph';
import { toNumber, toNumbers } from '../values';
import type { Attributed, Columns } from './columns';
import { areDegrees, mapUnitsOf, projectionFor } from './geography';

type PointReader = (row: Attributed) => Point | undefined;

/** Bare points are stretched to this, so that fractions and degrees survive being rounded like points. */
const LEAST_EXTENT = 100;

/** Takes the positions in the attributes, if most nodes have one and they tell the nodes apart. */
export function readPositions(graph: Graph, columns: Columns, yUp: boolean, exact: boolean): void {
  const leaves = graph.nodes.filter((node) => !node.group && !node.support);
  const units = mapUnitsOf(graph, columns);
  const sources = [
    ...planeReaders(columns, yUp || units ? -1 : 1).map((reader) => ({ reader, isMap: units === 'degrees' })),
    {
      reader: pairReader(
        columns,
        'lon lng long longitude location.longitude location.lng',
        'lat latitude location.latitude location.lat',
        -1,
      ),
      isMap: true,
    },
  ];
  for (const { reader, isMap } of sources) {
    const stored = leaves.flatMap((node) => reader(node) ?? []);
    if (!areMeaningful(stored, leaves.length)) continue;
    const project = isMap && areDegrees(stored) ? projectionFor(stored) : (point: Point): Point => point;
    const points = stored.map(project);
    const { left, top, right, bottom } = boundsOfPoints(points);
    const scale = exact ? 1 : Math.max(1, LEAST_EXTENT / Math.max(right - left, bottom - top, 1e-9));
    const [dx, dy] = scale > 1 ? [left, top] : [0, 0];
    for (const node of leaves) {
      const own = reader(node);
      const point = own && project(own);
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

function pairReader(columns: Columns, xNames: string, yNames: string, ySign: number): PointReader {
  const [readX, readY] = [columns.reader(xNames, toNumber), columns.reader(yNames, toNumber)];
  return (row) => {
    const [x, y] = [readX(row), readY(row)];
    return x === undefined || y === undefined ? undefined : { x, y: ySign * y };
  };
}

function planeReaders(columns: Columns, ySign: number): PointReader[] {
  return [
    pairReader(
      columns,
      'position.x x fx pos.x xPos xCoordinate xCoord viz.position.x graphics.x',
      'position.y y fy pos.y yPos yCoordinate yCoord viz.position.y graphics.y',
      ySign,
    ),
    columns.reader('pos position coords coordinates xy', (text) => {
      const [x, y] = toNumbers(text.replace(/!$/, ''));
      return y === undefined ? undefined : { x, y: ySign * y };
    }),
  ];
}
