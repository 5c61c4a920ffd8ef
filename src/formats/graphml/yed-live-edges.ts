import { between, distance, type Point } from '../../model/geometry';
import type { GraphEdge, GraphNode } from '../../model/graph';
import { measureLabel } from '../../render/measure';
import { curveControlledBy } from '../curves';
import { toNumber } from '../values';
import { attributesOf, type XmlElement } from './xml';
import { courseOf, putArrows, visibleEnds, type Ends } from './yed-edges';
import { putEdgeLabels, toLabel, type YedLabel } from './yed-labels';
import { typeOf, type LiveDocument, type LiveValue } from './yed-live-values';

const ARROWS: ReadonlyMap<string, string> = new Map([
  ['none', 'none'],
  ['triangle', 'normal'],
  ['default', 'vee'],
  ['stealth', 'vee'],
  ['simple', 'vee'],
  ['open', 'vee'],
  ['short', 'vee'],
  ['diamond', 'diamond'],
  ['kite', 'diamond'],
  ['circle', 'dot'],
  ['ellipse', 'dot'],
  ['cross', 'tee'],
]);

export interface LiveEdge {
  element: XmlElement;
  ends: Ends;
  endElements: readonly (XmlElement | undefined)[];
}

export function styleLiveEdge(
  edge: GraphEdge,
  { element, ends, endElements }: LiveEdge,
  live: LiveDocument,
): void {
  const { sourceport, targetport } = attributesOf(element);
  const ports = [sourceport, targetport].map((name, end) =>
    portOffset(live.port(endElements[end], name), ends[end], live),
  );
  const bends = live
    .items(live.data(element, 'EdgeGeometry'))
    .flatMap((bend) => live.point(bend, 'Location') ?? []);
  const points = courseOf(ends, ports, bends);
  const style = live.data(element, 'EdgeStyle');
  if (points)
    edge.route = typeOf(style).startsWith('Bezier')
      ? curveControlledBy(points)
      : { curve: 'polyline', points };
  Object.assign(edge.look, live.pen(live.get(style, 'stroke')));
  if (style)
    putArrows(
      edge,
      ['sourceArrow', 'targetArrow'].map((end) => arrowOf(live.get(style, end), live)),
    );
  const visible = points && visibleEnds(points, ends);
  const line = visible && [visible[0], ...bends, visible[1]];
  const labels = live.items(live.data(element, 'EdgeLabels')).flatMap((item) => {
    const label = live.label(item);
    return label
      ? [{ ...label, centre: line && labelCentre(label, live.labelParameter(item), line, live) }]
      : [];
  });
  putEdgeLabels(edge, labels, visible);
}

function portOffset(
  port: XmlElement | undefined,
  { width = 0, height = 0 }: GraphNode,
  live: LiveDocument,
): Point {
  const parameter = live.data(port, 'PortLocationParameter');
  const ratio = live.point(parameter, 'Ratio') ?? { x: 0.5, y: 0.5 };
  const offset = live.point(parameter, 'Offset') ?? { x: 0, y: 0 };
  return { x: (ratio.x - 0.5) * width + offset.x, y: (ratio.y - 0.5) * height + offset.y };
}

function arrowOf(arrow: LiveValue, live: LiveDocument): string {
  const type =
    typeof arrow === 'object' ? (live.text(arrow, 'type') ?? 'default') : (arrow?.split('.').pop() ?? 'none');
  const name = ARROWS.get(type.toLowerCase()) ?? 'normal';
  const isHollow = live.color(live.get(arrow, 'fill')) === '#ffffff' && /^(normal|diamond|dot)$/.test(name);
  return isHollow ? `o${name}` : name;
}

/** Beside a point of one segment, or for the free model, of the line from end to end. Other models are left to us. */
function labelCentre(
  label: YedLabel,
  parameter: LiveValue,
  line: readonly Point[],
  live: LiveDocument,
): Point | undefined {
  const number = (name: string): number | undefined => toNumber(live.text(parameter, name));
  const isFree = typeOf(parameter).startsWith('FreeEdge');
  if (!isFree && !/^(SmartEdge|EdgeSegment)/.test(typeOf(parameter))) return undefined;
  const index = number('SegmentIndex') ?? 0;
  const at = index < 0 ? line.length - 1 + index : index;
  const [from, to] = isFree ? [line[0], line[line.length - 1]] : [line[at], line[at + 1]];
  if (!from || !to || distance(from, to) === 0) return undefined;
  const length = distance(from, to);
  const normal = { x: (to.y - from.y) / length, y: (from.x - to.x) / length };
  const ratio = number('Ratio') ?? number('SegmentRatio') ?? 0.5;
  // Past the ends, the ratio is a distance.
  const anchor = between(from, to, ratio < 0 ? ratio / length : ratio > 1 ? 1 + (ratio - 1) / length : ratio);
  const { width, height } = measureLabel(toLabel([label]));
  const gap = number('Distance') ?? 0;
  const away = isFree
    ? -gap
    : gap + (Math.sign(gap) * (Math.abs(normal.x) * width + Math.abs(normal.y) * height)) / 2;
  return { x: anchor.x + normal.x * away, y: anchor.y + normal.y * away };
}
