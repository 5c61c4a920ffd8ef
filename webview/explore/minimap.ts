import { boundsOf, boxOf, clamp, type Bounds, type Point, type Size } from '../../src/model/geometry';
import type { MinimapMode } from '../../src/protocol/explore';
import type { GraphView } from '../graph-view';
import { Bitmap } from '../picture/bitmap';
import type { Item } from '../scene/item';
import { element } from '../ui/dom';
import type { Announcer } from './announcer';

/** In pixels, and as a share of the panel. */
const GREATEST = { width: 200, height: 150, share: 0.28 };
const LEAST_SIDE = 48;
/** A drawing that would fit, but is panned away until less than this share is in sight, needs a map too. */
const LEAST_SEEN = 0.7;
const PADDING = 6;
const INSET = { right: 14, bottom: 56 };
const LEAST_WINDOW = 10;
const FOUND_PIXELS = 3;
/** It is painted again once changes have paused for this long, and then for so long in each frame. */
const PAUSE_MS = 300;
const SLICE_MS = 4;
const MOST_EDGES = 2500;

/** The whole drawing in small, with a window on what the panel shows. A frame only moves that window. */
export class Minimap {
  private readonly window = element('div', 'window');
  readonly element = element('div', 'minimap', this.window);
  private mode: MinimapMode = 'auto';
  private shown: Bitmap | undefined;
  private isPressed = false;
  /** What the bitmap was begun for. */
  private subject: unknown[] = [];
  private restyles = 0;
  private timer: number | undefined;

  constructor(
    private readonly view: GraphView,
    private readonly announcer: Announcer,
    private readonly remember: (mode: MinimapMode) => void,
  ) {
    this.element.hidden = true;
    this.element.role = 'img';
    this.element.ariaLabel = 'Minimap';
    view.picture.drawn.listen(() => this.draw());
    view.picture.restyled.listen(() => this.restyles++);
    this.listen();
  }

  get isShown(): boolean {
    return this.showsWith(this.view.camera.viewport);
  }

  /** The most that it covers of the panel's lower right corner, in pixels. */
  get corner(): Size {
    return { width: this.greatest('width') + INSET.right, height: this.greatest('height') + INSET.bottom };
  }

  showsWith(viewport: Bounds): boolean {
    return this.mode === 'auto' ? this.isNeededWith(viewport) : this.mode === 'on';
  }

  setMode(mode: MinimapMode): void {
    this.mode = mode;
    this.view.picture.requestFrame();
  }

  /** Turned on where it would have come by itself, it also goes by itself again. */
  toggle(): void {
    this.setMode(this.isShown ? 'off' : this.isNeededWith(this.view.camera.viewport) ? 'auto' : 'on');
    this.remember(this.mode);
    this.announcer.say(this.isShown ? 'Minimap shown' : 'Minimap hidden');
  }

  private greatest(side: keyof Size): number {
    return clamp(GREATEST.share * this.view.camera.size[side], LEAST_SIDE, GREATEST[side]);
  }

  private isNeededWith(viewport: Bounds): boolean {
    const { bounds } = this.view.scene;
    const isLacking = (from: keyof Bounds, to: keyof Bounds): boolean => {
      const whole = bounds[to] - bounds[from];
      const seen = Math.min(bounds[to], viewport[to]) - Math.max(bounds[from], viewport[from]);
      return whole > viewport[to] - viewport[from] || seen < LEAST_SEEN * whole;
    };
    return isLacking('left', 'right') || isLacking('top', 'bottom');
  }

  private draw(): void {
    const { scene, camera } = this.view;
    const isWanted = scene.nodes.size > 0 && camera.size.width > 0 && (this.isShown || this.isPressed);
    const subject = [scene.drawing, camera.size, this.restyles];
    if (isWanted && subject.some((part, i) => part !== this.subject[i])) {
      this.subject = subject;
      clearTimeout(this.timer);
      // What it showed before it was hidden may be quite another drawing.
      if (this.element.hidden) this.show(undefined);
      this.timer = setTimeout(() => this.paint(this.begin()), this.shown ? PAUSE_MS : 0);
    }
    const isHidden = !isWanted || !this.shown;
    if (this.element.hidden !== isHidden) this.element.hidden = isHidden;
    if (!isHidden) this.placeWindow();
  }

  private begin(): Bitmap {
    const { scene, picture } = this.view;
    const whole = boxOf(scene.bounds);
    const room = (side: keyof Size): number => this.greatest(side) - 2 * PADDING;
    const scale = Math.min(room('width') / (whole.width || 1), room('height') / (whole.height || 1));
    const span = (side: number): number =>
      Math.max(LEAST_SIDE, Math.round(side * scale) + 2 * PADDING) / scale;
    const region = boundsOf({ ...whole, width: span(whole.width), height: span(whole.height) });
    const subject = picture.describe(region);
    const items = thinned(subject.items, scale, subject.emphasis?.lit);
    return new Bitmap({
      ...subject,
      items,
      region,
      foundPixels: FOUND_PIXELS,
      scale: scale * devicePixelRatio,
    });
  }

  private paint(bitmap: Bitmap): void {
    bitmap.paintUntil(performance.now() + SLICE_MS);
    if (!bitmap.done) return void (this.timer = setTimeout(() => this.paint(bitmap), SLICE_MS));
    this.show(bitmap);
    this.draw();
  }

  private show(bitmap: Bitmap | undefined): void {
    this.shown?.discard();
    this.shown = bitmap;
    if (!bitmap) return;
    const { canvas } = bitmap;
    canvas.style.width = `${canvas.width / devicePixelRatio}px`;
    this.element.prepend(canvas);
  }

  private placeWindow(): void {
    const { region, scale, canvas } = this.shown as Bitmap;
    const seen = this.view.camera.viewport;
    // The window stays at the map's border when the panel has left the drawing.
    const extent = (from: keyof Bounds, to: keyof Bounds, pixels: number): number[] => {
      const size = pixels / devicePixelRatio;
      const at = (side: keyof Bounds): number => ((seen[side] - region[from]) * scale) / devicePixelRatio;
      const start = clamp(Math.min(at(from), (at(from) + at(to) - LEAST_WINDOW) / 2), 0, size - LEAST_WINDOW);
      return [start, clamp(at(to), start + LEAST_WINDOW, size) - start];
    };
    const [[x, width], [y, height]] = [
      extent('left', 'right', canvas.width),
      extent('top', 'bottom', canvas.height),
    ];
    Object.assign(this.window.style, {
      translate: `${x}px ${y}px`,
      width: `${width}px`,
      height: `${height}px`,
    });
  }

  private listen(): void {
    const { camera, stage, picture } = this.view;
    let grip: Point = { x: 0, y: 0 };
    this.element.addEventListener('pointerdown', (event) => {
      if (event.button !== 0) return;
      event.preventDefault();
      stage.focus();
      this.element.setPointerCapture(event.pointerId);
      this.isPressed = true;
      // The window is dragged by the point that was pressed; a press beside it brings it there first.
      const [at, middle] = [this.toDrawing(event), boxOf(camera.viewport)];
      grip = event.target === this.window ? { x: at.x - middle.x, y: at.y - middle.y } : { x: 0, y: 0 };
      if (event.target !== this.window) camera.centreOn(at);
    });
    this.element.addEventListener('pointermove', (event) => {
      if (!this.isPressed) return;
      const { x, y } = this.toDrawing(event);
      camera.centreOn({ x: x - grip.x, y: y - grip.y }, { animate: false });
    });
    this.element.addEventListener('lostpointercapture', () => {
      this.isPressed = false;
      picture.requestFrame();
    });
  }

  private toDrawing({ clientX, clientY }: PointerEvent): Point {
    const { region, canvas } = this.shown as Bitmap;
    const { left, top, width, height } = canvas.getBoundingClientRect();
    return {
      x: region.left + clamp((clientX - left) / width, 0, 1) * (region.right - region.left),
      y: region.top + clamp((clientY - top) / height, 0, 1) * (region.bottom - region.top),
    };
  }
}

/** One node to a pixel and a sample of the edges, however large the drawing is. */
function thinned(items: readonly Item[], scale: number, lit: ReadonlySet<Item> | undefined): Item[] {
  const cellOf = (at: number): number => Math.round(at * scale);
  const groups: Item[] = [];
  const leaves = new Map<number, Item>();
  const edges: Item[] = [];
  for (const item of items) {
    const isDot = cellOf(item.minX) === cellOf(item.maxX) && cellOf(item.minY) === cellOf(item.maxY);
    if (item.kind === 'edge') {
      if (!isDot || lit?.has(item)) edges.push(item);
    } else if (item.data.group && !isDot) groups.push(item);
    else {
      const cell = cellOf(item.data.x) * GREATEST.width + cellOf(item.data.y);
      if (!leaves.has(cell) || lit?.has(item)) leaves.set(cell, item);
    }
  }
  const sample = (some: Item[]): Item[] =>
    some.filter((_, i) => i % Math.ceil(some.length / MOST_EDGES) === 0);
  const [bright, others] = [true, false].map((isLit) =>
    edges.filter((edge) => (lit?.has(edge) ?? false) === isLit),
  );
  return [...groups, ...sample(others), ...sample(bright), ...leaves.values()];
}
