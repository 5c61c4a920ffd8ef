// Draws a large graph as a table, in time and memory that follow its size whatever the lengths of its edges:
// no way has to be searched for, because the channels between the rows and columns are made as wide as they need.
import FlatQueue from 'flatqueue';
import { labelsOf, shiftAlong, type Diagram } from '../../../model/diagram';
import { AXES, extent, otherAxis, type Axis, type Point } from '../../../model/geometry';
import { append } from '../../../model/lists';
import type { Guides } from '../../../model/phases';
import { pulse } from '../../../model/pulse';
import { reachOutlines, usableLength } from '../../../routing/3-paths/orthogonal/gates';
import type { LevelEdge } from '../../shared/levels';
import { channelRoutes, type ChannelRoute, type Port, type Track } from './channel-routes';
import type { CellGrid } from './grid';

const TRACK_GAP = 6;
/** Between a channel's side and its outermost track: room for an arrowhead. */
const CHANNEL_MARGIN = 16;
const LABEL_MARGIN = 8;
const PORT_GAP = 9;
/** Ports that face each other across a channel are set off by this share of their gap, lest their stubs meet. */
const STAGGER = 0.4;

/** The diagram has no groups, and each of its nodes covers one cell. Loops and edges with ports get no guide. */
export function drawWithChannels(
  diagram: Diagram,
  grid: CellGrid,
  links: readonly LevelEdge[],
  gap: number,
): Guides {
  const plain = links.filter(({ edge }) => !edge.sourceAnchor && !edge.targetAnchor);
  const courses = channelRoutes(grid, plain);
  for (const axis of AXES) placeLines(diagram, grid, courses, { axis, gap });
  placePorts(diagram, courses);
  return new Map(
    courses.map((course) => {
      pulse();
      const { edge } = course.link;
      return [edge, { curve: 'polyline', points: reachOutlines(diagram, edge, lineOf(diagram, course)) }];
    }),
  );
}

/** Gives the nodes and the tracks their places on one axis. */
function placeLines(
  { nodes }: Diagram,
  grid: CellGrid,
  courses: readonly ChannelRoute[],
  { axis, gap }: { axis: Axis; gap: number },
): void {
  const [first, end] = grid.range(axis);
  const widths = new Float64Array(end - first + 1);
  const rooms = new Float64Array(end - first + 1);
  nodes.forEach((node, item) => {
    const line = grid[axis][item] - first;
    widths[line] = Math.max(widths[line], extent(node, axis));
    rooms[line] = Math.max(rooms[line], gap);
  });
  const channels = Array.from(widths, (): Track[] => []);
  for (const { link, ports, tracks } of courses) {
    for (const track of tracks) if (track.axis === axis) channels[track.channel - first].push(track);
    const { item, sign } = ports[0];
    const channel = grid[axis][item] + Math.max(0, sign) - first;
    for (const label of ports[0].axis === axis ? labelsOf(link.edge) : [])
      rooms[channel] = Math.max(rooms[channel], extent(label, axis) + 2 * LABEL_MARGIN + CHANNEL_MARGIN);
  }
  let at = 0;
  const centres = widths.map((width, line) => {
    const bundle = spreadTracks(channels[line]);
    const room = Math.max(rooms[line], channels[line].length > 0 ? bundle + 2 * CHANNEL_MARGIN : 0);
    for (const track of channels[line]) track.at += at + (room - bundle) / 2;
    at += room + width;
    return at - width / 2;
  });
  nodes.forEach((node, item) => {
    shiftAlong(node, axis, centres[grid[axis][item] - first] - node[axis]);
  });
}

/** Sets the tracks of a channel side by side from 0, in as few lanes as can be. Returns the place of the last lane. */
function spreadTracks(tracks: Track[]): number {
  pulse(tracks.length);
  const lanes = new FlatQueue<number>();
  for (const track of tracks.sort((a, b) => a.low - b.low)) {
    const lane = (lanes.peekValue() ?? Infinity) < track.low ? (lanes.pop() ?? 0) : lanes.length;
    lanes.push(lane, track.high);
    track.at = lane * TRACK_GAP;
  }
  return Math.max(0, lanes.length - 1) * TRACK_GAP;
}

/** Each half of a side takes the edges that head its way. */
function placePorts({ nodes }: Diagram, courses: readonly ChannelRoute[]): void {
  const halves = new Map<number, Port[]>();
  for (const port of courses.flatMap(({ ports }) => ports)) {
    pulse();
    const { item, axis, sign, aside } = port;
    port.at = nodes[item][otherAxis(axis)];
    if (aside === 0) continue;
    const key = 8 * item + (axis === 'x' ? 4 : 0) + (sign > 0 ? 2 : 0) + (aside > 0 ? 1 : 0);
    append(halves, key, port);
  }
  for (const ports of halves.values()) {
    const [{ item, axis, sign, aside }] = ports;
    const gap = Math.min(PORT_GAP, usableLength(nodes[item], otherAxis(axis)) / 2 / ports.length);
    ports.sort((a, b) => Math.abs(a.aside) - Math.abs(b.aside));
    ports.forEach((port, i) => (port.at += Math.sign(aside) * gap * (i + 1 - (sign > 0 ? STAGGER : 0))));
  }
}

/** From the border of one box to the other's. */
function lineOf({ nodes }: Diagram, { ports, tracks }: ChannelRoute): Point[] {
  const [start, end] = ports.map(({ item, axis, sign, at }): Point => {
    const border = nodes[item][axis] + (sign * extent(nodes[item], axis)) / 2;
    return axis === 'x' ? { x: border, y: at } : { x: at, y: border };
  });
  const line = [start];
  const moveTo = (axis: Axis, at: number): void => {
    const { x, y } = line[line.length - 1];
    line.push(axis === 'x' ? { x: at, y } : { x, y: at });
  };
  for (const { axis, at } of tracks) moveTo(axis, at);
  const across = otherAxis(ports[1].axis);
  if (tracks.length > 0 || ports[0].axis === across) moveTo(across, ports[1].at);
  return [...line, end];
}
