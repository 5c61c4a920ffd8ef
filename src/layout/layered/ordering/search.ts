import type { Random } from '../../../model/random';
import { lengthCost } from './cost';
import { Hierarchy } from './hierarchy';
import type { Plan } from './plan';
import { Reinsertion } from './reinsertion';
import { arrange, randomKeys, sourceKeys } from './starts';
import { sweep } from './sweeps';
const P = (globalThis as any).P ?? {};

interface Candidate {
  hierarchy: Hierarchy;
  cost: number;
}

export function orderLayers(plan: Plan, random: Random, budget: number): Hierarchy {
  const floor = lengthCost(plan);
  let candidates: Candidate[] = [];
  for (let spent = 0; spent <= budget * (P.startShare ?? 0.15) && candidates.length < (P.starts ?? 30);) {
    const hierarchy = new Hierarchy(plan);
    arrange(hierarchy, candidates.length === 0 ? sourceKeys(hierarchy) : randomKeys(hierarchy, random));
    const cost = sweep(hierarchy, floor, budget / 3);
    if (cost <= floor) return hierarchy;
    candidates.push({ hierarchy, cost });
    spent += hierarchy.work;
  }
  const stages: number[][] = P.stages ?? [
    [4, 0.3],
    [1, 0.55],
  ];
  for (const [count, share] of stages) {
    candidates = candidates.sort((a, b) => a.cost - b.cost).slice(0, count);
    for (const candidate of candidates)
      refine(candidate, floor, random, (budget * share) / candidates.length);
  }
  return candidates[0].hierarchy;
}

function refine(candidate: Candidate, floor: number, random: Random, budget: number): void {
  const { hierarchy } = candidate;
  const { plan } = hierarchy;
  const moves = new Reinsertion(hierarchy, random);
  const limit = hierarchy.work + budget;
  const nodes = [...plan.nodes];
  while (hierarchy.work < limit && candidate.cost > floor) {
    random.shuffle(nodes);
    for (const node of nodes) {
      if (hierarchy.work >= limit) break;
      const heat = (P.heat ?? 0) * Math.max(0, (limit - hierarchy.work) / budget - 0.15);
      candidate.cost += moves.tryNodes(
        neighbourhood(plan, node, 1 + random.below(P.size ?? 4), random),
        -heat * Math.log(1 - random.next()),
      );
      hierarchy.work += 50;
    }
  }
}

function neighbourhood(plan: Plan, node: number, size: number, random: Random): number[] {
  const nodes = [node];
  for (let tries = 0; nodes.length < size && tries < 2 * size; tries++) {
    const from = nodes[random.below(nodes.length)];
    if (plan.linksAt[from].length === 0) break;
    const { upper, lower } = plan.links[plan.linksAt[from][random.below(plan.linksAt[from].length)]];
    const other = upper + lower - from;
    if (!nodes.includes(other) && plan.linksAt[other].length <= (P.deg ?? 4)) nodes.push(other);
  }
  return nodes;
}
