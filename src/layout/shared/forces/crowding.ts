import { quantile } from '../../../model/lists';
import { pulse } from '../../../model/pulse';
import type { Network } from './network';
import type { Positions } from './positions';

const SAMPLES = 300;
const MAX_SCALE = 1e6;

/**
 * The factor by which the positions must grow for that share of the nodes to have room. A node has room when it
 * touches fewer than `tolerated + 1` others: a push clears one or two neighbours, but a crowd only spreads.
 */
export function scaleForRoom(
  network: Pick<Network, 'leaves' | 'halfWidth' | 'halfHeight' | 'gap'>,
  { x, y }: Positions,
  share: number,
  tolerated: number,
): number {
  const { leaves, halfWidth, halfHeight, gap } = network;
  const stride = Math.max(1, leaves.length / SAMPLES);
  const nearest = new Float64Array(tolerated + 1);
  const needed: number[] = [];
  for (let at = 0; at < leaves.length; at += stride) {
    pulse(leaves.length / 16);
    const a = leaves[Math.floor(at)];
    nearest.fill(Infinity);
    for (const b of leaves) {
      const alongX = Math.abs(x[a] - x[b]) / (halfWidth[a] + halfWidth[b] + gap + 1e-9);
      if (alongX >= nearest[tolerated] || a === b) continue;
      const apart = Math.max(alongX, Math.abs(y[a] - y[b]) / (halfHeight[a] + halfHeight[b] + gap + 1e-9));
      if (apart >= nearest[tolerated]) continue;
      let slot = tolerated;
      for (; slot > 0 && nearest[slot - 1] > apart; slot--) nearest[slot] = nearest[slot - 1];
      nearest[slot] = apart;
    }
    needed.push(Math.min(MAX_SCALE, 1 / nearest[tolerated]));
  }
  return quantile(needed, share);
}

const MAX_PAIRS = 300_000;
const MAX_EDGE_SCALE = 2;
/** Doubling a drawing's size is worth it if that takes this share of its edges off a node. */
const PRICE_OF_SIZE = 0.5;

/** The factor, `least` or more, that best trades size against edges that run over nodes. */
export function scaleForEdges(network: Network, { x, y }: Positions, least: number): number {
  const { springs, leaves, halfWidth, halfHeight } = network;
  if (springs.length * leaves.length > MAX_PAIRS || springs.some(({ exact }) => exact)) return least;
  const clearing: number[] = [];
  for (const { from, to, nesting } of springs) {
    if (nesting > 0) continue;
    const [dx, dy] = [x[to] - x[from], y[to] - y[from]];
    for (const leaf of leaves) {
      const along = (x[leaf] - x[from]) * dx + (y[leaf] - y[from]) * dy;
      if (along <= 0 || along >= dx * dx + dy * dy || leaf === to) continue;
      const across = Math.abs((x[leaf] - x[from]) * dy - (y[leaf] - y[from]) * dx);
      const factor = (1.1 * (halfWidth[leaf] * Math.abs(dy) + halfHeight[leaf] * Math.abs(dx))) / across;
      if (factor > least && factor < MAX_EDGE_SCALE * least) clearing.push(factor);
    }
  }
  let best = { factor: least, gain: 0 };
  Float64Array.from(clearing)
    .sort()
    .forEach((factor, i) => {
      const gain = (i + 1) / springs.length - PRICE_OF_SIZE * (factor / least - 1);
      if (gain > best.gain) best = { factor, gain };
    });
  return best.factor;
}
