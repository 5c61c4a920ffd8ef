// Pins and rules, marked as the editor marks them.
import type { Drawing } from '../../src/model/drawing';
import type { Point } from '../../src/model/geometry';
import { shapeOfRule } from '../../webview/scene/rules';
import { nodeOf } from './examples';
import { element, line, moved, RULE } from './figure';

const PIN = 'M-2.5 -5h5v4l2 2.5h-3.9v4h-1.2v-4h-3.9l2 -2.5z';
const POINTER = 'M0 0v19l4.6 -4.2l3.2 7.2l3.2 -1.4l-3.2 -7h6.2z';

export function ruleMarks(drawing: Drawing): string {
  const lines = (drawing.constraints ?? []).flatMap((rule) => {
    const boxes = rule.nodes.map((id) => nodeOf(drawing, id));
    return shapeOfRule(rule, boxes).lines.map((points) =>
      line(points, RULE, rule.kind === 'distribute' ? undefined : '4 4'),
    );
  });
  const badge = element('circle', { r: 9, fill: RULE }) + element('path', { d: PIN, fill: '#fff' });
  const pins = drawing.nodes
    .filter(({ pinned }) => pinned)
    .map(({ x, y, width, height }) => moved(badge, x + width / 2, y - height / 2));
  return [...lines, ...pins].join('');
}

export function pointer({ x, y }: Point): string {
  return moved(element('path', { d: POINTER, fill: '#fff', stroke: '#1b2330', 'stroke-width': 1.2 }), x, y);
}
