// Walks along the edges of the picture. An undirected edge leads both ways, and an invisible one nowhere.
import type { EdgeItem, Item, NodeItem } from '../scene/item';
import type { Scene } from '../scene/scene';

export type Way = 'upstream' | 'downstream' | 'either';

export interface Step {
  edge: EdgeItem;
  to: NodeItem;
}

export function stepsFrom(scene: Scene, node: NodeItem, way: Way): Step[] {
  const { id } = node.data;
  return scene.edgesAt(node).flatMap((edge) => {
    const { source, target, directed, invisible } = edge.data;
    const leads = !directed || way === 'either' || (way === 'downstream' ? source : target) === id;
    const to = scene.nodes.get(source === id ? target : source);
    return leads && to && !invisible ? { edge, to } : [];
  });
}

/** The roots, with the members of those that are groups, and every node and edge that they lead to. */
export function reach(scene: Scene, roots: readonly NodeItem[], way: Way): Set<Item> {
  const nodes = scene.withMembers(roots);
  const reached = new Set<Item>(nodes);
  for (const node of nodes) {
    for (const { edge, to } of stepsFrom(scene, node, way)) {
      nodes.add(to);
      reached.add(edge).add(to);
    }
  }
  return reached;
}

/** The nodes and edges, in order, of a path with the fewest edges. A group stands for any of its members too. */
export function shortestPath(scene: Scene, from: NodeItem, to: NodeItem, way: Way): Item[] | undefined {
  const goals = scene.withMembers([to]);
  const arrivals = new Map<NodeItem, Step | undefined>();
  for (const start of scene.withMembers([from])) arrivals.set(start, undefined);
  for (const node of arrivals.keys()) {
    if (goals.has(node)) return pathTo(node, arrivals);
    for (const step of stepsFrom(scene, node, way))
      if (!arrivals.has(step.to)) arrivals.set(step.to, { edge: step.edge, to: node });
  }
  return undefined;
}

function pathTo(goal: NodeItem, stepsBack: ReadonlyMap<NodeItem, Step | undefined>): Item[] {
  const path: Item[] = [goal];
  for (let step = stepsBack.get(goal); step; step = stepsBack.get(step.to)) path.push(step.edge, step.to);
  return path.reverse();
}
