import type { Random } from '../../../../model/random';
import type { OrderingProblem } from './problem';

const MOST_NODES = 5;
/** A hub moves only when it is its own turn, because all its edges must be laid again. */
const MOST_LINKS = 6;

/** The node and a few that are connected to it, to be moved together. */
export function neighbourhood({ links, linksAt }: OrderingProblem, node: number, random: Random): number[] {
  const nodes = [node];
  const size = linksAt[node].length === 0 ? 1 : 1 + random.below(MOST_NODES);
  for (let tries = 0; nodes.length < size && tries < 2 * size; tries++) {
    const from = nodes[random.below(nodes.length)];
    const { upper, lower } = links[linksAt[from][random.below(linksAt[from].length)]];
    const other = upper + lower - from;
    if (!nodes.includes(other) && linksAt[other].length <= MOST_LINKS) nodes.push(other);
  }
  return nodes;
}
