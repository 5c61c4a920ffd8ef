import type { Size } from '../model/geometry';
import type { Scene } from './scene';

/** By how much an export is scaled to the size that the file asks for. */
export function zoomOf({ sheet, look }: Pick<Scene, 'sheet' | 'look'>): number {
  const { size, fillsSize } = look?.sheet ?? {};
  if (!size) return 1;
  const fit = Math.min(size.width / sheet.width, size.height / sheet.height);
  return fillsSize ? fit : Math.min(1, fit);
}

/** The size of an export in points, once it is scaled and turned. */
export function exportSizeOf(scene: Pick<Scene, 'sheet' | 'look'>): Size {
  const zoom = zoomOf(scene);
  const [width, height] = [scene.sheet.width * zoom, scene.sheet.height * zoom];
  return scene.look?.sheet?.turned ? { width: height, height: width } : { width, height };
}
