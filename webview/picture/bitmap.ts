import type { Bounds } from '../../src/model/geometry';
import type { Mark } from '../../src/render/marks';
import type { Palette } from '../../src/render/scene';
import { inOrder, isEdge, isGroup, isNode, type Item } from '../scene/item';
import type { Camera } from './camera';
import { paintMarks } from './paint-marks';
import { Painter } from './painter';

/** What to paint on a bitmap. */
export interface Subject {
  region: Bounds;
  /** Pixels of the canvas to a point. */
  scale: number;
  items: readonly Item[];
  backdrop: Mark[];
  palette: Palette;
}

/** How many items are painted between two looks at the clock. */
const BATCH = 128;

/** A part of the drawing on a canvas. It is painted a little in each frame, and then only moved and scaled. */
export class Bitmap {
  readonly canvas = document.createElement('canvas');
  readonly region: Bounds;
  readonly scale: number;
  private readonly context: CanvasRenderingContext2D;
  private readonly painter: Painter;
  private queue: Item[];
  private painted = 0;

  constructor({ region, scale, items, backdrop, palette }: Subject) {
    this.region = region;
    this.scale = scale;
    this.canvas.width = Math.max(1, Math.ceil((region.right - region.left) * scale));
    this.canvas.height = Math.max(1, Math.ceil((region.bottom - region.top) * scale));
    const context = this.canvas.getContext('2d', { willReadFrequently: true }) as CanvasRenderingContext2D;
    context.fillStyle = palette.theme.background;
    context.fillRect(0, 0, this.canvas.width, this.canvas.height);
    context.setTransform(scale, 0, 0, scale, -region.left * scale, -region.top * scale);
    paintMarks(context, backdrop, scale);
    const edges = items.filter(isEdge);
    const leaves = items.filter((item) => isNode(item) && !isGroup(item));
    this.queue = [...inOrder(items.filter(isGroup)), ...edges, ...leaves];
    this.context = context;
    this.painter = new Painter(context, palette, scale, edges.length);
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

  place(camera: Camera): void {
    const { x, y } = camera.toScreen({ x: this.region.left, y: this.region.top });
    this.canvas.style.transform = `translate(${x}px, ${y}px) scale(${camera.scale / this.scale})`;
  }

  /** Frees its pixels at once, without waiting for the collector. */
  discard(): void {
    this.canvas.remove();
    this.canvas.width = this.canvas.height = 0;
  }
}
