// A title slides aside for edges when it is drawn, so an edge harms it only by taking its last clear place.
import { boundsOf, segmentHitsBox, type Point } from '../../model/geometry';
import { GROUP_LABEL_MARGIN } from '../../render/interior';
import { nearestClear, stretchWithin, type Track } from '../../render/titles';
import type { Obstacles } from '../1-obstacles/obstacles';
import type { SegmentIndex } from '../1-obstacles/segment-index';

/** The group's title as an obstacle, unless the file has fixed its place. */
export function slidingTitleOf(obstacles: Obstacles, group: number): number | undefined {
  return obstacles.diagram.nodes[group].spec.look.labelAlign === undefined
    ? obstacles.titleAt(group)
    : undefined;
}

/** The line must not be among the indexed ones. */
export function leavesTitleRoom(
  obstacles: Obstacles,
  lines: SegmentIndex,
  group: number,
  title: number,
  line: readonly Point[],
): boolean {
  const [{ spec, x, width }, box] = [obstacles.diagram.nodes[group], obstacles.shapes[title]];
  const strip = { ...box, width: Math.max(box.width, width - 2 * GROUP_LABEL_MARGIN.x) };
  const track: Track = { ...boundsOf(strip), group: { id: spec.id, x }, halfWidth: box.width / 2, taken: [] };
  line.forEach((point, i) => {
    if (i > 0 && segmentHitsBox(line[i - 1], point, strip))
      track.taken.push(stretchWithin(track, line[i - 1], point));
  });
  if (track.taken.length === 0) return true;
  lines.someThrough(strip, 0, ({ a, b }) => {
    track.taken.push(stretchWithin(track, a, b));
    return false;
  });
  return nearestClear(track) !== undefined;
}
