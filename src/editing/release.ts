// Edits that take back what the hand did to some nodes or edges.
import { DiagramState, type Home } from '../model/diagram-state';
import { forgetRoute } from '../normalise/carry';
import { Router } from '../routing/router';
import type { EditContext } from './edit-context';

export function release(
  work: EditContext,
  { nodes, edges }: { nodes: string[]; edges: string[] },
  home: Home,
): void {
  const { diagram } = work;
  const released = [...work.withMembers(nodes)].filter((node) => diagram.nodes[node].placed);
  for (const node of released) diagram.nodes[node].placed = false;
  if (edges.length > 0) work.complete(withoutRoutes(work, edges, home));
  if (released.length > 0 && !work.isKept)
    work.restyle({ nodes: released.map((node) => diagram.nodes[node].spec.id) });
}

/** Each takes the most direct way that the nodes leave it, whatever that crosses. */
export function straighten(work: EditContext, ids: readonly string[]): void {
  const { diagram, context } = work;
  const edges = ids.map((id) => work.edge(id));
  for (const edge of edges) forgetRoute(diagram.edges[edge]);
  const edgeStyle = context.edgeStyle === 'curved' ? 'spline' : context.edgeStyle;
  if (edgeStyle !== 'orthogonal') new Router(diagram, 'straight').reroute(edges, 'final');
  const router = new Router(diagram, edgeStyle, { prices: { crossing: 0 }, progress: (): void => undefined });
  const blocked = edges.filter((edge) => !router.isClear(edge));
  for (const edge of blocked) forgetRoute(diagram.edges[edge]);
  router.reroute(blocked, 'final');
  for (const edge of edges) diagram.edges[edge].shaped = true;
  work.complete(new DiagramState(diagram));
}

function withoutRoutes(work: EditContext, ids: readonly string[], home: Home): Home {
  const chosen = new Set(ids.map((id) => work.edge(id)));
  for (const edge of chosen) forgetRoute(work.diagram.edges[edge]);
  return { ...home, edges: home.edges.map((edge, index) => (chosen.has(index) ? {} : edge)) };
}
