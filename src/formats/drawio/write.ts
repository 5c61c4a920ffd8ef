// A drawing as an uncompressed draw.io file, in which edges are attached to their nodes and members lie in their groups.
import {
  EDGE_LABEL_SLOTS,
  routeOf,
  type Drawing,
  type DrawnEdge,
  type DrawnLabel,
  type DrawnNode,
} from '../../model/drawing';
import { boundsOf, type Box, type Point } from '../../model/geometry';
import type { Interactive } from '../../model/label';
import { flatten, nearestStation, polylineLength } from '../../model/route';
import { classifyLink } from '../../render/links';
import { bandsOf } from '../../render/paint';
import { Palette } from '../../render/palette';
import { formatNumber } from '../../render/path';
import { sheetOf } from '../../render/scene';
import { escapeXml } from '../../render/svg';
import { LIGHT } from '../../render/theme';
import { htmlOf } from './label';
import { edgeStyle, fontStyle, nodeStyle, solid, writeStyle, type Style } from './style';

const LAYER = '1';
/** Draw.io smooths a curve through its waypoints, and few of them are easier to edit. */
const CURVE_TOLERANCE = 1.5;
const TEXT: Style = { fillColor: 'none', strokeColor: 'none', connectable: 0 };

type Fields = Record<string, string | number | undefined>;

interface Cell extends Interactive {
  id: string;
  value?: string;
  style: Style;
  fields: Fields;
  geometry: string;
}

export function writeDrawio(name: string, drawing: Drawing): string {
  const [background] = bandsOf(drawing.look?.background);
  const model = { grid: 0, page: 0, math: 0, background: background && solid(background.color) };
  const cells = [tag('mxCell', { id: 0 }), tag('mxCell', { id: LAYER, parent: 0 })];
  return `<?xml version="1.0" encoding="UTF-8"?>
<mxfile host="Graphwright">
<diagram id="graph" name="${escapeXml(name || 'Graph')}">
${tag('mxGraphModel', model, `<root>\n${[...cells, ...new Cells(drawing).all().map(writeCell)].join('\n')}\n</root>`)}
</diagram>
</mxfile>
`;
}

/** Cells have ids of their own, since the user's may be `0`, `1` or a name that every object has. */
class Cells {
  private readonly nodes: Map<string | undefined, { node: DrawnNode; id: string }>;
  private readonly palette: Palette;
  private readonly sheet: Box;

  constructor(private readonly drawing: Drawing) {
    this.nodes = new Map(drawing.nodes.map((node, index) => [node.id, { node, id: `n${index}` }]));
    this.palette = new Palette(drawing, LIGHT);
    this.sheet = sheetOf(drawing);
  }

  all(): Cell[] {
    const { nodes, edges, label } = this.drawing;
    return [
      ...nodes.flatMap((node, index) => this.node(node, `n${index}`)),
      ...edges.flatMap((edge, index) => (edge.invisible ? [] : this.edge(edge, `e${index}`))),
      ...(label ? [this.text(label, 'title', LAYER, boxGeometry(label, this.sheet))] : []),
    ];
  }

  private node(node: DrawnNode, id: string): Cell[] {
    const { content, outsideLabel, invisible } = node;
    const group = this.nodes.get(node.parent);
    const isRecord = !node.group && content?.kind === 'record';
    const html = htmlOf(node);
    const style = { ...nodeStyle(node, this.palette), html: Number(html !== undefined) };
    const cell: Cell = {
      ...node.look,
      id,
      value: invisible || node.shape === 'point' ? '' : (html ?? node.label),
      style: { ...style, ...(isRecord && { overflow: 'fill' }), ...(invisible && TEXT) },
      fields: { vertex: 1, parent: group?.id ?? LAYER },
      geometry: boxGeometry(node, group?.node ?? this.sheet),
    };
    if (!outsideLabel || invisible) return [cell];
    return [cell, this.text(outsideLabel, `${id}-label`, id, boxGeometry(outsideLabel, node))];
  }

  private edge(edge: DrawnEdge, id: string): Cell[] {
    const [source, target] = [edge.source, edge.target].map((end) => this.nodes.get(end));
    const line = flatten(routeOf(edge), CURVE_TOLERANCE);
    const { left, top } = boundsOf(this.sheet);
    const waypoints = line.slice(1, -1).map(({ x, y }) => tag('mxPoint', { x: x - left, y: y - top }));
    const style = {
      edgeStyle:
        this.drawing.edgeStyle === 'orthogonal' && isRectilinear(line) ? 'orthogonalEdgeStyle' : 'none',
      curved: Number(edge.curve === 'bezier'),
      rounded: 0,
      ...edgeStyle(edge, this.palette),
      ...(source && attachment('exit', line[0], source.node)),
      ...(target && attachment('entry', line[line.length - 1], target.node)),
    };
    const [main, ...others] = EDGE_LABEL_SLOTS.map((slot) => edge[slot]);
    const course = waypoints.length > 0 ? tag('Array', { as: 'points' }, waypoints.join('')) : '';
    const geometry = labelGeometry(main, line, course);
    const own = main && this.text(main, id, LAYER, geometry);
    const fields = { edge: 1, parent: LAYER, source: source?.id, target: target?.id };
    return [
      {
        ...edge.look,
        id,
        value: own?.value,
        style: { ...(main && this.textStyle(main)), ...style },
        fields,
        geometry,
      },
      ...others.flatMap((label, i) =>
        label ? this.text(label, `${id}-${i}`, id, labelGeometry(label, line)) : [],
      ),
    ];
  }

  private text(label: DrawnLabel, id: string, parent: string, geometry: string): Cell {
    const value = htmlOf(label) ?? label.text;
    return {
      id,
      value,
      style: { ...TEXT, ...this.textStyle(label) },
      fields: { vertex: 1, parent },
      geometry,
    };
  }

  private textStyle(label: DrawnLabel): Style {
    const color = this.palette.ink('text', label.font?.color, this.palette.at(label));
    const html = Number(htmlOf(label) !== undefined);
    return { ...fontStyle(label.font, color), html, labelBackgroundColor: 'none' };
  }
}

function isRectilinear(line: readonly Point[]): boolean {
  return line
    .slice(1)
    .every(({ x, y }, i) => Math.min(Math.abs(x - line[i].x), Math.abs(y - line[i].y)) < 0.1);
}

/** The end as a share of the node's box, so that it goes along when the node is moved or resized. */
function attachment(end: 'exit' | 'entry', point: Point, node: Box): Style {
  const share = (offset: number, side: number): number => Number((0.5 + offset / (side || 1)).toFixed(4));
  return {
    [`${end}X`]: share(point.x - node.x, node.width),
    [`${end}Y`]: share(point.y - node.y, node.height),
    [`${end}Perimeter`]: 0,
  };
}

function boxGeometry(box: Box, parent: Box): string {
  const [own, outer] = [boundsOf(box), boundsOf(parent)];
  const { width, height } = box;
  return tag('mxGeometry', {
    x: own.left - outer.left,
    y: own.top - outer.top,
    width,
    height,
    as: 'geometry',
  });
}

/** Its `x` runs from -1 at the source to 1 at the target. */
function labelGeometry(label: DrawnLabel | undefined, line: readonly Point[], course: string = ''): string {
  if (!label) return tag('mxGeometry', { relative: 1, as: 'geometry' }, course);
  const { point, along } = nearestStation(line, label);
  const x = ((2 * along) / (polylineLength(line) || 1) - 1).toFixed(4);
  const offset = tag('mxPoint', { x: label.x - point.x, y: label.y - point.y, as: 'offset' });
  return tag('mxGeometry', { x, relative: 1, as: 'geometry' }, offset + course);
}

function writeCell({ id, value = '', style, fields, geometry, tooltip, link }: Cell): string {
  const own = { style: writeStyle(style), ...fields };
  // Draw.io shows a tooltip as HTML.
  const extras = { tooltip: tooltip && escapeXml(tooltip), link: link && classifyLink(link)?.url };
  if (!extras.tooltip && !extras.link) return tag('mxCell', { id, value, ...own }, geometry);
  return tag('UserObject', { id, label: value, ...extras }, tag('mxCell', own, geometry));
}

function tag(name: string, fields: Fields, content: string = ''): string {
  const attributes = Object.entries(fields).map(([key, value]) =>
    value === undefined
      ? ''
      : ` ${key}="${typeof value === 'number' ? formatNumber(value) : escapeXml(value)}"`,
  );
  return `<${name}${attributes.join('')}${content === '' ? '/>' : `>${content}</${name}>`}`;
}
