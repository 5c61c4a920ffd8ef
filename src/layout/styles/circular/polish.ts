// Anneals the order, turn and place of the rings against the crossings of the whole drawing.
import { neighboursOf } from '../../../graph/adjacency';
import type { WeightedGraph } from '../../../graph/weighted-graph';
import { boxesOverlap, type Box } from '../../../model/geometry';
import type { Random } from '../../../model/random';
import { FULL_TURN, membersOfRing, seat, type Ring, type Seats } from './ring';
import { RingCost } from './ring-cost';

export interface Polishing {
  graph: WeightedGraph;
  rings: readonly Ring[];
  seats: Seats;
  /** The rings and groups of the top level. Rings among them may move. */
  boxes: readonly Box[];
  /** The least distance between them. */
  gap: number;
  /** In tests of an edge against an edge or a node. */
  work: number;
  /** In crossings. */
  heat: number;
  random: Random;
  progress(fraction: number): void;
}

const SWEEPS = 12;
const MAX_MOVES_PER_NODE = 12;

export function polish(task: Polishing): void {
  const { graph, rings, seats, random } = task;
  const nodes = rings.flatMap(membersOfRing);
  const clutter = new RingCost(graph, nodes, seats);
  const free = new Set(task.boxes);
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    const heat = task.heat * Math.max(0, 1 - sweep / (SWEEPS - 3));
    for (const ring of rings) {
      if (clutter.work >= task.work) return;
      task.progress(sweep / SWEEPS);
      const members = membersOfRing(ring);
      const limit = clutter.work + (task.work * members.length) / nodes.length / SWEEPS;
      clutter.focus(members, ring);
      for (let move = 0; move < MAX_MOVES_PER_NODE * members.length && clutter.work < limit; move++) {
        const before = { ...ring };
        if (propose(ring, free.has(ring), task)) {
          seat(ring, seats);
          if (clutter.accept(-heat * Math.log(1 - random.next()))) continue;
        }
        seat(Object.assign(ring, before), seats);
      }
    }
  }
}

/** Changes the ring at random, and says whether the result is allowed. */
function propose(ring: Ring, isFree: boolean, task: Polishing): boolean {
  const { random, seats } = task;
  const count = ring.order.length;
  const kind = random.next();
  if (kind < 0.12 || ring.radius === 0) return isFree && shift(ring, task);
  if (kind < 0.2) {
    ring.turn += (random.next() - 0.5) * (random.next() < 0.3 ? FULL_TURN : FULL_TURN / count);
    return true;
  }
  // The order starts afresh at a random node, so that a stretch of it may reach round the end.
  const start = random.below(count);
  for (const node of ring.order.slice(0, start)) ring.turn += seats.wedge[node];
  const order = (ring.order = [...ring.order.slice(start), ...ring.order.slice(0, start)]);
  const far = stretchLength(order, task);
  if (kind < 0.45) [order[0], order[far]] = [order[far], order[0]];
  else if (kind < 0.7) order.unshift(...order.splice(0, far + 1).reverse());
  else if (kind < 0.85) order.splice(far, 0, ...order.splice(0, 1));
  else order.unshift(...order.splice(far, 1));
  return true;
}

/** Mostly short, as the cost of judging a move grows with the nodes moved; often as far as a neighbour. */
function stretchLength(order: readonly number[], { graph, random }: Polishing): number {
  const neighbours = neighboursOf(graph, order[0]);
  const beside = order.indexOf(neighbours[random.below(neighbours.length)]) - 1;
  if (beside > 0 && random.next() < 0.3) return beside;
  return Math.min(order.length - 1, 1 + Math.floor(random.next() ** 2 * Math.min(order.length - 1, 12)));
}

function shift(ring: Ring, { boxes, gap, random }: Polishing): boolean {
  const reach = Math.min(ring.width, 240) * random.next();
  ring.x += reach * (random.next() - 0.5);
  ring.y += reach * (random.next() - 0.5);
  return boxes.length > 1 && boxes.every((box) => box === ring || !boxesOverlap(box, ring, gap));
}
