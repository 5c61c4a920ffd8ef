import { boundsOf, boxOf, emptyBounds, type Bounds, type Box } from '../../src/model/geometry';
import { contains, overlap } from '../../src/render/regions';
import type { Camera } from '../picture/camera';
import { boundsOfItem, extendByDrawn, type Item } from '../scene/item';
import type { Minimap } from './minimap';

/** Below the first scale labels cannot be read, and the camera goes to the second. */
const ILLEGIBLE_SCALE = 0.45;
const LEGIBLE_SCALE = 0.9;
/** At the top and the foot of the panel, bars may lie over the picture. */
const COVERED_PIXELS = 52;

/** Moves the camera to items, no farther than it has to. */
export class Revealer {
  constructor(
    private readonly camera: Camera,
    private readonly minimap: Minimap,
  ) {}

  /** Pans. What is too large for the panel is in sight once a part of it is. */
  panTo(items: readonly Item[]): void {
    const { camera } = this;
    if (items.length === 0 || this.isInSight(items)) return;
    const bounds = boundsOfItems(items);
    // Moving a fitted camera would stop it from following the drawing as it grows.
    if (camera.fitted && camera.shows(bounds)) return;
    if (camera.scaleToFit(bounds) >= scaleOf(camera)) camera.centreOn(boxOf(bounds));
    else if (!overlap(clearViewOf(camera), bounds)) camera.centreOn(boxOf(boundsOfItem(items[0])));
  }

  /** Pans and zooms, so that all of them are in sight, and can be read if there is room for that. */
  zoomTo(items: readonly Item[]): void {
    if (items.length === 0) return;
    const { camera } = this;
    const bounds = boundsOfItems(items);
    const present = scaleOf(camera);
    const wanted = present < ILLEGIBLE_SCALE ? LEGIBLE_SCALE : present;
    const scaleFor = (shown: Bounds): number => Math.min(wanted, camera.scaleToFit(shown));
    if (scaleFor(bounds) <= 1.5 * present && this.isInSight(items)) return;
    const { size } = camera;
    const aim = {
      ...boxOf(bounds),
      width: size.width / scaleFor(bounds),
      height: size.height / scaleFor(bounds),
    };
    if (this.isUnderMinimap(items, aim)) {
      const share = this.minimap.corner.height / size.height;
      bounds.bottom += ((bounds.bottom - bounds.top) * share) / Math.max(0.3, 1 - share);
    }
    camera.centreOn(boxOf(bounds), { scale: scaleFor(bounds) });
  }

  private isInSight(items: readonly Item[]): boolean {
    const { camera } = this;
    return contains(clearViewOf(camera), boundsOfItems(items)) && !this.isUnderMinimap(items, camera.aim);
  }

  /** Whether it would hide a node while the panel showed that part of the drawing. */
  private isUnderMinimap(items: readonly Item[], aim: Box): boolean {
    const { camera, minimap } = this;
    const view = boundsOf(aim);
    if (!minimap.showsWith(view)) return false;
    const { width, height } = minimap.corner;
    const scale = camera.size.width / aim.width;
    const [left, top] = [view.right - width / scale, view.bottom - height / scale];
    return items.some((item) => item.kind === 'node' && item.data.x > left && item.data.y > top);
  }
}

function scaleOf({ size, aim }: Camera): number {
  return size.width / aim.width;
}

/** A fitted drawing lies within it. */
function clearViewOf(camera: Camera): Bounds {
  const covered = Math.min(COVERED_PIXELS, camera.size.height / 13) / scaleOf(camera);
  return boundsOf({ ...camera.aim, height: camera.aim.height - 2 * covered });
}

function boundsOfItems(items: readonly Item[]): Bounds {
  const bounds = emptyBounds();
  for (const { data } of items) extendByDrawn(bounds, data);
  return bounds;
}
