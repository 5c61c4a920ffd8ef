// Each layout starts from the picture of the earlier text that is most like the present one, which need not be the last.
// So text that is taken back finds its old picture, and a half-typed name leaves nothing behind.
import type { Arrangement } from '../../model/arrangement';
import type { Graph } from '../../model/graph';
import { buildDiagram } from '../build';
import { basisOf } from './basis';
import { changesSince } from './changes';

const MAX_VERSIONS = 24;

export interface Start {
  /** Its place among the versions. */
  index: number;
  /** It was drawn for this very graph. */
  isExact: boolean;
}

/** The versions come oldest first, and the older wins a tie. */
export function nearestVersion(graph: Graph, versions: readonly Arrangement[]): Start {
  const [diagram, basis] = [buildDiagram(graph), basisOf(graph)];
  const counts = versions.map((version) => changesSince(version, diagram, basis).count);
  const least = Math.min(...counts);
  return { index: counts.indexOf(least), isExact: least === 0 };
}

/**
 * The versions that are worth keeping once a layout has started from one of them. The newest goes if it is being typed
 * over. Beyond `room` the oldest go, but never the first, which the hand made, nor the start.
 */
export function keptVersions<T>(versions: readonly T[], { index, isExact }: Start, room: number): T[] {
  const kept = versions.slice(0, !isExact && index === versions.length - 2 ? -1 : undefined);
  const excess = kept.length - Math.min(room, MAX_VERSIONS);
  return kept.filter((_, i) => i === 0 || i === index || i > excess);
}
