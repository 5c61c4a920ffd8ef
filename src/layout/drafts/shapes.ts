// Rough places for the nodes of one connected piece, in a few passes over it.
import type { Size } from '../../model/geometry';
import type { Random } from '../../model/random';
import { pivotMds } from '../shared/forces/pivot-mds';
import type { Positions } from '../shared/forces/positions';
import { choosePivots } from '../shared/forces/terms';
import { PathMetric, type Topology } from '../shared/forces/topology';

const PIVOTS = 10;
/** The area of a cloud, in cells for each node. */
const ROOM = 6;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

/** Nodes stand about as far apart as their paths are long. A `cell` holds an average node with its gaps. */
export function cloudOf(topology: Topology, cell: Size, random: Random): Positions {
  const { x, y } = scaled(topology, random);
  const side = Math.sqrt(cell.width * cell.height);
  const area = (spanOf(x) + 1e-9) * Math.max(spanOf(y), spanOf(x) / topology.count, 1e-9);
  const scale = side * Math.sqrt((Math.min(ROOM, topology.count / 2) * topology.count) / area);
  // Nodes with the same neighbours fall on one point, and are spread round it like the seeds of a sunflower.
  const crowds = new Map<number, number>();
  for (let node = 0; node < topology.count; node++) {
    const [column, row] = [Math.round((x[node] * scale) / side), Math.round((y[node] * scale) / side)];
    const key = column * 1e6 + row;
    const before = crowds.get(key) ?? 0;
    crowds.set(key, before + 1);
    x[node] = x[node] * scale + 0.7 * side * Math.sqrt(before) * Math.cos(before * GOLDEN_ANGLE);
    y[node] = y[node] * scale + 0.7 * side * Math.sqrt(before) * Math.sin(before * GOLDEN_ANGLE);
  }
  return { x, y };
}

/** Layers that follow the links downwards, each in the order of the cloud's longer axis. */
export function layersOf(topology: Topology, cell: Size, random: Random): Positions {
  const { x, y } = scaled(topology, random);
  const layers: number[][] = [];
  ranksOf(topology).forEach((rank, node) => (layers[rank] ??= []).push(node));
  const width = cell.width * layers.reduce((most, layer) => Math.max(most, layer.length), 0);
  const scale = (1.5 * width) / (spanOf(x) || 1);
  // Wide layers stand further apart, or their edges would be one blot.
  const step = Math.max(1.5 * cell.height, width / 4 / layers.length);
  layers.forEach((layer, rank) => {
    layer.sort((a, b) => x[a] - x[b]);
    const wanted = layer.map((node) => x[node] * scale);
    const [pushedRight, pushedLeft] = [[...wanted], wanted];
    for (let i = 1, j = layer.length - 2; j >= 0; i++, j--) {
      pushedRight[i] = Math.max(pushedRight[i], pushedRight[i - 1] + cell.width);
      pushedLeft[j] = Math.min(pushedLeft[j], pushedLeft[j + 1] - cell.width);
    }
    layer.forEach((node, i) => {
      x[node] = (pushedRight[i] + pushedLeft[i]) / 2;
      y[node] = rank * step;
    });
  });
  return { x, y };
}

function scaled(topology: Topology, random: Random): Positions {
  const { count } = topology;
  if (count <= 2) return { x: Float64Array.of(0, 1).slice(0, count), y: new Float64Array(count) };
  return pivotMds(choosePivots(new PathMetric(topology), Math.min(PIVOTS, count), random), random);
}

/** Longest paths from the sources; then a node sinks if that shortens its links. A cycle is entered at its first node. */
function ranksOf({ count, from, to, first, linkAt }: Topology): Int32Array {
  const ranks = new Int32Array(count);
  const waiting = new Int32Array(count);
  for (const target of to) waiting[target]++;
  const queue: number[] = [];
  for (let node = 0; node < count; node++) if (waiting[node] === 0) queue.push(node);
  for (let head = 0, entry = 0; head < count; head++) {
    if (head === queue.length) {
      while (waiting[entry] <= 0) entry++;
      waiting[entry] = 0;
      queue.push(entry);
    }
    const node = queue[head];
    for (let at = first[node]; at < first[node + 1]; at++) {
      const target = to[linkAt[at]];
      if (from[linkAt[at]] !== node || waiting[target] === 0) continue;
      ranks[target] = Math.max(ranks[target], ranks[node] + 1);
      if (--waiting[target] === 0) queue.push(target);
    }
  }
  for (const node of queue.reverse()) {
    let nextRank = Infinity;
    let balance = 0;
    for (let at = first[node]; at < first[node + 1]; at++) {
      const isOut = from[linkAt[at]] === node;
      balance += isOut ? 1 : -1;
      if (isOut) nextRank = Math.min(nextRank, ranks[to[linkAt[at]]]);
    }
    if (balance > 0) ranks[node] = Math.max(ranks[node], nextRank - 1);
  }
  return ranks;
}

function spanOf(values: Float64Array): number {
  let [least, most] = [Infinity, -Infinity];
  for (const value of values) {
    least = Math.min(least, value);
    most = Math.max(most, value);
  }
  return most - least;
}
