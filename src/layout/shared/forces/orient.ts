// Forces leave a drawing's angle to chance.
import { mean } from '../../../model/lists';
import type { Network } from './network';
import { carriesFlow } from './options';
import { copyPositions, shiftPositions, turnPositions, type Positions } from './positions';
import type { Projector } from './projector';

const SCREEN_ASPECT = 1.4;
const SAMPLED_NODES = 2000;

/** Turns the drawing to suit the rules and the nodes that have a start, or else to fill a screen. */
export function orient(network: Network, positions: Positions, projector: Projector | undefined): void {
  const started = network.leaves.filter((leaf) => network.diagram.nodes[leaf].start);
  if (projector?.rules.bind || started.length > 1) turnToSuit(network, positions, started, projector);
  else turnToScreen(network, positions);
  moveOntoStarts(network, positions, started);
}

function turnToScreen(network: Network, positions: Positions): void {
  const stride = Math.ceil(network.leaves.length / SAMPLED_NODES);
  const sample = network.leaves.filter((_, i) => i % stride === 0);
  let [best, least] = [0, Infinity];
  for (const step of [Math.PI / 36, Math.PI / 36 ** 2]) {
    const centre = best;
    for (let i = -18; i <= 18; i++) {
      const cost = screenCost(network, positions, sample, centre + i * step);
      if (cost < least) [best, least] = [centre + i * step, cost];
    }
  }
  turnPositions(positions, best);
  squareEdges(network, positions);
  for (const values of [positions.x, positions.y]) {
    if (readingOrderAlong(network, values) < 0)
      for (let i = 0; i < values.length; i++) values[i] = -values[i];
  }
}

const MOSTLY_SQUARE = 0.85;

/** Where nearly all edges meet at right angles, they are set level and upright. */
function squareEdges({ springs }: Network, positions: Positions): void {
  const { x, y } = positions;
  const folded = springs.map(({ from, to }) => 4 * Math.atan2(y[to] - y[from], x[to] - x[from]));
  const [cos, sin] = [mean(folded.map(Math.cos)), mean(folded.map(Math.sin))];
  if (Math.hypot(cos, sin) > MOSTLY_SQUARE) turnPositions(positions, -Math.atan2(sin, cos) / 4);
}

/** Least area sets a polygon on a side; of equal areas, the one shaped more like a screen wins. */
function screenCost(network: Network, { x, y }: Positions, sample: number[], angle: number): number {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  let [left, right, top, bottom] = [Infinity, -Infinity, Infinity, -Infinity];
  for (const node of sample) {
    const turnedX = x[node] * cos - y[node] * sin;
    const turnedY = x[node] * sin + y[node] * cos;
    left = Math.min(left, turnedX - network.halfWidth[node]);
    right = Math.max(right, turnedX + network.halfWidth[node]);
    top = Math.min(top, turnedY - network.halfHeight[node]);
    bottom = Math.max(bottom, turnedY + network.halfHeight[node]);
  }
  const [width, height] = [right - left, bottom - top];
  return width * height * Math.max(width / SCREEN_ASPECT, height) ** 0.5;
}

/** Positive when directed edges mostly point along the axis or, without any, the first node is in its first half. */
function readingOrderAlong({ diagram, leaves }: Network, values: Float64Array): number {
  const flowing = diagram.edges.filter(carriesFlow);
  if (flowing.length === 0) return mean(values) - values[leaves[0]];
  return flowing.reduce((sum, { source, target }) => sum + values[target] - values[source], 0);
}

function turnToSuit(network: Network, positions: Positions, started: number[], projector?: Projector): void {
  const angles = network.count > 300 && projector?.rules.bind ? 4 : 12;
  let best = { angle: 0, mirrored: false, cost: Infinity };
  for (const mirrored of [false, true]) {
    for (let i = 0; i < angles; i++) {
      const angle = (2 * Math.PI * i) / angles;
      const turned = copyPositions(positions);
      turnPositions(turned, angle, mirrored);
      const cost = moveOntoStarts(network, turned, started) + (projector?.project(turned) ?? 0);
      if (cost < best.cost) best = { angle, mirrored, cost };
    }
  }
  turnPositions(positions, best.angle, best.mirrored);
}

/** Shifts the drawing so that those nodes are centred on their starts. Returns the squared distances that remain. */
function moveOntoStarts({ diagram }: Network, positions: Positions, started: number[]): number {
  const pinned = started.filter((node) => diagram.nodes[node].pinned);
  const guides = pinned.length > 0 ? pinned : started;
  const offset = (node: number, axis: 'x' | 'y'): number =>
    (diagram.nodes[node].start?.[axis] ?? 0) - positions[axis][node];
  const [dx, dy] = (['x', 'y'] as const).map((axis) => mean(guides.map((node) => offset(node, axis))));
  shiftPositions(positions, dx, dy);
  return started.reduce((sum, node) => sum + offset(node, 'x') ** 2 + offset(node, 'y') ** 2, 0);
}
