import type { Graph } from '../model/graph';

/** Reads the graph of that index, or the nearest there is, out of those in one file. */
export function chooseGraph(names: readonly string[], wanted: number, read: (index: number) => Graph): Graph {
  const graphIndex = Math.max(0, Math.min(names.length - 1, Math.trunc(wanted) || 0));
  return { ...read(graphIndex), name: names[graphIndex], graphNames: [...names], graphIndex };
}
