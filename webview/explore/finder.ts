import { counted } from '../../src/analysis/network/wording';
import type { Matches } from '../../src/protocol/explore';
import { overlap } from '../../src/render/regions';
import type { GraphView } from '../graph-view';
import { boundsOfItem, labelsOf, type Item } from '../scene/item';
import type { Scene } from '../scene/scene';
import { Signal } from '../signal';
import type { Announcer } from './announcer';
import type { KeyboardNavigation } from './keyboard-navigation';
import type { Revealer } from './reveal';
import type { SourceQueries } from './source-queries';

/** A search is made again once drawings have stopped coming for this long. */
const REFRESH_MS = 250;

/** The search, and the user's place among its matches. */
export class Finder {
  readonly changed = new Signal();
  /** The user has asked for the search box. */
  readonly opened = new Signal();
  isOpen = false;
  query = '';
  /** Those whose name is the query come first. */
  matches: ReadonlySet<Item> = new Set();
  /** How many of the file's matches the picture leaves out. */
  hidden = 0;
  private isCut = false;
  private answeredQuery = '';
  private searching: Promise<void> = Promise.resolve();
  private serial = 0;
  private place = -1;
  private refreshTimer: number | undefined;

  constructor(
    private readonly view: GraphView,
    private readonly explorer: {
      announcer: Announcer;
      navigation: KeyboardNavigation;
      queries: SourceQueries;
      revealer: Revealer;
    },
  ) {}

  get hasNoResults(): boolean {
    return this.answeredQuery !== '' && this.matches.size === 0;
  }

  get countText(): string {
    if (this.answeredQuery === '') return '';
    if (this.matches.size === 0) return 'No results';
    const total = `${this.matches.size.toLocaleString('en')}${this.isCut ? '+' : ''}`;
    if (this.place >= 0) return `${(this.place + 1).toLocaleString('en')} of ${total}`;
    return `${total} ${this.matches.size === 1 ? 'result' : 'results'}`;
  }

  get hiddenNote(): string {
    return this.hidden > 0 ? `${counted(this.hidden, 'result')} not shown in this view` : '';
  }

  /** Even an empty search has the worker read the file, while the user types. */
  open(): void {
    const wasOpen = this.isOpen;
    this.isOpen = true;
    this.changed.emit();
    this.opened.emit();
    if (!wasOpen) this.search(this.query);
  }

  close(): void {
    this.isOpen = false;
    this.serial++;
    this.take('', undefined);
  }

  search(query: string): void {
    this.query = query;
    this.searching = this.run(() => {
      this.place = -1;
      this.changed.emit();
      this.explorer.announcer.say([this.countText, this.hiddenNote].filter(Boolean).join(', '));
      this.showAny();
    });
  }

  refresh(): void {
    if (!this.isOpen) return;
    clearTimeout(this.refreshTimer);
    this.refreshTimer = setTimeout(() => this.isOpen && (this.searching = this.run()), REFRESH_MS);
  }

  async step(by: 1 | -1): Promise<void> {
    if (!this.isOpen) this.open();
    const matches = await this.present();
    if (matches.length === 0) return;
    this.place = (Math.max(this.place, by === 1 ? -1 : 0) + by + matches.length) % matches.length;
    this.changed.emit();
    const match = matches[this.place];
    this.explorer.revealer.zoomTo([match]);
    this.explorer.navigation.visit(match, this.countText);
  }

  async selectAll(): Promise<void> {
    const matches = await this.present();
    if (matches.length === 0) return;
    this.view.selection.set(matches);
    this.explorer.revealer.zoomTo(matches);
    this.view.stage.focus();
  }

  /** Enter may come before the answer does. */
  private async present(): Promise<Item[]> {
    for (let awaited; awaited !== this.searching;) await (awaited = this.searching);
    return [...this.matches].filter((item) => this.view.scene.has(item));
  }

  private async run(done?: () => void): Promise<void> {
    const serial = ++this.serial;
    const query = this.query.trim();
    const inFile = await this.explorer.queries.ask({ kind: 'search', query });
    if (serial !== this.serial) return;
    this.take(query, inFile);
    done?.();
  }

  private take(query: string, inFile: Matches | undefined): void {
    const { scene } = this.view;
    const current = [...this.matches][this.place];
    const { nodes = [], edges = [], isCut = false } = inFile ?? {};
    const drawn = [...nodes.map((id) => scene.nodes.get(id)), ...edges.map((id) => scene.edges.get(id))];
    const shown = drawn.filter((item): item is Item => item !== undefined && !item.data.invisible);
    this.matches = new Set([...namedLike(scene, query), ...shown]);
    this.hidden = drawn.length - shown.length;
    this.isCut = isCut;
    this.answeredQuery = query;
    this.place = [...this.matches].indexOf(current);
    this.changed.emit();
  }

  private showAny(): void {
    const { viewport } = this.view.camera;
    const matches = [...this.matches];
    if (!matches.some((item) => overlap(viewport, boundsOfItem(item))))
      this.explorer.revealer.panTo(matches.slice(0, 1));
  }
}

/** The picture has names that the file has not, and a name may hold what the query's language takes for a sign. */
function namedLike(scene: Scene, query: string): Item[] {
  const wanted = query.toLowerCase();
  const [whole, partly]: Item[][] = [[], []];
  for (const item of wanted === '' ? [] : [...scene.nodes.values(), ...scene.edges.values()]) {
    if (item.data.invisible) continue;
    const own = item.kind === 'node' ? [item.data.id, item.data.label] : [];
    const names = [...own, ...labelsOf(item.data).map(({ text }) => text)].map((name) => name.toLowerCase());
    if (names.includes(wanted)) whole.push(item);
    else if (names.some((name) => name.includes(wanted))) partly.push(item);
  }
  return whole.concat(partly);
}
