// Walks along the edges of the picture. An undirected edge leads both ways, and an invisible one nowhere.
import { breadthFirstTree } from '../../src/graph/breadth-first';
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
  const starts = scene.withMembers(roots);
  const reached = new Set<Item>(starts);
  breadthFirstTree(starts, (node) => {
    const steps = stepsFrom(scene, node, way);
    for (const { edge, to } of steps) reached.add(edge).add(to);
    return steps.map(({ to }) => to);
  });
  return reached;
}

/** The nodes and edges, in order, of a path with the fewest edges. A group stands for any of its members too. */
export function shortestPath(scene: Scene, from: NodeItem, to: NodeItem, way: Way): Item[] | undefined {
  const next = (node: NodeItem): NodeItem[] => stepsFrom(scene, node, way).map((step) => step.to);
  const [parentOf, goals] = [breadthFirstTree(scene.withMembers([from]), next), scene.withMembers([to])];
  let node = [...parentOf.keys()].find((reached) => goals.has(reached));
  if (!node) return undefined;
  const path: Item[] = [node];
  for (let parent; (parent = parentOf.get(node)) && parent !== node; node = parent) {
    const [{ edge }] = stepsFrom(scene, parent, way).filter((step) => step.to === node);
    path.push(edge, parent);
  }
  return path.reverse();
}
