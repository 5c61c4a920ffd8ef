import type { DrawnEdge, DrawnNode } from '../../src/model/drawing';
import { equal } from '../../src/model/equal';
import { clamp } from '../../src/model/geometry';
import { edgeMarks, nodeMarks, type Palette } from '../../src/render/scene';
import { isGroup, type Item } from '../scene/item';
import { FOUND_COLOR, haloOf, type Emphasis } from './emphasis';
import { paintMarks } from './paint-marks';

/** From this many pixels to a point, labels begin to be legible and arrowheads to show. */
const DETAIL_SCALE = 0.3;
/** Among more edges than this, arrowheads and dashes are lost anyway. */
const MOST_DETAILED_EDGES = 6000;
const LEAST_NODE_PIXELS = 1.5;
/** A smaller node is a dot of one colour. */
const OUTLINED_PIXELS = 5;
const ROUND_PIXELS = 2.5;
/** What stands out must be seen from any distance. */
const FOUND_PIXELS = 6;
const WIDEST_LINE_PIXELS = 0.99;
const ROUND_SHAPES = /circle|ellipse|oval|egg|point/;

export interface PaintOptions {
  /** Pixels of the canvas to a point. */
  scale: number;
  palette: Palette;
  emphasis?: Emphasis;
  /** The least size on screen of a match. */
  foundPixels?: number;
}

interface NodeColors {
  node: DrawnNode;
  inside: string;
  outline: string;
}

/** Paints items on a canvas, with as much detail as can be seen at its scale. */
export class Painter {
  private readonly palette: Palette;
  private readonly scale: number;
  private readonly emphasis: Emphasis | undefined;
  private readonly foundPixels: number;
  private readonly detailedEdges: boolean;
  /** In pixels. Fainter lines let the denser parts of a tangle show. */
  private readonly hairline: number;
  private last: NodeColors | undefined;

  constructor(
    private readonly context: CanvasRenderingContext2D,
    { palette, scale, emphasis, foundPixels = FOUND_PIXELS }: PaintOptions,
    edgeCount: number,
  ) {
    this.palette = palette;
    this.scale = scale;
    this.emphasis = emphasis;
    this.foundPixels = foundPixels * devicePixelRatio;
    this.detailedEdges = scale >= DETAIL_SCALE && edgeCount <= MOST_DETAILED_EDGES;
    this.hairline = clamp(40 / Math.sqrt(edgeCount), 0.2, 0.6);
  }

  paint(item: Item): void {
    const { context, palette, scale, emphasis } = this;
    const isLit = emphasis?.lit.has(item) ?? false;
    if (emphasis) context.globalAlpha = isLit || isGroup(item) ? 1 : emphasis.dim;
    if (emphasis?.found.has(item)) {
      if (scale < DETAIL_SCALE && !isGroup(item)) return this.plainFound(item);
      paintMarks(context, [haloOf(item.data)], scale);
    }
    if (item.kind === 'edge') {
      if (this.detailedEdges) paintMarks(context, edgeMarks(item.data, palette), scale);
      else this.plainEdge(item.data, isLit ? WIDEST_LINE_PIXELS : this.hairline);
    } else if (scale >= DETAIL_SCALE || Math.min(item.data.width, item.data.height) * scale >= 24) {
      paintMarks(context, nodeMarks(item.data, palette), scale);
    } else
      this.plainNode(
        item.data,
        isLit ? Math.max(LEAST_NODE_PIXELS, this.foundPixels / 2) : LEAST_NODE_PIXELS,
      );
  }

  private plainFound(item: Item): void {
    if (item.kind === 'edge') return this.plainEdge(item.data, WIDEST_LINE_PIXELS, FOUND_COLOR);
    const { x, y, width, height } = item.data;
    const [across, down] = [width, height].map((side) => Math.max(side, this.foundPixels / this.scale));
    this.context.fillStyle = FOUND_COLOR;
    this.context.fillRect(x - across / 2, y - down / 2, across, down);
  }

  private plainEdge({ points, curve, look }: DrawnEdge, leastPixels: number, color?: string): void {
    const { context, palette, scale } = this;
    if (points.length < 2) return;
    context.beginPath();
    context.moveTo(...points[0]);
    if (curve === 'polyline') for (let i = 1; i < points.length; i++) context.lineTo(...points[i]);
    else
      for (let i = 1; i + 2 < points.length; i += 3)
        context.bezierCurveTo(...points[i], ...points[i + 1], ...points[i + 2]);
    context.strokeStyle =
      color ?? palette.ink('edge', look?.colors?.[0]?.color ?? look?.stroke, palette.page);
    // A line of a pixel or less is painted many times faster than a wider one.
    context.lineWidth = clamp((look?.strokeWidth ?? 1) * scale, leastPixels, WIDEST_LINE_PIXELS) / scale;
    context.stroke();
  }

  private plainNode(node: DrawnNode, leastPixels: number): void {
    const { context, palette, scale } = this;
    const width = Math.max(node.width, leastPixels / scale);
    const height = Math.max(node.height, leastPixels / scale);
    const { inside, outline } = this.colorsOf(node);
    const pixels = Math.min(width, height) * scale;
    const isDot = !node.group && pixels < OUTLINED_PIXELS;
    context.fillStyle = isDot && (!node.look?.fill || inside === palette.page.shown) ? outline : inside;
    context.beginPath();
    if (!node.group && pixels >= ROUND_PIXELS && ROUND_SHAPES.test(node.shape)) {
      context.ellipse(node.x, node.y, width / 2, height / 2, 0, 0, 2 * Math.PI);
    } else context.rect(node.x - width / 2, node.y - height / 2, width, height);
    context.fill();
    if (isDot) return;
    context.strokeStyle = outline;
    context.lineWidth = 0.8 / scale;
    context.stroke();
  }

  /** Most nodes look like the one before, and mixing their colours again would take longer than painting them. */
  private colorsOf(node: DrawnNode): NodeColors {
    const { palette, last } = this;
    if (
      last &&
      last.node.parent === node.parent &&
      last.node.group === node.group &&
      equal(last.node.look, node.look)
    )
      return last;
    const inside = palette.inside(node).shown;
    const outline = palette.ink(node.group ? 'group' : 'outline', node.look?.stroke, palette.behind(node));
    return (this.last = { node, inside, outline });
  }
}
