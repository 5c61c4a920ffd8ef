import type { LayoutContext } from '../model/context';
import type { Diagram } from '../model/diagram';
import { distance, type Point } from '../model/geometry';
import type { EdgeStyle } from '../model/style';
import { bundlesOf } from './bundles';
import { isLoop } from './ends';
import { FreeRouter } from './free';
import { fitLoops } from './loop-sides';
import { applyLoop } from './loops';
import { Obstacles } from './obstacles';

export type Quality = 'frame' | 'final';

/** Routes each edge that has no route. */
export function routeEdges(diagram: Diagram, context: LayoutContext): void {
  const unrouted = diagram.edges.flatMap((edge, index) => (edge.route ? [] : index));
  if (unrouted.length === 0) return;
  new Router(diagram, context.draft ? 'straight' : context.edgeStyle).reroute(unrouted, 'final');
}

export class Router {
  private readonly obstacles: Obstacles;
  private readonly bundles: Map<number, readonly number[]>;
  private readonly free: FreeRouter;
  private readonly incident: number[][];

  constructor(
    private readonly diagram: Diagram,
    private readonly edgeStyle: EdgeStyle,
  ) {
    this.obstacles = new Obstacles(diagram);
    this.bundles = bundlesOf(diagram);
    const style = edgeStyle === 'straight' || edgeStyle === 'polyline' ? edgeStyle : 'spline';
    this.free = new FreeRouter(this.obstacles, this.bundles, style);
    this.incident = diagram.nodes.map(() => []);
    diagram.edges.forEach(({ source, target }, index) => {
      this.incident[source].push(index);
      if (target !== source) this.incident[target].push(index);
    });
  }

  nodesMoved(nodes: readonly number[]): void {
    for (const node of nodes) this.obstacles.update(node);
  }

  reroute(edges: readonly number[], quality: Quality): number[] {
    const { diagram } = this;
    const span = (index: number): number => {
      const { source, target } = diagram.edges[index];
      return distance(diagram.nodes[source], diagram.nodes[target]);
    };
    this.free.hurried = quality === 'frame' && edges.length > 50;
    const changed = new Set<number>();
    for (const index of edges.toSorted((a, b) => span(a) - span(b))) {
      if (isLoop(diagram.edges[index])) continue;
      diagram.edges[index].route = this.free.route(index);
      changed.add(index);
    }
    for (const index of edges) {
      if (changed.has(index)) continue;
      const loops = this.bundles.get(index) ?? [index];
      const incident = this.incident[diagram.edges[index].source];
      fitLoops(this.obstacles, loops, incident, this.edgeStyle).forEach((loop, i) => {
        applyLoop(diagram.edges[loops[i]], loop);
        changed.add(loops[i]);
      });
    }
    return [...changed];
  }

  routeThrough(edge: number, waypoints: readonly Point[]): void {
    this.diagram.edges[edge].route = this.free.routeThrough(edge, waypoints);
  }
}
