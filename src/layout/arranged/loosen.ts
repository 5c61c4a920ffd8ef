// What a new edge sets free beyond its own two ends. The hand's nodes never are.
import { components } from '../../analysis/components';
import { hasMembers, incidentEdges, isHeld, type Diagram, type DiagramEdge } from '../../model/diagram';
import { distance } from '../../model/geometry';
import { quantile } from '../../model/lists';

/** An edge this many times as long as usual strains the nodes round it, for as many hops. */
const STRAIN = { least: 1.7, most: 4 };
const MOST_STRAINED = 60;

/** A small part that stood apart had no reason to be where it was, so the edge that joins it to a larger one places it anew. */
export function liftJoinedParts(diagram: Diagram, oldEdges: DiagramEdge[], mostNodes: number): void {
  const { nodes } = diagram;
  const wholeOf = new Map(
    components(diagram).flatMap((whole) => whole.nodes.map((v) => [v, whole] as const)),
  );
  const isAnchored = (part: readonly number[]): boolean => part.some((v) => isHeld(nodes[v]));
  const parts = components({ ...diagram, edges: oldEdges })
    .map((part) => part.nodes.filter((v) => nodes[v].start))
    .filter((part) => part.length > 0)
    .sort((a, b) => b.length - a.length || Number(isAnchored(b)) - Number(isAnchored(a)));
  const hasLarger = new Set<unknown>();
  for (const part of parts) {
    const whole = wholeOf.get(part[0]);
    if (hasLarger.has(whole) && part.length <= mostNodes && !isAnchored(part))
      for (const v of part) nodes[v].start = undefined;
    hasLarger.add(whole);
  }
}

/** For styles without layers, in which nothing else would ever shorten a long new edge. */
export function touchStrainedNodes(diagram: Diagram, oldEdges: readonly DiagramEdge[]): void {
  const { nodes, edges } = diagram;
  const lengthOf = ({ source, target }: DiagramEdge): number =>
    distance(nodes[source].start ?? nodes[target], nodes[target].start ?? nodes[source]);
  const isKnown = ({ source, target }: DiagramEdge): boolean =>
    source !== target && Boolean(nodes[source].start && nodes[target].start);
  const lengths = oldEdges.filter(isKnown).map(lengthOf);
  if (lengths.length === 0) return;
  const [usual, incident, old] = [quantile(lengths, 0.5), incidentEdges(diagram), new Set(oldEdges)];
  const hopsLeft = new Map<number, number>();
  for (const edge of edges.filter((each) => !old.has(each) && isKnown(each))) {
    const strain = Math.min(STRAIN.most, lengthOf(edge) / usual);
    if (strain < STRAIN.least) continue;
    // A node that only one edge held is better inserted anew than drawn through all that lies between.
    const leaf = [edge.source, edge.target].find(
      (v) => incident[v].length <= 2 && !isHeld(nodes[v]) && !hasMembers(nodes[v]),
    );
    if (leaf !== undefined) nodes[leaf].start = undefined;
    for (const end of [edge.source, edge.target]) hopsLeft.set(end, Math.round(strain));
  }
  for (const [v, hops] of hopsLeft) {
    if (isHeld(nodes[v]) || hasMembers(nodes[v])) continue;
    nodes[v].touched = true;
    for (const edge of hops > 0 ? incident[v] : []) {
      const other = edges[edge].source + edges[edge].target - v;
      if (!hopsLeft.has(other) && hopsLeft.size < MOST_STRAINED) hopsLeft.set(other, hops - 1);
    }
  }
}
