// Moves the camera to items, no farther than it has to.
import { boundsOf, boxOf, emptyBounds, type Bounds } from '../../src/model/geometry';
import type { Camera } from '../picture/camera';
import { contains, overlap } from '../picture/regions';
import { extendByDrawn, type Item } from '../scene/item';

/** Below the first scale labels cannot be read, and the camera goes to the second. */
const ILLEGIBLE_SCALE = 0.45;
const LEGIBLE_SCALE = 0.9;
/** At the top and the foot of the panel, bars may lie over the picture. */
const COVERED_PIXELS = 52;

/** Pans. What is too large for the panel is in sight once a part of it is. */
export function panTo(camera: Camera, items: readonly Item[]): void {
  const bounds = boundsOfItems(items);
  if (items.length === 0 || contains(clearViewOf(camera), bounds)) return;
  const fits = camera.scaleToFit(bounds) >= scaleOf(camera);
  if (fits) camera.centreOn(boxOf(bounds));
  else if (!overlap(clearViewOf(camera), bounds)) camera.centreOn(boxOf(boundsOfItems(items.slice(0, 1))));
}

/** Pans and zooms, so that all of them are in sight, and can be read if there is room for that. */
export function zoomTo(camera: Camera, items: readonly Item[]): void {
  if (items.length === 0) return;
  const bounds = boundsOfItems(items);
  const present = scaleOf(camera);
  const scale = Math.min(present < ILLEGIBLE_SCALE ? LEGIBLE_SCALE : present, camera.scaleToFit(bounds));
  if (scale > 1.5 * present || !contains(clearViewOf(camera), bounds))
    camera.centreOn(boxOf(bounds), { scale });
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
