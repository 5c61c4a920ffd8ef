import { select, type Selection } from 'd3-selection';
import { boundsOf, boxOf, emptyBounds, extendByBox, type Box, type Point } from '../../src/model/geometry';
import { exitPoint } from '../../src/model/outline';
import type { Guide } from '../gestures/snap';
import { labelsOf, lineOf, type Item, type NodeItem } from '../scene/item';
import { shapeOfRule, type RuleShape } from '../scene/rules';
import { drawControls, SELECTION_GAP, type OverlayContext } from './controls';

/** What a drag draws while it lasts. */
export interface DragFeedback {
  guides?: Guide[];
  marquee?: Box;
  link?: { source: NodeItem; target?: NodeItem; to: Point };
  /** An edge whose end is dragged, the node under the pointer, its ports, and the one that a drop would take. */
  arrow?: [tail: Point, tip: Point];
  target?: NodeItem;
  ports?: Box[];
  port?: Box;
  /** The group that a drop would join. */
  group?: NodeItem;
  /** A line at the foot of the picture. */
  hint?: string;
}

/** A larger selection is shown by one rectangle round it all. */
const MOST_OUTLINES = 2000;

/** From farther than this, a soft glow would be lost among the nodes. */
const FAR_SCALE = 0.3;

const PARTS = [
  'target-group',
  'rules',
  'at-cursor',
  'hovered',
  'selected-edges',
  'selected',
  'guides',
  'marquee',
  'link',
  'ports',
  'chosen-port',
] as const;

/** What lies over the picture at a constant size on screen: the selection, rules, guides and handles. */
export class Overlay {
  private readonly paths: Selection<SVGPathElement, (typeof PARTS)[number], SVGSVGElement, unknown>;
  private readonly controls: Selection<HTMLDivElement, unknown, null, undefined>;
  private readonly hint: Selection<HTMLDivElement, unknown, null, undefined>;
  private hovered: Item | undefined;
  private atCursor: readonly Item[] = [];
  private feedback: DragFeedback = {};

  constructor(
    stage: HTMLElement,
    private readonly view: OverlayContext,
  ) {
    const svg = select(stage).append('svg').attr('class', 'overlay').attr('aria-hidden', true);
    this.paths = svg.selectAll<SVGPathElement, never>('path').data(PARTS).join('path').attr('class', String);
    this.controls = select(stage).append('div').attr('class', 'controls');
    this.hint = select(stage).append('div').attr('class', 'drag-hint');
    view.picture.drawn.listen(() => this.draw());
  }

  hover(item: Item | undefined): void {
    if (item === this.hovered) return;
    this.hovered = item;
    this.view.picture.requestFrame();
  }

  /** Shows what the cursor in the text is at. */
  pointOut(items: readonly Item[]): void {
    if (items.length === 0 && this.atCursor.length === 0) return;
    this.atCursor = items;
    this.view.picture.requestFrame();
  }

  showFeedback(sketch: DragFeedback): void {
    this.feedback = sketch;
    this.hovered = sketch.link?.target ?? sketch.target;
    this.hint.text(sketch.hint ?? '');
    this.view.picture.requestFrame();
  }

  private draw(): void {
    const { scene, selection, camera } = this.view;
    const { guides = [], marquee, link, arrow, ports = [], port, group } = this.feedback;
    const hovered = this.hovered && scene.has(this.hovered) && !selection.has(this.hovered) && this.hovered;
    const rules = this.ruleShapes();
    const data = {
      rules: rules.flatMap((shape) => shape?.lines.map(linePath) ?? []),
      'at-cursor': this.atCursor.map((item) => this.outline(item)),
      hovered: hovered ? [this.outline(hovered)] : [],
      'selected-edges': selection.edges.map((edge) => this.outline(edge)),
      selected: this.nodeOutlines(),
      guides: guides.map((guide) => this.linePath(guide)),
      marquee: marquee ? [boxPath(camera.boxToScreen(marquee), 0, 0)] : [],
      link: link ? [this.linkPath(link)] : arrow ? [this.arrowPath(arrow)] : [],
      'target-group': group ? [boxPath(camera.boxToScreen(group.shown), 1)] : [],
      ports: ports.filter(({ width }) => width === 0).map((side) => boxPath(camera.boxToScreen(side), 3)),
      'chosen-port': port
        ? [
            port.width === 0
              ? boxPath(camera.boxToScreen(port), 6, 6)
              : boxPath(camera.boxToScreen(port), 0, 0),
          ]
        : [],
    };
    this.paths.attr('d', (part) => data[part].join(''));
    this.paths.classed('far', camera.scale < FAR_SCALE);
    drawControls(this.controls, this.view, rules);
  }

  private ruleShapes(): (RuleShape | undefined)[] {
    const { scene, camera } = this.view;
    return scene.constraints.map((rule) => {
      const boxes = rule.nodes.flatMap((id) => scene.nodes.get(id)?.shown ?? []);
      if (boxes.length < 2) return undefined;
      return shapeOfRule(
        rule,
        boxes.map((box) => camera.boxToScreen(box)),
      );
    });
  }

  private nodeOutlines(): string[] {
    const { selection, camera } = this.view;
    const { nodes } = selection;
    if (nodes.length <= MOST_OUTLINES) return nodes.map((node) => this.outline(node));
    const bounds = emptyBounds();
    for (const node of nodes) extendByBox(bounds, node.shown);
    return [boxPath(camera.boxToScreen(boxOf(bounds)), SELECTION_GAP)];
  }

  private outline(item: Item): string {
    const { camera } = this.view;
    if (item.kind === 'node') return boxPath(camera.boxToScreen(item.shown), SELECTION_GAP);
    const underlines = labelsOf(item.shown).map((label) => {
      const { left, right, bottom: y } = boundsOf(label);
      return this.linePath([left, right].map((x) => ({ x, y })));
    });
    return this.linePath(lineOf(item.shown)) + underlines.join('');
  }

  private linkPath({ source, target, to }: NonNullable<DragFeedback['link']>): string {
    if (target === source) return '';
    const rim = (node: NodeItem, towards: Point): Point =>
      exitPoint({ ...node.shown, outline: { kind: 'box' } }, node.shown, towards);
    return this.arrowPath([rim(source, target?.shown ?? to), target ? rim(target, source.shown) : to]);
  }

  private arrowPath(ends: readonly Point[]): string {
    const [tail, tip] = ends.map((end) => this.view.camera.toScreen(end));
    const heading = Math.atan2(tail.y - tip.y, tail.x - tip.x);
    const barb = (turn: number): Point => ({
      x: tip.x + 9 * Math.cos(heading + turn),
      y: tip.y + 9 * Math.sin(heading + turn),
    });
    return linePath([tail, tip]) + linePath([barb(-0.45), tip, barb(0.45)]);
  }

  private linePath(line: readonly Point[]): string {
    return linePath(line.map((point) => this.view.camera.toScreen(point)));
  }
}

function linePath(line: readonly Point[]): string {
  return line.map(({ x, y }, i) => `${i === 0 ? 'M' : 'L'}${x.toFixed(1)} ${y.toFixed(1)}`).join('');
}

function boxPath(box: Box, margin: number, radius: number = 3): string {
  const { left, top, right, bottom } = boundsOf(box, margin);
  const corner = (x: number, y: number): string => `A${radius} ${radius} 0 0 1 ${x} ${y}`;
  return (
    `M${left + radius} ${top}H${right - radius}${corner(right, top + radius)}` +
    `V${bottom - radius}${corner(right - radius, bottom)}H${left + radius}${corner(left, bottom - radius)}` +
    `V${top + radius}${corner(left + radius, top)}Z`
  );
}
