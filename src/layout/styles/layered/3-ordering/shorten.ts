import type { Random } from '../../../../model/random';
import type { Hierarchy } from './hierarchy';
import { neighbourhood } from './neighbourhood';
import type { OrderingProblem } from './problem';
import { Reinsertion } from './reinsertion';

/** A crossing is as bad as a detour past this many nodes. */
const DETOUR_PER_CROSSING = 8;
/** The x of each vertex is an estimate, so small gains are not believed. */
const LEAST_GAIN = 1 / 16;
const ROUNDS = 2;

/** What a point of sideways travel costs, in crossings. */
export function driftOf({ nodes, halfWidth }: OrderingProblem): number {
  const meanWidth = nodes.reduce((sum, v) => sum + 2 * halfWidth[v] + 1, 0) / nodes.length;
  return Math.ceil(2 ** 16 / (DETOUR_PER_CROSSING * meanWidth)) / 2 ** 16;
}

/** Once the vertices are located: gives up detours that save too few crossings, and settles ties by length. */
export function shortenEdges(hierarchy: Hierarchy, random: Random, budget: number): void {
  const { problem, layer } = hierarchy;
  const moves = new Reinsertion(hierarchy, random);
  const limit = hierarchy.work + budget;
  for (let round = 0; round < ROUNDS; round++) {
    problem.links.forEach(({ upper, lower }, link) => {
      if (hierarchy.work < limit && layer[lower] - layer[upper] > 1) moves.tryLink(link, -LEAST_GAIN);
    });
    for (const node of problem.nodes) {
      if (hierarchy.work < limit)
        moves.tryNodes(round === 0 ? [node] : neighbourhood(problem, node, random), -LEAST_GAIN);
    }
  }
}
