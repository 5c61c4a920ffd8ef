import { counted } from '../../src/analysis/network/wording';
import type { ExploreNews, Mentioned } from '../../src/protocol/explore';
import type { HostToView } from '../../src/protocol/view';
import type { GraphView } from '../graph-view';
import type { Item } from '../scene/item';
import { Announcer } from './announcer';
import { Finder } from './finder';
import { KeyboardNavigation } from './keyboard-navigation';
import { Minimap } from './minimap';
import { Revealer } from './reveal';
import { idOf, SourceQueries } from './source-queries';
import { Tracer } from './tracer';
import { spoken } from './wording';

/** The opacity of the rest. A match is looked at among its neighbours, and a trace by itself. */
const DIM = { search: 0.45, trace: 0.18 };
/** Many faint edges add up to dark ones, so in a large graph the rest fades further. */
const DIM_OF_MANY = { search: 0.2, trace: 0.08 };
const MANY_EDGES = 2000;
/** Of a larger selection, nothing is marked in the text. */
const MOST_MARKED = 200;

/** Search, traces, the minimap, the keyboard's walk and the link to the text. */
export class Explorer {
  readonly announcer = new Announcer();
  readonly queries: SourceQueries;
  readonly finder: Finder;
  readonly tracer: Tracer;
  readonly navigation: KeyboardNavigation;
  readonly minimap: Minimap;
  readonly revealer: Revealer;
  private graphIndex: number | undefined;
  private version = 0;
  private selected: Item[] = [];
  private atCursor: Mentioned | undefined;

  constructor(private readonly view: GraphView) {
    this.queries = new SourceQueries(view.channel);
    this.minimap = new Minimap(view, this.announcer, (mode) =>
      this.queries.tell({ kind: 'rememberMinimap', mode }),
    );
    this.revealer = new Revealer(view.camera, this.minimap);
    this.tracer = new Tracer(view, this.announcer, this.revealer);
    this.navigation = new KeyboardNavigation(view, this.announcer, this.revealer);
    this.finder = new Finder(view, this);
    this.finder.changed.listen(() => this.emphasise());
    this.tracer.changed.listen(() => this.emphasise());
    view.selection.changed.listen(() => this.selectionChanged());
    view.changed.listen(() => this.catchUp());
  }

  receive(message: Extract<HostToView, { type: 'explore' | 'select' }>): void {
    if (message.type === 'select') this.select(message.nodes);
    else this.take(message.news);
  }

  /** Marks the selection in the text, and scrolls to it there. */
  markSource(): void {
    const { selected } = this;
    this.queries.tell({ kind: 'mark', elements: selected.length <= MOST_MARKED ? selected.map(idOf) : [] });
  }

  private take(news: ExploreNews): void {
    if (news.kind === 'answer') return this.queries.answered(news);
    if (news.kind === 'minimap') return this.minimap.setMode(news.mode);
    this.atCursor = news.mentioned;
    const items = this.pointOut();
    if (news.reveal && !this.view.gesture) this.revealer.panTo(items);
  }

  private select(ids: readonly string[]): void {
    const { scene, selection, refused } = this.view;
    const nodes = ids.flatMap((id) => scene.nodes.get(id) ?? []).filter(({ data }) => !data.invisible);
    selection.set(nodes);
    this.revealer.zoomTo(nodes);
    const missing = ids.length - nodes.length;
    if (missing > 0)
      refused.emit(`This view does not show ${ids.length === 1 ? 'that node' : counted(missing, 'node')}.`);
  }

  private catchUp(): void {
    const { state, version } = this.view;
    if (state && state.graphIndex !== this.graphIndex) {
      this.graphIndex = state.graphIndex;
      this.atCursor = undefined;
      this.queries.tell({ kind: 'follow', graphIndex: state.graphIndex });
    }
    if (version === this.version) return;
    this.version = version;
    this.tracer.refresh();
    this.finder.refresh();
    // The text may have been ahead of the last picture.
    this.pointOut();
  }

  private pointOut(): Item[] {
    const { scene, overlay } = this.view;
    const { elements = [], groups = [] } = this.atCursor ?? {};
    const drawn = elements.flatMap(
      ({ kind, id }) => (kind === 'node' ? scene.nodes : scene.edges).get(id) ?? [],
    );
    const folded = groups.flatMap((id) => scene.nodes.get(id) ?? []).filter(({ data }) => data.folded);
    const items = (drawn.length > 0 ? drawn : folded).filter(({ data }) => !data.invisible);
    overlay.pointOut(items);
    return items;
  }

  /** Each new drawing sets the selection again, which is no news. */
  private selectionChanged(): void {
    const { scene, selection } = this.view;
    const { items, only, size } = selection;
    const before = this.selected;
    if (size === before.length && before.every((item) => selection.has(item))) return;
    this.selected = items;
    if (!before.every((item) => scene.has(item)) && size < before.length) return;
    this.atCursor = undefined;
    this.pointOut();
    this.markSource();
    this.announcer.say(
      only ? spoken(scene, only) : `${size > 0 ? size.toLocaleString('en') : 'Nothing'} selected`,
    );
  }

  private emphasise(): void {
    const [found, traced] = [this.finder.matches, this.tracer.trace?.items];
    const { picture, scene } = this.view;
    const dim = (scene.drawing?.edges.length ?? 0) > MANY_EDGES ? DIM_OF_MANY : DIM;
    if (traced) picture.emphasise({ found, lit: new Set([...traced, ...found]), dim: dim.trace });
    else picture.emphasise(found.size > 0 ? { found, lit: found, dim: dim.search } : undefined);
  }
}
