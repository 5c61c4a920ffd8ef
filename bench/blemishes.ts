// What a reader notices in a drawing that is valid.
import { routeOf, type Drawing, type DrawnEdge } from '../src/model/drawing';
import { distance, segmentHitsBox, segmentToBox, type Box, type Point } from '../src/model/geometry';
import { flatten } from '../src/model/route';
import { isSnake } from '../src/routing/5-editing/route-cost';

const FAR_FROM_EDGE = 20;
const CLEARLY_NEARER = 1.5;
const HEAP = { within: 4, mostEdges: 6 };

/** Curves that snake, labels that seem to be another edge's, edges through foreign groups, and arrowheads in a heap. */
export function blemishes({ nodes, edges }: Drawing): number {
  const shown = edges.filter((edge) => !edge.invisible);
  const lines = shown.map((edge) => flatten(routeOf(edge)));
  const parentOf = new Map(nodes.map(({ id, parent }) => [id, parent]));
  const isIn = (id: string | undefined, group: string): boolean =>
    id !== undefined && (id === group || isIn(parentOf.get(id), group));
  const groups = nodes.filter((node) => node.group && !node.invisible);
  const isStray = ({ label }: DrawnEdge, index: number): boolean => {
    const gaps = label ? lines.map((line) => gapTo(label, line)) : [];
    return gaps.some((gap, other) =>
      other === index ? gap > FAR_FROM_EDGE : gap < CLEARLY_NEARER * gaps[index],
    );
  };
  const trespasses = ({ source, target }: DrawnEdge, index: number): boolean =>
    groups.some(
      (group) =>
        !isIn(source, group.id) &&
        !isIn(target, group.id) &&
        lines[index].slice(1).some((to, i) => segmentHitsBox(lines[index][i], to, group, -2)),
    );
  const isHeaped = ({ directed, target }: DrawnEdge, index: number): boolean => {
    const gaps = lines
      .filter((_, other) => shown[other].target === target)
      .map((line) => distance(line[line.length - 1], lines[index][lines[index].length - 1]));
    return directed && gaps.length <= HEAP.mostEdges && gaps.some((gap) => gap > 0.1 && gap < HEAP.within);
  };
  const snakes = (edge: DrawnEdge): boolean => edge.source !== edge.target && isSnake(routeOf(edge));
  return [snakes, isStray, trespasses, isHeaped].flatMap((test) => shown.filter(test)).length;
}

function gapTo(box: Box, line: readonly Point[]): number {
  return Math.min(...line.slice(1).map((to, i) => segmentToBox(line[i], to, box)));
}
