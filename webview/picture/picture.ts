import { equal } from '../../src/model/equal';
import type { Bounds } from '../../src/model/geometry';
import type { Mark, Theme } from '../../src/render/marks';
import { pageBorderMarks } from '../../src/render/pages';
import { contains, grown } from '../../src/render/regions';
import {
  areEdgesBehindNodes,
  backdropMarks,
  edgeMarks,
  nodeMarks,
  paletteFor,
  type Palette,
} from '../../src/render/scene';
import { motionIsReduced } from '../platform';
import { isGroup, type Item } from '../scene/item';
import type { Changes, Scene } from '../scene/scene';
import { Signal } from '../signal';
import type { Describe } from './bitmap';
import type { Camera } from './camera';
import { haloOf, isSameEmphasis, type Emphasis } from './emphasis';
import { Motion, type Hold } from './motion';
import { RasterLayer } from './raster-layer';
import { VectorLayer } from './vector-layer';

/** What brought a change. */
type Cause = 'drawing' | 'edit' | 'gesture';

/** With more items than this in sight, the canvas takes over from SVG. */
const MOST_VECTORS = 1200;
/** More changes than this at once would stutter rather than glide. */
const MOST_GLIDING = 400;
const GLIDE_MS: Record<Cause, number> = { drawing: 240, edit: 240, gesture: 90 };
/** How far beyond the panel items are mounted, as a share of its size. */
const MARGIN = 0.25;
/** The camera counts as resting after this long. */
const REST_MS = 100;

/** Puts the scene on the screen, at a cost for each frame that follows what is in sight and what changed. */
export class Picture {
  /** A frame has been drawn. */
  readonly drawn = new Signal();
  /** The theme or the emphasis is another. */
  readonly restyled = new Signal();
  private readonly vectors: VectorLayer;
  private readonly rasters: RasterLayer;
  private readonly motion = new Motion();
  private palette: Palette | undefined;
  private backdrop: Mark[] = [];
  private colorInputs: unknown;
  private emphasis: Emphasis | undefined;
  private holding: Hold | undefined;
  /** Over the canvas, what a gesture has moved is shown as SVG, so that the canvas need not keep up. */
  private readonly lifted = new Set<Item>();
  /** So is what a new drawing brought, until the canvas has it. Undefined if that is too much. */
  private fresh: Item[] | undefined;
  private changeIsShown = false;
  private arriving = new Set<Item>();
  /** The region and scale for which the items were chosen, and whether they were too many for SVG. */
  private choice: { region: Bounds; scale: number; crowded: boolean } | undefined;
  private choiceIsStale = false;
  private cameraMovedAt = -Infinity;
  private frameRequested = false;
  /** What a bitmap of a region shows. There must be a drawing. */
  readonly describe: Describe = (region) => ({
    items: this.scene.within(region),
    backdrop: this.backdrop,
    palette: this.palette as Palette,
    emphasis: this.emphasis,
  });

  constructor(
    private readonly stage: HTMLElement,
    private readonly scene: Scene,
    private readonly camera: Camera,
    private theme: Theme,
  ) {
    this.rasters = new RasterLayer(stage, camera, this.describe);
    this.vectors = new VectorLayer(stage, (item) => this.marksOf(item));
    camera.moved.listen(() => {
      this.cameraMovedAt = performance.now();
      this.requestFrame();
    });
  }

  /** The items that are shown in full detail. */
  get detailed(): Item[] {
    return this.vectors.items;
  }

  /** Whether what is on screen is still to change by itself. */
  get busy(): boolean {
    return this.frameRequested;
  }

  /** Whether the screen shows all of the last change. */
  get isCurrent(): boolean {
    return this.changeIsShown;
  }

  setTheme(theme: Theme): void {
    if (equal(theme, this.theme)) return;
    this.theme = theme;
    this.rasters.hide(false);
    this.refreshBackground();
    this.restyled.emit();
  }

  emphasise(emphasis: Emphasis | undefined): void {
    const before = this.emphasis;
    if (isSameEmphasis(before, emphasis)) return;
    this.emphasis = emphasis;
    this.vectors.setEmphasis(emphasis);
    const isFound = (item: Item, by?: Emphasis): boolean => by?.found.has(item) ?? false;
    this.motion.touch(this.vectors.items.filter((item) => isFound(item, before) !== isFound(item, emphasis)));
    this.rasters.invalidate();
    this.restyled.emit();
    this.requestFrame();
  }

  show({ added, changed, regions }: Changes, cause: Cause): void {
    this.changeIsShown = false;
    const inSight = changed.filter((item) => this.vectors.has(item));
    const animated = !motionIsReduced() && !this.choice?.crowded && inSight.length <= MOST_GLIDING;
    for (const item of changed)
      this.motion.settle(item, animated && this.vectors.has(item) ? GLIDE_MS[cause] : 0);
    if (animated && this.palette && added.length <= MOST_GLIDING) this.arriving = new Set(added);
    if (cause === 'gesture') this.lift(changed);
    // This costs as much as the drawing is large, so a large one waits for the drop.
    if (cause !== 'gesture' || this.scene.size <= MOST_GLIDING) this.refreshBackground(cause !== 'gesture');
    if (cause !== 'gesture') this.repaintRegions([...added, ...changed], regions);
    if (cause === 'drawing')
      this.vectors.setEdgesBehindNodes(!!this.scene.drawing && areEdgesBehindNodes(this.scene.drawing));
    if (cause !== 'gesture' || changed.some((item) => !this.vectors.has(item))) this.choiceIsStale = true;
    this.requestFrame();
  }

  hold(holding: Hold): void {
    this.holding = holding;
    this.requestFrame();
  }

  holds(item: Item): boolean {
    return this.motion.held.has(item);
  }

  /** Does nothing if a later gesture has taken over. */
  release(holding: Hold): void {
    if (this.holding !== holding) return;
    this.holding = undefined;
    this.lifted.clear();
    this.rasters.invalidate();
    this.requestFrame();
  }

  requestFrame(): void {
    if (this.frameRequested) return;
    this.frameRequested = true;
    this.stage.ariaBusy = 'true';
    requestAnimationFrame(() => this.frame());
  }

  private frame(): void {
    this.frameRequested = false;
    if (this.palette && this.camera.size.width > 0) {
      const resting = performance.now() - this.cameraMovedAt > REST_MS;
      this.move();
      this.vectors.redraw(this.motion.takeTouched());
      const undecided = this.choose(resting);
      const unpainted = this.choice?.crowded ? this.drawRasters(resting) : false;
      this.vectors.setBackdrop(this.rasters.ready ? [] : this.backdrop);
      const scaling = this.vectors.setView(this.camera.transform, resting);
      this.changeIsShown ||= !this.choice?.crowded || this.rasters.sharp || this.fresh !== undefined;
      if (this.motion.moving || undecided || unpainted || scaling) this.requestFrame();
    }
    this.drawn.emit();
  }

  private move(): void {
    this.motion.advance(performance.now());
    const released = this.motion.hold(this.holding?.() ?? new Map());
    for (const item of released) this.motion.settle(item, motionIsReduced() ? 0 : GLIDE_MS.edit);
    // Groups are left out, or each frame would count as a change of the canvas.
    this.lift([...this.motion.held.keys()].filter((item) => !isGroup(item)));
  }

  /** Chooses between SVG and canvas, and mounts what SVG shows. Returns true if that had to wait. */
  private choose(resting: boolean): boolean {
    const { choice, scene, camera } = this;
    const small = scene.size <= MOST_VECTORS;
    const outgrown =
      !small && !(choice && contains(choice.region, camera.viewport) && camera.scale < 1.2 * choice.scale);
    if (choice && !this.choiceIsStale && !outgrown) return false;
    // The canvas moves at no cost, so a search through a crowd can wait until all is still.
    if (!small && choice?.crowded && (!resting || this.holding)) return !resting;
    const region = grown(camera.viewport, MARGIN);
    const items = small ? [...scene.nodes.values(), ...scene.edges.values()] : scene.within(region);
    this.choice = { region, scale: camera.scale, crowded: items.length > MOST_VECTORS };
    this.choiceIsStale = false;
    if (!this.choice.crowded) {
      this.vectors.mount(this.withHeld(items), this.arriving);
      this.rasters.hide(!small);
    }
    this.arriving = new Set();
    return false;
  }

  /** Returns whether there is more to paint. */
  private drawRasters(resting: boolean): boolean {
    const { rasters, scene, vectors } = this;
    // The first bitmap does not wait for the camera, since there is nothing to move in the meantime.
    const eager = resting || (!rasters.ready && vectors.items.length === 0);
    const more = rasters.work(eager, this.lifted, this.holding ? undefined : scene.bounds);
    if (rasters.sharp) this.fresh = [];
    const over = new Set([...this.lifted, ...rasters.omitted, ...(this.fresh ?? [])]);
    const wanted = rasters.ready ? [...over] : vectors.items;
    const present = wanted.filter((item) => scene.has(item));
    if (present.length !== vectors.items.length || !present.every((item) => vectors.has(item)))
      vectors.mount(present);
    return more;
  }

  private withHeld(items: Item[]): Item[] {
    const held = [...this.motion.held.keys()].filter((item) => this.scene.has(item));
    return [...new Set([...items, ...held])].filter((item) => !item.data.invisible);
  }

  /** A group stays on the canvas, as on top of it, it would hide its members. */
  private lift(items: readonly Item[]): void {
    const fresh = items.filter((item) => !this.lifted.has(item));
    for (const item of fresh) if (!isGroup(item) && this.lifted.size < MOST_GLIDING) this.lifted.add(item);
    if (fresh.length > 0) this.rasters.invalidate();
  }

  private repaintRegions(items: readonly Item[], regions: readonly Bounds[]): void {
    this.rasters.repaintRegions(regions, this.scene.bounds);
    const earlier = this.rasters.ready ? this.fresh : undefined;
    const isFew = earlier && earlier.length + items.length <= MOST_GLIDING && !items.some(isGroup);
    this.fresh = isFew ? [...earlier, ...items.filter((item) => !item.data.invisible)] : undefined;
  }

  private refreshBackground(atRest: boolean = true): void {
    const drawing = this.scene.snapshot();
    if (!drawing) return;
    this.palette = paletteFor(drawing, this.theme);
    const backdrop = [...backdropMarks(drawing, this.palette), ...pageBorderMarks(drawing, this.theme)];
    // Colours depend on what lies behind, so an item that is the same may still look different.
    const groups = drawing.nodes.flatMap(({ group, id, parent, look }) =>
      group ? { id, parent, look } : [],
    );
    const grounds = [this.theme, drawing.look, groups];
    if ((atRest && groups.length > 0) || !equal(grounds, this.colorInputs))
      this.motion.touch(this.vectors.items);
    if (!equal([grounds, backdrop], [this.colorInputs, this.backdrop])) this.rasters.invalidate();
    this.colorInputs = grounds;
    this.backdrop = backdrop;
    this.requestFrame();
  }

  private marksOf(item: Item): Mark[] {
    const palette = this.palette as Palette;
    const marks = item.kind === 'node' ? nodeMarks(item.shown, palette) : edgeMarks(item.shown, palette);
    return this.emphasis?.found.has(item) ? [haloOf(item.shown), ...marks] : marks;
  }
}
