// Where an edge runs through a group's title, the title slides aside, unless its author aligned it.
import Flatbush from 'flatbush';
import { EDGE_LABEL_SLOTS, routeOf, type Drawing, type DrawnNode } from '../model/drawing';
import { between, boundsOf, boundsOfPoints, clamp, type Bounds, type Point } from '../model/geometry';
import { flatten } from '../model/route';
import { faceOf, formOfFace, GROUP_LABEL_MARGIN, interiorOf } from './interior';

const CLEARANCE = 5;
/** In a larger drawing, titles are seldom clear anywhere, and the search would delay the picture. */
const MOST_EDGES = 3000;

/** The strip along which a title may slide. */
export interface Track extends Bounds {
  group: Pick<DrawnNode, 'id' | 'x'>;
  halfWidth: number;
  /** The stretches of x that edges and their labels take. */
  taken: [from: number, to: number][];
}

/** How far to the right each title goes, by its group's id. */
export function titleShifts({ nodes, edges }: Drawing): Map<string, number> {
  const tracks = edges.length <= MOST_EDGES ? nodes.flatMap((node) => trackOf(node) ?? []) : [];
  if (tracks.length === 0) return new Map();
  const index = new Flatbush(tracks.length);
  for (const { left, top, right, bottom } of tracks) index.add(left, top, right, bottom);
  index.finish();
  const near = ({ left, top, right, bottom }: Bounds): Track[] =>
    index.search(left, top, right, bottom).map((i) => tracks[i]);
  for (const edge of edges) {
    if (edge.invisible) continue;
    const line = flatten(routeOf(edge), 1);
    for (let i = 1; i < line.length; i++) {
      const [a, b] = [line[i - 1], line[i]];
      for (const track of near(boundsOfPoints([a, b]))) track.taken.push(stretchWithin(track, a, b));
    }
    for (const label of EDGE_LABEL_SLOTS.flatMap((slot) => edge[slot] ?? []).map((box) => boundsOf(box))) {
      for (const track of near(label)) track.taken.push([label.left, label.right]);
    }
  }
  return new Map(
    tracks.map((track) => [track.group.id, (nearestClear(track) ?? track.group.x) - track.group.x]),
  );
}

function trackOf(group: DrawnNode): Track | undefined {
  if (!group.group || group.label === '' || group.look?.labelAlign !== undefined) return undefined;
  const face = faceOf(group);
  const title = interiorOf(face, formOfFace(face), group).box;
  const width = group.width - 2 * GROUP_LABEL_MARGIN.x;
  return width > title.width
    ? { ...boundsOf({ ...title, width }), group, halfWidth: title.width / 2, taken: [] }
    : undefined;
}

export function stretchWithin({ top, bottom }: Track, a: Point, b: Point): [number, number] {
  const xAt = (y: number): number => between(a, b, clamp((y - a.y) / (b.y - a.y), 0, 1)).x;
  const [first, second] = a.y === b.y ? [a.x, b.x] : [xAt(top), xAt(bottom)];
  return first < second ? [first, second] : [second, first];
}

/** The centre, if that is clear. Undefined if no place is. */
export function nearestClear({ group, left, right, halfWidth, taken }: Track): number | undefined {
  const reach = halfWidth + CLEARANCE;
  const isClear = (x: number): boolean =>
    taken.every(([from, to]) => x + halfWidth < from - 1 || x - halfWidth > to + 1);
  const places = [group.x, ...taken.flatMap(([from, to]) => [from - reach, to + reach])]
    .map((x) => clamp(x, left + halfWidth, right - halfWidth))
    .sort((a, b) => Math.abs(a - group.x) - Math.abs(b - group.x));
  return places.find(isClear);
}
