import type { DiagramNode } from '../../model/diagram';
import type { Box, Size } from '../../model/geometry';
import type { Label } from '../../model/label';
import { GROUP_LABEL_MARGIN } from '../../render/interior';
import { measureLabel } from '../../render/measure';

const sizes = new WeakMap<Label, Size>();

/** Where a group's own label is drawn, if it has one. */
export function titleOf(group: DiagramNode): Box | undefined {
  const { label, look, invisible } = group.spec;
  if (group.children.length === 0 || invisible) return undefined;
  const size = sizes.get(label) ?? measureLabel(label);
  sizes.set(label, size);
  if (size.width === 0 || size.height === 0) return undefined;
  const reachX = Math.max(0, (group.width - size.width) / 2 - GROUP_LABEL_MARGIN.x);
  const reachY = Math.max(0, (group.height - size.height) / 2 - GROUP_LABEL_MARGIN.y);
  return {
    x: group.x + { left: -reachX, center: 0, right: reachX }[look.labelAlign ?? 'center'],
    y: group.y + (look.labelVerticalAlign === 'bottom' ? reachY : -reachY),
    width: size.width,
    height: size.height,
  };
}
