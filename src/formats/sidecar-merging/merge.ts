// Merges two arrangements that grew from one. What the hand did on either side is kept; the rest may give way.
import type { ArrangedEdge, ArrangedNode, Arrangement, Folds } from '../../model/arrangement';
import type { LayoutBasis } from '../../model/drawing';
import { equal } from '../../model/equal';
import { distance } from '../../model/geometry';
import type { EdgeStyle } from '../../model/style';
import { endsOf, withoutMisfits } from './misfits';

type Layer = NonNullable<Folds['layer']>;

/** `base` is absent if each side made its own, or if it is not known. */
export interface Sides<T> {
  base?: T;
  ours: T;
  theirs: T;
}

export interface Merged {
  arrangement: Arrangement;
  /** The nodes that both sides put in different places by hand. */
  contested: string[];
}

export function mergeArrangements(sides: Sides<Arrangement>): Merged {
  const contested = new Set<string>();
  const style = changed(pick(sides, (side) => side.style));
  // Places that another style or direction made mean nothing in this one.
  const frame = pick(sides, (side) => [side.style, side.arranged?.direction ?? 'down']);
  if (!equal(frame.ours, frame.theirs)) {
    const [kept, other] = equal(frame.ours, frame.base)
      ? [sides.theirs, sides.ours]
      : [sides.ours, sides.theirs];
    const old = byId(sides.base?.nodes);
    const lost = other.nodes.filter((node) => node.placed && !equal(node, old.get(node.id)));
    const constraints = mergeSets(pick(sides, (side) => side.constraints ?? []));
    return { arrangement: { ...kept, constraints }, contested: lost.map(({ id }) => id) };
  }
  const edgeStyle = changed(pick(sides, (side) => side.edgeStyle));
  // Routes of another kind of edge are no use.
  const routed = pick(sides, (side) => (side.edgeStyle === edgeStyle ? side : { ...side, edges: [] }));
  const layer = mergeLayers(routed, edgeStyle, contested);
  const arrangement: Arrangement = {
    style,
    edgeStyle,
    arranged: mergeBases(pick(sides, (side) => side.arranged)),
    parts: [...(sides.theirs.parts ?? []), ...(sides.ours.parts ?? [])],
    ...layer,
    isMerged: true,
    folds: mergeFolds(pick(sides, (side) => side.folds)),
  };
  return { arrangement, contested: [...contested] };
}

function pick<T, U>({ base, ours, theirs }: Sides<T>, part: (side: T) => U): Sides<U> {
  return { base: base && part(base), ours: part(ours), theirs: part(theirs) };
}

/** The side that changed it, or ours. */
function changed<T>({ base, ours, theirs }: Sides<T>): T {
  return equal(ours, base) ? theirs : ours;
}

function byId<T extends { id: string }>(items: readonly T[] = []): Map<string, T> {
  return new Map(items.map((item) => [item.id, item]));
}

/** All that either side added, without what either removed. */
function mergeSets<T>(sides: Sides<readonly T[]>): T[] {
  const keyed = pick(sides, (items) => new Map(items.map((item) => [JSON.stringify(item), item])));
  const { base, ours, theirs } = keyed;
  return [...new Map([...ours, ...theirs])]
    .filter(([key]) => !base?.has(key) || (ours.has(key) && theirs.has(key)))
    .map(([, item]) => item);
}

/** `both` decides for an item that both sides have and both have changed. */
function mergeById<T extends { id: string }>(maps: Sides<Map<string, T>>, both: (item: Sides<T>) => T): T[] {
  return [...new Set([...maps.ours.keys(), ...maps.theirs.keys()])].flatMap((id) => {
    const { base, ours, theirs } = pick(maps, (items) => items.get(id));
    if (equal(ours, theirs) || equal(theirs, base)) return ours ?? [];
    if (equal(ours, base)) return theirs ?? [];
    return (ours && theirs ? both({ base, ours, theirs }) : (ours ?? theirs)) ?? [];
  });
}

function mergeLayers(sides: Sides<Layer>, edgeStyle: EdgeStyle | undefined, contested: Set<string>): Layer {
  const places = pick(sides, (side) => byId(side.nodes));
  const routes = pick(sides, (side) => byId(side.edges));
  const nodes = mergeById(places, (node) => mergeNode(node, contested)).map((value) => ({
    value,
    origin: originOf(value, places),
  }));
  const edges = mergeById(routes, mergeEdge).map((edge) => {
    const ends = endsOf(edge, routes.ours.get(edge.id) === edge ? places.ours : places.theirs);
    return { value: { ...edge, ends }, origin: originOf(edge, routes) };
  });
  const constraints = mergeSets(pick(sides, (side) => side.constraints ?? []));
  return { ...withoutMisfits(nodes, edges, edgeStyle), constraints };
}

/** An item that is made of both sides' is its own origin. */
function originOf<T extends { id: string }>(item: T, sides: Sides<Map<string, T>>): unknown {
  const { ours, theirs } = pick(sides, (items) => equal(item, items.get(item.id)));
  return ours || theirs ? `${ours} ${theirs}` : item;
}

function mergeNode(sides: Sides<ArrangedNode>, contested: Set<string>): ArrangedNode {
  const { base, ours, theirs } = sides;
  const isByHand = (node: ArrangedNode): boolean =>
    Boolean(node.placed || node.pinned) && !(base?.placed && distance(node, base) === 0);
  // A node that was placed before may only have been pushed since, and a push is mostly shorter than a drag.
  const way = (node: ArrangedNode): number => (base ? distance(node, base) : 0);
  const isContested = isByHand(ours) && isByHand(theirs) && distance(ours, theirs) > 0;
  if (isContested) contested.add(ours.id);
  const takesTheirs =
    isByHand(ours) === isByHand(theirs)
      ? way(theirs) > way(ours) && (!isContested || base?.placed === true)
      : isByHand(theirs);
  const place = takesTheirs ? theirs : ours;
  const flag = (name: 'placed' | 'pinned' | 'resized' | 'absent'): boolean =>
    changed({ ...pick(sides, (node) => node[name] === true), base: base?.[name] === true });
  const size = changed(pick(sides, ({ width, height, grown }) => ({ width, height, grown })));
  const resized = ours.resized === theirs.resized ? size : ours.resized ? ours : theirs;
  const { width, height, grown } = flag('resized') ? resized : size;
  return {
    ...place,
    width,
    height,
    grown,
    parent: changed(pick(sides, (node) => node.parent)),
    placed: flag('placed') || isByHand(place),
    pinned: flag('pinned'),
    resized: flag('resized'),
    absent: flag('absent'),
  };
}

function mergeEdge({ base, ours, theirs }: Sides<ArrangedEdge>): ArrangedEdge {
  const handWork = (edge: ArrangedEdge): number =>
    (edge.shaped ? (base?.shaped ? 2 : 4) : 0) + (edge.labelMoved ? (base?.labelMoved ? 1 : 3) : 0);
  return handWork(theirs) > handWork(ours) ? theirs : ours;
}

function mergeBases(sides: Sides<LayoutBasis | undefined>): LayoutBasis {
  const field = <Name extends keyof LayoutBasis>(name: Name): LayoutBasis[Name] =>
    changed(pick(sides, (basis) => basis?.[name]));
  return {
    direction: field('direction'),
    nodeGap: field('nodeGap'),
    layerGap: field('layerGap'),
    edges: field('edges'),
    rules: field('rules'),
    edgeRules: mergeSets(pick(sides, (basis) => basis?.edgeRules ?? [])),
  };
}

/** A folded picture that both sides have changed is left out, and is then worked out from the unfolded one. */
function mergeFolds(sides: Sides<Folds | undefined>): Folds | undefined {
  const groups = mergeSets(pick(sides, (folds) => folds?.groups ?? []));
  const opensClosed = changed(pick(sides, (folds) => folds?.opensClosed));
  if (groups.length === 0 && !opensClosed) return undefined;
  const { ours, theirs } = sides;
  const layer = equal(ours, theirs) ? ours?.layer : undefined;
  return { groups, opensClosed, layer, isOnlyEdit: ours?.isOnlyEdit && theirs?.isOnlyEdit };
}
