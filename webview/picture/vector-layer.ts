import { select, type Selection } from 'd3-selection';
import type { ZoomTransform } from 'd3-zoom';
import type { Mark } from '../../src/render/marks';
import { inOrder, isEdge, isGroup, isNode, type Item } from '../scene/item';
import { showMarks } from './elements';
import type { Emphasis } from './emphasis';

type Group = Selection<SVGGElement, unknown, null, undefined>;

/** During a zoom, more items than this are not painted again: their pixels are scaled. */
const MOST_REPAINTED = 250;

/** Shows items as SVG, in full detail. An item keeps its element for as long as it is mounted. */
export class VectorLayer {
  private readonly mounted = new Map<Item, { element: SVGGElement; key: string }>();
  private readonly svg: Selection<SVGSVGElement, unknown, null, undefined>;
  private readonly view: Group;
  private readonly backdrop: Group;
  private readonly groups: Group;
  /** What is dimmed fades as one layer, which costs the same however much it holds. */
  private readonly tiers: Record<'dimmed' | 'bright', Record<'nodes' | 'edges', Group>>;
  private drawnView: ZoomTransform | undefined;
  private backdropMarks: Mark[] | undefined;
  private emphasis: Emphasis | undefined;
  private serial = 0;

  constructor(
    stage: HTMLElement,
    private readonly marksOf: (item: Item) => Mark[],
  ) {
    this.svg = select(stage).append('svg').attr('class', 'vectors');
    this.view = this.svg.append('g').attr('class', 'items');
    const layer = (name: string, parent: Group = this.view): Group => parent.append('g').attr('class', name);
    const tier = (parent: Group): Record<'nodes' | 'edges', Group> => ({
      nodes: layer('nodes', parent),
      edges: layer('edges', parent),
    });
    this.backdrop = layer('backdrop');
    this.groups = layer('groups');
    this.tiers = { dimmed: tier(layer('dimmed')), bright: tier(layer('bright')) };
  }

  get items(): Item[] {
    return [...this.mounted.keys()];
  }

  has(item: Item): boolean {
    return this.mounted.has(item);
  }

  /** Returns true if the view is provisional, and should be set again when the camera rests. */
  setView(view: ZoomTransform, resting: boolean): boolean {
    const { drawnView } = this;
    if (view === drawnView) return false;
    if (!drawnView || resting || view.k === drawnView.k || this.mounted.size <= MOST_REPAINTED) {
      this.drawnView = view;
      this.view.attr('transform', view.toString());
      this.svg.classed('scaling', false).style('transform', null);
      return false;
    }
    const scale = view.k / drawnView.k;
    const [x, y] = [view.x - scale * drawnView.x, view.y - scale * drawnView.y];
    this.svg.classed('scaling', true).style('transform', `translate(${x}px, ${y}px) scale(${scale})`);
    return true;
  }

  setBackdrop(marks: Mark[]): void {
    if (marks === this.backdropMarks) return;
    this.backdropMarks = marks;
    this.backdrop.each((_, i, elements) => showMarks(elements[i], marks, 'backdrop'));
  }

  setEdgesBehindNodes(behind: boolean): void {
    for (const { nodes, edges } of Object.values(this.tiers)) {
      const top = behind ? nodes : edges;
      if (top.node()?.nextSibling) top.raise();
    }
  }

  setEmphasis(emphasis: Emphasis | undefined): void {
    this.emphasis = emphasis;
    this.svg.classed('dimming', emphasis !== undefined).style('--dim', emphasis?.dim ?? 1);
    this.mount(this.items);
    for (const [item, { element }] of this.mounted) this.emphasise(item, element);
  }

  /** Makes these the mounted items. Those among `arriving` fade in. */
  mount(items: readonly Item[], arriving?: ReadonlySet<Item>): void {
    const wanted = new Set(items);
    for (const item of this.mounted.keys()) if (!wanted.has(item)) this.mounted.delete(item);
    const isBright = (item: Item): boolean => this.emphasis?.lit.has(item) ?? true;
    const rest = items.filter((item) => !isGroup(item));
    const parts = { dimmed: rest.filter((item) => !isBright(item)), bright: rest.filter(isBright) };
    this.fill(this.groups, items.filter(isGroup), arriving);
    for (const name of ['dimmed', 'bright'] as const) {
      this.fill(this.tiers[name].nodes, parts[name].filter(isNode), arriving);
      this.fill(this.tiers[name].edges, parts[name].filter(isEdge), arriving);
    }
  }

  redraw(items: Iterable<Item>): void {
    for (const item of items) {
      const entry = this.mounted.get(item);
      if (entry) showMarks(entry.element, this.marksOf(item), entry.key);
    }
  }

  private fill(layer: Group, items: Item[], arriving?: ReadonlySet<Item>): void {
    layer
      .selectChildren<SVGGElement, Item>()
      .data(inOrder(items), (item) => item.data.id)
      .join('g')
      .each((item, i, elements) => this.adopt(item, elements[i], arriving?.has(item) ?? false));
  }

  private adopt(item: Item, element: SVGGElement, arriving: boolean): void {
    if (this.mounted.get(item)?.element === element) return;
    this.mounted.set(item, { element, key: `paint${this.serial++}` });
    element.setAttribute(`data-${item.kind}`, item.data.id);
    if (item.kind === 'edge')
      Object.assign(element.dataset, { source: item.data.source, target: item.data.target });
    element.classList.toggle('arriving', arriving);
    this.emphasise(item, element);
    this.redraw([item]);
  }

  private emphasise(item: Item, { classList }: SVGGElement): void {
    classList.toggle('lit', this.emphasis?.lit.has(item) ?? false);
    classList.toggle('found', this.emphasis?.found.has(item) ?? false);
  }
}
