import { boxOf, distance, type Point } from '../../src/model/geometry';
import type { GraphView } from '../graph-view';
import { inOrder, type Item, type NodeItem } from '../scene/item';
import type { Announcer } from './announcer';
import { stepsFrom, type Step } from './paths';
import type { Revealer } from './reveal';
import { fullNameOf, spoken } from './wording';

const MOST_REMEMBERED = 500;
/** A neighbour farther off the arrow's direction than this does not lie that way. */
const WIDEST_ANGLE = (88 / 180) * Math.PI;

/** Moves the selection through the graph by keys. */
export class KeyboardNavigation {
  /** The selected item that the next step starts from. */
  current: Item | undefined;
  /** These stay selected while the walk goes on. */
  private readonly kept = new Set<Item>();
  /** The node whose edges are being gone through. */
  private anchor: NodeItem | undefined;
  private readonly visited: NodeItem[] = [];

  constructor(
    private readonly view: GraphView,
    private readonly announcer: Announcer,
    private readonly revealer: Revealer,
  ) {
    view.selection.changed.listen(() => this.followSelection());
  }

  /** `place` says which of how many it is. */
  visit(item: Item, place?: string): void {
    const { scene, selection } = this.view;
    const from = this.node;
    if (from && item.kind === 'node' && item !== from && this.visited.push(from) > MOST_REMEMBERED)
      this.visited.shift();
    this.current = item;
    selection.set([...this.kept, item]);
    this.revealer.panTo([item]);
    this.announcer.say(place ? `${spoken(scene, item)}, ${place}` : spoken(scene, item));
  }

  /** In the order of the file. */
  nextNode(by: 1 | -1): void {
    const nodes = inOrder([...this.view.scene.nodes.values()].filter((node) => !node.data.invisible));
    const { node } = this;
    const next = nodes.at(node ? (nodes.indexOf(node) + by) % nodes.length : Math.min(by, 0));
    if (next) this.visit(next);
  }

  /** Clockwise round the node. */
  nextEdge(by: 1 | -1): void {
    const { node } = this;
    if (!node) return this.begin();
    const edges = this.stepsRound(node).map(({ edge }): Item => edge);
    if (edges.length === 0) return this.announcer.say(`${fullNameOf(node.data)} has no edges`);
    const place = this.current ? edges.indexOf(this.current) : -1;
    const next = (Math.max(place, by === 1 ? -1 : 0) + by + edges.length) % edges.length;
    this.anchor = node;
    this.visit(edges[next], `${next + 1} of ${edges.length}`);
  }

  /** To the far end of the selected edge, or else of the first that leaves the selected node. */
  cross(): void {
    const { node, current } = this;
    if (!node) return this.begin();
    const step =
      current?.kind === 'edge'
        ? this.stepsRound(node).find(({ edge }) => edge === current)
        : stepsFrom(this.view.scene, node, 'downstream').find(({ to }) => to !== node);
    if (step) this.visit(step.to);
    else this.announcer.say(`No edge leaves ${fullNameOf(node.data)}`);
  }

  towards(direction: Point): void {
    const { node } = this;
    if (!node) return this.begin();
    const costOf = ({ data }: NodeItem): number => {
      const away = distance(node.data, data);
      const angle = Math.acos(
        ((data.x - node.data.x) * direction.x + (data.y - node.data.y) * direction.y) / away,
      );
      return angle <= WIDEST_ANGLE ? away * (1 + 4 * angle ** 2) : Infinity;
    };
    const neighbours = this.stepsRound(node).map(({ to }) => to);
    const best = cheapest(neighbours, costOf);
    if (best) this.visit(best);
    else this.announcer.say('No neighbour lies that way');
  }

  back(): void {
    let node = this.current?.kind === 'edge' ? this.node : this.visited.pop();
    while (node && !this.view.scene.has(node)) node = this.visited.pop();
    if (!node) return this.announcer.say('This is where the walk began');
    this.current = node;
    this.visit(node);
  }

  toggleKept(): void {
    const { current } = this;
    if (!current) return;
    const wasKept = this.kept.delete(current);
    // What the pointer has selected stays too.
    for (const item of this.view.selection.items) if (!wasKept || item !== current) this.kept.add(item);
    const name = current.kind === 'node' ? fullNameOf(current.data) : 'The edge';
    this.announcer.say(`${name} ${wasKept ? 'no longer stays' : 'stays'} selected when you move on`);
  }

  /** The selected node, or the end from which the selected edge was reached. */
  private get node(): NodeItem | undefined {
    const { current, anchor } = this;
    if (current?.kind !== 'edge') return current;
    const { source, target } = current.data;
    return this.view.scene.nodes.get(anchor?.data.id === target ? target : source);
  }

  private begin(): void {
    const { scene, camera } = this.view;
    const leaves = [...scene.nodes.values()].filter(({ data }) => !data.invisible && !data.group);
    const middle = boxOf(camera.viewport);
    const nearest = cheapest(leaves, ({ data }) => distance(data, middle));
    if (nearest) this.visit(nearest);
  }

  private stepsRound(node: NodeItem): Step[] {
    const bearing = ({ to }: Step): number => -Math.atan2(to.data.x - node.data.x, to.data.y - node.data.y);
    return stepsFrom(this.view.scene, node, 'either').sort((a, b) => bearing(a) - bearing(b));
  }

  /** A selection made in any other way starts a new walk. */
  private followSelection(): void {
    const { selection } = this.view;
    const own = new Set(this.current ? [...this.kept, this.current] : []);
    if (own.size === selection.size && [...own].every((item) => selection.has(item))) return;
    this.kept.clear();
    this.current = selection.items.at(-1);
  }
}

function cheapest<T>(candidates: readonly T[], costOf: (candidate: T) => number): T | undefined {
  let [best, least]: [T | undefined, number] = [undefined, Infinity];
  for (const candidate of candidates) {
    const cost = costOf(candidate);
    if (cost < least) [best, least] = [candidate, cost];
  }
  return best;
}
