// What a DOT file says that other formats have no place for.
import type { DotGraph } from './dot-graph';
import { isCluster } from './clusters';
import { isMereBraces, ownNamesOf } from './subgraph-tree';

const MAX_NAMES = 5;

export function dotOnlyParts({ root, syntax }: DotGraph): string[] {
  const subgraphs = [...root.children];
  for (const { children } of subgraphs) for (const child of children) subgraphs.push(child);
  const undrawn = subgraphs.filter((each) => (isCluster(each) ? each.members.empty : !isMereBraces(each)));
  const names = [...new Set(undrawn.flatMap(ownNamesOf))];
  const listed = names.slice(0, MAX_NAMES).join(', ') + (names.length > MAX_NAMES ? ', …' : '');
  return [
    undrawn.length > 0 && `subgraphs that are not drawn${listed && ` (with ${listed})`}`,
    syntax.strict && 'the keyword strict',
  ].flatMap((part) => part || []);
}
