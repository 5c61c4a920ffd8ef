import type { DrawnNode } from '../../src/model/drawing';
import type { Point } from '../../src/model/geometry';
import type { Preview } from '../preview';
import type { Drawn, Item, NodeItem } from '../scene/item';
import type { Scene } from '../scene/scene';
import { offset, shiftedNode, STILL, stretched } from '../scene/shapes';
import { GestureSender } from './gesture-sender';

/** Past this many, redrawing them at every move of the pointer would be slower than waiting for the engine. */
const MOST_HELD = 300;

/** Moves nodes, by the pointer or by keys. */
export class Move extends GestureSender {
  /** With the members of groups. */
  readonly moving: ReadonlySet<NodeItem>;
  private readonly scene: Scene;
  private readonly starts: [NodeItem, DrawnNode][];

  constructor(
    preview: Preview,
    private readonly nodes: readonly NodeItem[],
  ) {
    super(preview);
    this.scene = preview.scene;
    this.moving = preview.scene.withMembers(nodes);
    const held = this.moving.size > MOST_HELD ? [] : [...this.moving];
    // A node that is still held is ahead of the engine, which will have caught up before this gesture begins.
    this.starts = held.map((node) => [node, preview.picture.holds(node) ? node.shown : node.data]);
  }

  /** With `exact`, a drop near a row does not join it. */
  by(shift: Point, exact: boolean): void {
    const nodes = this.nodes.map((node) => node.data.id);
    this.frame({ kind: 'move', nodes, dx: shift.x, dy: shift.y, exact }, () => this.heldAt(shift));
  }

  /** Nothing gives way. */
  carry(shift: Point): void {
    this.suspend(() => this.heldAt(shift));
  }

  private heldAt(shift: Point): Map<Item, Drawn> {
    const nodes = new Map(this.starts.map(([node, start]) => [node, shiftedNode(start, shift)]));
    const lead = (id: string): Point => {
      const node = this.scene.nodes.get(id);
      return node ? offset(node.data, nodes.get(node) ?? node.shown) : STILL;
    };
    const held = new Map<Item, Drawn>(nodes);
    const edges = [...nodes.keys()].flatMap((node) => this.scene.edgesAt(node));
    for (const edge of edges.length > MOST_HELD ? [] : edges) {
      held.set(edge, stretched(edge.data, lead(edge.data.source), lead(edge.data.target)));
    }
    return held;
  }
}
