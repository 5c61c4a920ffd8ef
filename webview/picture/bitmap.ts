import { boundsOf, boxOf, type Bounds } from '../../src/model/geometry';
import type { Mark } from '../../src/render/marks';
import { overlap } from '../../src/render/regions';
import { inOrder, isEdge, isGroup, isNode, type Item } from '../scene/item';
import type { Camera } from './camera';
import { paintMarks } from './paint-marks';
import { Painter, type PaintOptions } from './painter';

/** What to paint on a bitmap. */
export interface Subject extends PaintOptions {
  region: Bounds;
  items: readonly Item[];
  backdrop: Mark[];
}

export type Describe = (region: Bounds) => Omit<Subject, 'region' | 'scale'>;

/** How many items are painted between two looks at the clock. */
const BATCH = 128;
/** Painting more items than this would hold up a frame. */
const MOST_REPAINTED = 1500;
/** How far arrowheads, halos and dots reach beyond an item's bounds. */
const OVERHANG = { points: 16, pixels: 8 };

/** A part of the drawing on a canvas. It is painted a little in each frame, and then only moved and scaled. */
export class Bitmap {
  readonly canvas = document.createElement('canvas');
  readonly region: Bounds;
  readonly scale: number;
  private readonly context: CanvasRenderingContext2D;
  private readonly painter: Painter;
  private readonly edgeCount: number;
  private queue: Item[];
  private painted = 0;

  constructor(subject: Subject) {
    const { region, scale, items, backdrop, palette } = subject;
    this.region = region;
    this.scale = scale;
    this.canvas.width = Math.max(1, Math.ceil((region.right - region.left) * scale));
    this.canvas.height = Math.max(1, Math.ceil((region.bottom - region.top) * scale));
    const context = this.canvas.getContext('2d', { willReadFrequently: true }) as CanvasRenderingContext2D;
    context.fillStyle = palette.theme.background;
    context.fillRect(0, 0, this.canvas.width, this.canvas.height);
    context.setTransform(scale, 0, 0, scale, -region.left * scale, -region.top * scale);
    paintMarks(context, backdrop, scale);
    this.edgeCount = items.filter(isEdge).length;
    this.queue = backToFront(subject);
    this.context = context;
    this.painter = new Painter(context, subject, this.edgeCount);
  }

  get done(): boolean {
    return this.queue.length === 0;
  }

  paintUntil(deadline: number): void {
    do {
      for (const item of this.queue.slice(this.painted, (this.painted += BATCH))) this.painter.paint(item);
      // A canvas only records what it is told; reading a pixel makes it do the work now, on the clock.
      this.context.getImageData(0, 0, 1, 1);
    } while (this.painted < this.queue.length && performance.now() < deadline);
    if (this.painted >= this.queue.length) this.queue = [];
  }

  /** Paints these regions of a finished bitmap again. If they hold too much, it does nothing and returns false. */
  repaintRegions(regions: readonly Bounds[], describe: Describe): boolean {
    const reach = OVERHANG.points + OVERHANG.pixels / this.scale;
    const patches = [];
    let count = 0;
    for (const region of regions.map((each) => boundsOf(boxOf(each), reach))) {
      if (!overlap(region, this.region)) continue;
      const subject = describe(boundsOf(boxOf(region), reach));
      count += subject.items.length;
      if (count > MOST_REPAINTED) return false;
      patches.push({ ...subject, region });
    }
    for (const patch of patches) this.repaint(patch);
    return true;
  }

  place(camera: Camera): void {
    const { x, y } = camera.toScreen({ x: this.region.left, y: this.region.top });
    this.canvas.style.transform = `translate(${x}px, ${y}px) scale(${camera.scale / this.scale})`;
  }

  /** Frees its pixels at once, without waiting for the collector. */
  discard(): void {
    this.canvas.remove();
    this.canvas.width = this.canvas.height = 0;
  }

  private repaint(patch: Omit<Subject, 'scale'>): void {
    const { context, scale, region: whole } = this;
    const { region, palette, backdrop } = patch;
    // On whole pixels, the patch has no seam.
    const snapped = (at: number, origin: number): number =>
      origin + Math.round((at - origin) * scale) / scale;
    const [left, right] = [region.left, region.right].map((x) => snapped(x, whole.left));
    const [top, bottom] = [region.top, region.bottom].map((y) => snapped(y, whole.top));
    context.save();
    context.beginPath();
    context.rect(left, top, right - left, bottom - top);
    context.clip();
    context.globalAlpha = 1;
    context.fillStyle = palette.theme.background;
    context.fillRect(whole.left, whole.top, this.canvas.width / scale, this.canvas.height / scale);
    paintMarks(context, backdrop, scale);
    const painter = new Painter(context, { ...patch, scale }, this.edgeCount);
    for (const item of backToFront(patch)) painter.paint(item);
    context.restore();
  }
}

function backToFront({ items, emphasis }: Pick<Subject, 'items' | 'emphasis'>): Item[] {
  const rest = [...items.filter(isEdge), ...items.filter((item) => isNode(item) && !isGroup(item))];
  const groups = inOrder(items.filter(isGroup));
  if (!emphasis) return groups.concat(rest);
  const isLit = (item: Item): boolean => emphasis.lit.has(item);
  return groups.concat(
    rest.filter((item) => !isLit(item)),
    rest.filter(isLit),
  );
}
