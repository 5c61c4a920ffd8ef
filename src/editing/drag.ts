import { endsOf, hasMembers } from '../model/diagram';
import type { DiagramState } from '../model/diagram-state';
import type { Gesture } from '../model/edit';
import { equal } from '../model/equal';
import { isSameBox, type Axis, type Point } from '../model/geometry';
import { linesOf, type NodeLines } from '../normalise/lines';
import { normalise } from '../normalise/normalise';
import { Normaliser, type Changes } from '../normalise/normaliser';
import type { EditContext, LiveGesture, Touched } from './edit-context';
import { Follower } from './follow';

type Move = Extract<Gesture, { kind: 'move' }>;

/** A drop this near to a row joins it. */
const JOIN_REACH = 16;

/** Moves nodes and groups. One Normaliser lasts for the whole gesture, so each frame starts warm. */
export class Drag implements LiveGesture<Move> {
  private readonly held: Set<number>;
  private readonly follower: Follower;
  private normaliser: Normaliser;
  private last: Pick<Move, 'dx' | 'dy' | 'exact'> = { dx: 0, dy: 0 };

  constructor(
    private readonly work: EditContext,
    private readonly home: DiagramState,
    ids: readonly string[],
  ) {
    const { diagram, context } = work;
    this.held = new Set([...work.withMembers(ids)].filter((node) => !hasMembers(diagram.nodes[node])));
    this.normaliser = this.newNormaliser();
    this.follower = new Follower(diagram, home, context.edgeStyle);
  }

  frame(move: Move): Touched {
    this.last = move;
    return this.follower.follow(this.moveBy({ x: move.dx, y: move.dy }), (edge) =>
      this.normaliser.movesEdge(edge),
    );
  }

  /** The frames push single nodes and route in haste. The drop does both again, from home. */
  finish(): void {
    const { work, home, held } = this;
    const { diagram, context } = work;
    const offset = this.joiningOffset();
    const lines = work.lineAxes.flatMap((axis) => this.linesToKeep(axis, offset) ?? []);
    if (lines.length > 0 || offset.x !== this.last.dx || offset.y !== this.last.dy) {
      home.restoreAll();
      this.normaliser = this.newNormaliser(lines);
      this.moveBy(offset);
    }
    if (diagram.nodes.every((node, index) => isSameBox(node, home.nodes[index]))) return home.restoreAll();
    diagram.edges.forEach(({ route }, edge) => {
      if (!this.normaliser.movesEdge(edge) || equal(route, home.edges[edge].route)) home.restoreEdge(edge);
    });
    if (this.normaliser.overlaps().length > 0) normalise(diagram, context.edgeStyle);
    work.markPlaced(held);
    work.complete(home, { held, reach: Math.hypot(offset.x, offset.y) });
  }

  private newNormaliser(lines?: readonly NodeLines[]): Normaliser {
    const {
      work: { diagram, context, ordering },
      held,
    } = this;
    // The dragged nodes' own edges would hold them back, so they follow afterwards.
    const isBystander = (edge: number): boolean => !endsOf(diagram.edges[edge]).some((end) => held.has(end));
    const edges = context.edgeStyle === 'orthogonal' ? isBystander : undefined;
    return new Normaliser(diagram, { repair: false, held, ordering, edges, lines, rigidGroups: true });
  }

  private moveBy(offset: Point): Changes {
    for (const node of this.held) this.normaliser.wish(node, offset);
    return this.normaliser.settle();
  }

  private get others(): number[] {
    const { nodes } = this.work.diagram;
    return [...nodes.keys()].filter((node) => !hasMembers(nodes[node]) && !this.held.has(node));
  }

  /** The last frame's offset, changed so that a dragged node that is near a row is in it. */
  private joiningOffset(): Point {
    const { home, last, work } = this;
    const offset = { x: last.dx, y: last.dy };
    if (last.exact) return offset;
    for (const axis of work.lineAxes.length === 1 ? work.lineAxes : []) {
      const rows = linesOf(home.nodes, this.others, axis).map(([node]) => home.nodes[node][axis]);
      const ways = linesOf(home.nodes, this.held, axis).flatMap(([node]) =>
        rows.map((row) => row - home.nodes[node][axis]),
      );
      const nearest = ways.reduce(
        (a, b) => (Math.abs(b - offset[axis]) < Math.abs(a - offset[axis]) ? b : a),
        Infinity,
      );
      if (Math.abs(nearest - offset[axis]) <= JOIN_REACH) offset[axis] = nearest;
    }
    return offset;
  }

  /** Nothing, if the frames have broken no line. A pin holds its whole line, so then lines give way. */
  private linesToKeep(axis: Axis, offset: Point): NodeLines | undefined {
    const { home, work, others } = this;
    const { nodes } = work.diagram;
    if (others.every((node) => Math.abs(nodes[node][axis] - home.nodes[node][axis]) < 0.02)) return undefined;
    if (others.some((node) => nodes[node].pinned || home.nodes[node].fixed)) return undefined;
    const lines = linesOf(home.nodes, others, axis);
    const keepsPitch = work.lineAxes.length === 1;
    // A node that is dropped into a row moves with it, and so pushes its new neighbours along the row.
    for (const node of keepsPitch ? this.held : [])
      lines
        .find(([first]) => Math.abs(home.nodes[first][axis] - home.nodes[node][axis] - offset[axis]) < 0.02)
        ?.push(node);
    return { axis, lines, keepsPitch, offsets: new Map([...this.held].map((node) => [node, offset[axis]])) };
  }
}
