import { endsOf, hasMembers } from '../model/diagram';
import type { Point } from '../model/geometry';
import { carryRoutes, forgetRoute, isSameBox } from '../normalise/carry';
import { normalise } from '../normalise/normalise';
import { Normaliser } from '../normalise/normaliser';
import type { DiagramState } from './diagram-state';
import type { EditContext, LiveGesture, Touched } from './edit-context';
import { Follower } from './follow';

/** Moves nodes and groups. One Normaliser lasts for the whole gesture, so each frame starts warm. */
export class Drag implements LiveGesture<{ dx: number; dy: number }> {
  private readonly held: Set<number>;
  private readonly normaliser: Normaliser;
  private readonly follower: Follower;

  constructor(
    private readonly work: EditContext,
    private readonly home: DiagramState,
    ids: readonly string[],
  ) {
    const { diagram, context, ordering } = work;
    const held = (this.held = new Set(
      [...work.withMembers(ids)].filter((node) => !hasMembers(diagram.nodes[node])),
    ));
    // The dragged nodes' own edges would hold them back, so they are routed afresh instead.
    const isBystander = (edge: number): boolean => !endsOf(diagram.edges[edge]).some((end) => held.has(end));
    const edges = context.edgeStyle === 'orthogonal' ? isBystander : undefined;
    this.normaliser = new Normaliser(diagram, { repair: false, held, ordering, edges });
    this.follower = new Follower(diagram, home, context.edgeStyle);
  }

  frame({ dx, dy }: { dx: number; dy: number }): Touched {
    const offset: Point = { x: dx, y: dy };
    for (const node of this.held) this.normaliser.wish(node, offset);
    return this.follower.follow(this.normaliser.settle(), (edge) => this.normaliser.movesEdge(edge));
  }

  finish(): void {
    const { diagram, context } = this.work;
    if (diagram.nodes.every((node, index) => isSameBox(node, this.home.nodes[index])))
      return this.home.restoreAll();
    this.follower.polish();
    if (context.edgeStyle === 'orthogonal') {
      // Only a full routing lets nodes grow where their edges need room.
      for (const edge of this.follower.rerouted)
        if (!diagram.edges[edge].shaped) forgetRoute(diagram.edges[edge]);
    }
    if (this.normaliser.overlaps().length > 0) normalise(diagram, context.edgeStyle);
    else carryRoutes(diagram, diagram.nodes, context.edgeStyle);
    this.work.complete(this.held);
  }
}
