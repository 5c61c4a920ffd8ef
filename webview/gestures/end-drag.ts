import type { EdgeEnd } from '../../src/model/edit';
import { boundsOf, type Point } from '../../src/model/geometry';
import type { Preview } from '../preview';
import { hitTest } from '../scene/hit';
import { isNode, lineOf, type EdgeItem, type NodeItem } from '../scene/item';
import { portAt, portsOf, type PortSpot } from '../scene/ports';
import { REACH, type Drag } from './drags';

/** Takes one end of an edge to another node, or to a port. A drop on nothing changes nothing. */
export function endDrag(preview: Preview, { edge, end }: { edge: EdgeItem; end: EdgeEnd }): Drag {
  const { scene, camera, overlay } = preview;
  const line = lineOf(edge.data);
  const anchor = end === 'source' ? line[line.length - 1] : line[0];
  let [target, chosen]: [NodeItem?, PortSpot?] = [];
  return {
    move(to) {
      // Half of a side's mark lies outside its node.
      const isAtChosen = chosen && Math.hypot(chosen.x - to.x, chosen.y - to.y) <= REACH / camera.scale;
      target = nodeAt(preview, to) ?? (isAtChosen ? target : undefined);
      const ports = target ? portsOf(target.data, preview.state?.editFacts?.hasSidePorts ?? false) : [];
      // On a small node the sides must leave its middle free.
      const reach = Math.min(
        REACH / camera.scale,
        Math.min(target?.data.width ?? 0, target?.data.height ?? 0) / 4,
      );
      chosen = portAt(ports, to, reach);
      const tip = chosen ?? to;
      overlay.showFeedback({
        arrow: end === 'source' ? [tip, anchor] : [anchor, tip],
        target,
        ports,
        port: chosen,
      });
    },
    drop() {
      if (target && scene.has(target))
        preview.editSource({
          kind: 'reconnect',
          edge: edge.data.id,
          end,
          node: target.data.id,
          port: chosen?.port,
        });
    },
    cancel() {},
  };
}

/** Edges do not count here, since they crowd the very sides at which one aims. A group is taken by its frame. */
function nodeAt({ scene, camera }: Preview, point: Point): NodeItem | undefined {
  const reach = REACH / camera.scale;
  const hit = hitTest(scene, point, reach);
  if (hit?.part === 'node') return hit.item;
  const near = scene.within(boundsOf({ ...point, width: 0, height: 0 }, reach)).filter(isNode);
  return (
    near.find(({ data }) => !data.group && !data.support) ?? (hit?.part === 'frame' ? hit.item : undefined)
  );
}
