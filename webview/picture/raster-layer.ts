import { boundsOf, boxOf, type Bounds } from '../../src/model/geometry';
import { contains, grown } from '../../src/render/regions';
import type { Item } from '../scene/item';
import { element } from '../ui/dom';
import { Bitmap, type Describe } from './bitmap';
import type { Camera } from './camera';

/** The time of a frame that may go into painting. */
const SLICE_MS = 10;
/** With nothing to move yet, frames in between would only put the first picture off. */
const FIRST_SLICE_MS = 100;
/** How far a bitmap reaches beyond the panel, as a share of its size. */
const MARGIN = 0.15;
const OVERVIEW_PIXELS = 1600;
/** With more changed regions than this, painting everything again is simpler. */
const MOST_REPAINTED_REGIONS = 200;

interface Painting {
  bitmap: Bitmap;
  /** Of the content, when the painting began. */
  revision: number;
  omitted: ReadonlySet<Item>;
}

/**
 * Shows more items than SVG can. Panning and zooming only move finished bitmaps, whatever they hold:
 * one of the view, and behind it one of the whole drawing. A sharp one is painted once the camera rests.
 */
export class RasterLayer {
  private readonly container = element('div', 'rasters');
  private revision = 0;
  private view: Painting | undefined;
  private overview: Painting | undefined;
  private next: (Painting & { role: 'view' | 'overview' }) | undefined;

  constructor(
    stage: HTMLElement,
    private readonly camera: Camera,
    private readonly describe: Describe,
  ) {
    stage.append(this.container);
  }

  /** Whether it has something to show in place of the vectors. */
  get ready(): boolean {
    return this.view !== undefined;
  }

  /** What the bitmap on screen leaves for the vectors to show. */
  get omitted(): ReadonlySet<Item> {
    return this.view?.omitted ?? new Set();
  }

  get sharp(): boolean {
    return this.view?.revision === this.revision && this.suits(this.view.bitmap);
  }

  invalidate(): void {
    this.revision++;
  }

  /** Only these regions have changed. A bitmap that can be repainted there at once stays good. */
  repaintRegions(regions: readonly Bounds[], whole: Bounds): void {
    if (regions.length === 0) return;
    const before = this.revision++;
    if (regions.length > MOST_REPAINTED_REGIONS || this.container.hidden) return;
    const overview =
      this.overview && contains(this.overview.bitmap.region, whole) ? this.overview : undefined;
    for (const painting of [this.view, overview]) {
      if (painting?.revision !== before || painting.omitted.size > 0) continue;
      if (painting.bitmap.repaintRegions(regions, this.describe)) painting.revision = this.revision;
    }
  }

  /** The overview is kept while the drawing is large enough to need it again. */
  hide(keepOverview: boolean): void {
    this.container.hidden = true;
    for (const painting of [this.view, this.next, keepOverview ? undefined : this.overview])
      painting?.bitmap.discard();
    this.view = this.next = undefined;
    if (!keepOverview) this.overview = undefined;
  }

  /** Does a frame's work, and returns whether there is more. `whole` asks for an overview of those bounds. */
  work(resting: boolean, omitted: ReadonlySet<Item>, whole: Bounds | undefined): boolean {
    this.container.hidden = false;
    const outdated = this.next?.role === 'view' ? !this.suits(this.next.bitmap) : !this.sharp;
    if (this.next && outdated) {
      this.next.bitmap.discard();
      this.next = undefined;
    }
    const wantsOverview = whole !== undefined && this.overview?.revision !== this.revision;
    if (resting && !this.next && !this.sharp) this.beginView(new Set(omitted));
    else if (resting && !this.next && wantsOverview) this.beginOverview(whole);
    if (resting) this.paint();
    for (const painting of [this.overview, this.view, this.next]) painting?.bitmap.place(this.camera);
    return this.next !== undefined || !this.sharp || wantsOverview;
  }

  private suits({ scale, region }: Bitmap): boolean {
    const wanted = this.camera.scale * devicePixelRatio;
    return Math.abs(scale / wanted - 1) < 1e-6 && contains(region, this.camera.viewport);
  }

  private beginView(omitted: ReadonlySet<Item>): void {
    const { size, viewport, scale } = this.camera;
    // Whole pixels of margin keep the canvas's pixels on the screen's.
    const margin = Math.round(MARGIN * Math.max(size.width, size.height) * devicePixelRatio);
    const region = boundsOf(boxOf(viewport), margin / (scale * devicePixelRatio));
    const subject = this.describe(region);
    const items = omitted.size === 0 ? subject.items : subject.items.filter((item) => !omitted.has(item));
    const bitmap = new Bitmap({ ...subject, items, region, scale: scale * devicePixelRatio });
    this.next = { role: 'view', bitmap, revision: this.revision, omitted };
    // With nothing else to look at, the user may as well watch it being painted.
    if (!this.view) this.container.append(bitmap.canvas);
  }

  private beginOverview(whole: Bounds): void {
    const region = grown(whole, 0.01);
    const scale = OVERVIEW_PIXELS / Math.max(1, region.right - region.left, region.bottom - region.top);
    const bitmap = new Bitmap({ ...this.describe(region), region, scale });
    this.next = { role: 'overview', bitmap, revision: this.revision, omitted: new Set() };
  }

  private paint(): void {
    const { next } = this;
    next?.bitmap.paintUntil(performance.now() + (this.view || this.overview ? SLICE_MS : FIRST_SLICE_MS));
    if (!next?.bitmap.done) return;
    this[next.role]?.bitmap.discard();
    this[next.role] = next;
    this.next = undefined;
    if (next.role === 'view') this.container.append(next.bitmap.canvas);
    else this.container.prepend(next.bitmap.canvas);
  }
}
