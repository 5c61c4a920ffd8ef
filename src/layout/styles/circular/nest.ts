// Places the rings and groups of every level, and then the levels inside each other.
import { NO_NODE, type Diagram, type DiagramNode } from '../../../model/diagram';
import { boxOf, emptyBounds, extendByBox, type Box } from '../../../model/geometry';
import type { LayoutContext } from '../../../model/phases';
import type { Level } from '../../shared/levels';
import { arrange, type Body } from './arrange';
import { membersOfRing, type Ring } from './ring';

export interface RingLevel extends Level {
  rings: Ring[];
}

/** A group's box in its parent's level, and in its own, where it is drawn round the boxes inside it. */
interface Frame {
  outer: Box;
  inner: Box;
  boxes: Box[];
}

/** `levels` are innermost first. Moves the rings, and returns the boxes of the top level. */
export function placeLevels(diagram: Diagram, levels: readonly RingLevel[], context: LayoutContext): Box[] {
  const frames = new Map<number, Frame>();
  let top: Box[] = [];
  for (const level of levels) {
    const boxes = placeLevel(diagram, level, frames, context);
    if (level.owner === NO_NODE) top = boxes;
    else frames.set(level.owner, frameOf(diagram.nodes[level.owner], boxes));
  }
  for (const { outer, inner, boxes } of [...frames.values()].reverse()) {
    for (const box of boxes) {
      box.x += outer.x - inner.x;
      box.y += outer.y - inner.y;
    }
  }
  return top;
}

function placeLevel(
  diagram: Diagram,
  level: RingLevel,
  frames: ReadonlyMap<number, Frame>,
  context: LayoutContext,
): Box[] {
  const bodies: Body[] = [];
  const bodyOf = new Map<number, number>();
  const add = (body: Body, members: readonly number[]): void => {
    for (const node of members) bodyOf.set(node, bodies.length);
    bodies.push(body);
  };
  for (const ring of level.rings) add({ box: ring, start: ring.start }, membersOfRing(ring));
  for (const node of level.nodes) {
    const frame = frames.get(node);
    if (!frame) continue;
    // What is inside has kept its place, if it could, and the frame is wider than the group's own box was.
    const { start } = diagram.nodes[node];
    add(
      {
        box: frame.outer,
        start: start && context.continues ? { x: frame.inner.x, y: frame.inner.y } : start,
      },
      [node],
    );
  }
  const bodyAt = (item: number): number => bodyOf.get(level.nodes[item]) ?? 0;
  const links = level.links.map(({ from, to }) => ({ source: bodyAt(from), target: bodyAt(to) }));
  arrange(bodies, links, context);
  return bodies.map(({ box }) => box);
}

function frameOf({ padding, minSize }: DiagramNode, boxes: Box[]): Frame {
  const bounds = emptyBounds();
  for (const box of boxes) extendByBox(bounds, box);
  const inner = boxOf({
    left: bounds.left - padding.left,
    top: bounds.top - padding.top,
    right: bounds.right + padding.right,
    bottom: bounds.bottom + padding.bottom,
  });
  const [width, height] = [Math.max(inner.width, minSize.width), Math.max(inner.height, minSize.height)];
  return { outer: { x: 0, y: 0, width, height }, inner, boxes };
}
