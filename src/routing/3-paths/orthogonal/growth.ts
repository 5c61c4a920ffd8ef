import { hasMembers, type Diagram } from '../../../model/diagram';
import { normalise } from '../../../normalise/normalise';
import { anchorOf, endNode, ENDS } from '../../2-ends/ends';
import { usableLength } from './gates';

/** The border that each end needs, given that ends are never shared out evenly among the four sides. */
const BORDER_PER_END = 9;

/** Enlarges the nodes of unrouted edges whose borders are too short for all their ends, and moves the rest aside. */
export function growForEnds(diagram: Diagram): void {
  if (enlargeForEnds(diagram)) normalise(diagram, 'orthogonal');
}

/** Moves nothing aside. Returns whether any node grew. */
export function enlargeForEnds(diagram: Diagram): boolean {
  const ends = new Int32Array(diagram.nodes.length);
  const awaited = new Set<number>();
  for (const edge of diagram.edges) {
    for (const end of ENDS) {
      if (edge.spec.invisible || anchorOf(edge, end)) continue;
      ends[endNode(edge, end)]++;
      if (!edge.route) awaited.add(endNode(edge, end));
    }
  }
  const ported = new Set(
    diagram.edges.flatMap((edge) => ENDS.filter((end) => anchorOf(edge, end)).map((end) => edge[end])),
  );
  let grew = false;
  for (const index of awaited) {
    const node = diagram.nodes[index];
    const { support, fixedSize, shape } = node.spec;
    if (
      node.fixed ||
      node.resized ||
      hasMembers(node) ||
      support ||
      fixedSize ||
      shape === 'point' ||
      ported.has(index)
    )
      continue;
    const border = 2 * (usableLength(node, 'x') + usableLength(node, 'y'));
    const factor = (BORDER_PER_END * ends[index]) / border;
    if (!(factor > 1.05 && factor < Infinity)) continue;
    node.width *= factor;
    node.height *= factor;
    grew = true;
  }
  return grew;
}
