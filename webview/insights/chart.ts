// The frame that both charts share: a size that follows the panel, and two axes.
import { select, type Selection } from 'd3-selection';
import { element } from '../ui/dom';

export type Layer = Selection<SVGSVGElement, unknown, null, undefined>;

export interface Axis {
  title: string;
  ticks: number[];
  /** Ticks without a number. */
  minorTicks: number[];
  /** From 0 at the origin to 1 at the far end. */
  share(value: number): number;
}

export interface Plot {
  /** What a screen reader says of it. */
  description: string;
  x: Axis;
  y: Axis;
  draw(layer: Layer, x: (value: number) => number, y: (value: number) => number): void;
}

const MARGIN = { top: 26, right: 24, bottom: 42, left: 60 };

export class Chart {
  readonly element: HTMLElement = element('div', 'chart');
  private plot?: Plot;

  constructor() {
    new ResizeObserver(() => this.paint()).observe(this.element);
  }

  show(plot: Plot | undefined): void {
    this.plot = plot;
    this.element.hidden = !plot;
    this.paint();
  }

  private paint(): void {
    const { plot } = this;
    const { clientWidth: width, clientHeight: height } = this.element;
    this.element.replaceChildren();
    if (!plot || width === 0) return;
    const [right, bottom] = [width - MARGIN.right, height - MARGIN.bottom];
    const x = (value: number): number => MARGIN.left + plot.x.share(value) * (right - MARGIN.left);
    const y = (value: number): number => bottom - plot.y.share(value) * (bottom - MARGIN.top);
    const svg: Layer = select(this.element)
      .append('svg')
      .attr('role', 'img')
      .attr('aria-label', plot.description);
    const lines = (xs: number[], ys: number[]): string =>
      [
        ...xs.map((at) => `M${x(at)} ${MARGIN.top}V${bottom}`),
        ...ys.map((at) => `M${MARGIN.left} ${y(at)}H${right}`),
      ].join('');
    addPath(svg, 'rule minor', lines(plot.x.minorTicks, plot.y.minorTicks));
    addPath(svg, 'rule', lines(plot.x.ticks, plot.y.ticks));
    addPath(svg, 'axis', `M${MARGIN.left} ${MARGIN.top}V${bottom}H${right}`);
    for (const tick of plot.x.ticks) addText(svg, 'middle', tick.toLocaleString('en'), x(tick), bottom + 16);
    for (const tick of plot.y.ticks)
      addText(svg, 'end', tick.toLocaleString('en'), MARGIN.left - 7, y(tick) + 4);
    addText(svg, 'middle title', plot.x.title, (MARGIN.left + right) / 2, bottom + 33);
    addText(svg, 'title', plot.y.title, 12, MARGIN.top - 11);
    plot.draw(svg, x, y);
  }
}

export function addPath(
  layer: Layer,
  className: string,
  path: string,
): Selection<SVGPathElement, unknown, null, undefined> {
  return layer.append('path').attr('class', className).attr('d', path);
}

export function addText(layer: Layer, className: string, text: string, x: number, y: number): void {
  layer.append('text').attr('class', className).attr('x', x).attr('y', y).text(text);
}

/** From a little below 1, so that marks stay clear of the other axis. */
export function logAxis(title: string, most: number): Axis {
  const [low, high] = [-0.12, Math.max(1, Math.log10(most) + 0.12)];
  const powers = Array.from({ length: Math.floor(high) + 1 }, (_, power) => 10 ** power);
  const multiples = (factors: number[]): number[] =>
    powers.flatMap((power) => factors.map((factor) => factor * power)).filter((tick) => tick <= 10 ** high);
  return {
    title,
    ticks: multiples(high < 2.5 ? [1, 2, 5] : [1]),
    minorTicks: multiples([2, 3, 4, 5, 6, 7, 8, 9]),
    share: (value) => (Math.log10(value) - low) / (high - low),
  };
}

/** Its ticks are whole and round. */
export function linearAxis(title: string, low: number, high: number): Axis {
  const rough = Math.max(1, (high - low) / 6);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((times) => times * power >= rough) ?? 10);
  const first = Math.max(0, Math.ceil(low / step));
  const ticks = Array.from({ length: Math.floor(high / step) - first + 1 }, (_, i) => (first + i) * step);
  return { title, ticks, minorTicks: [], share: (value) => (value - low) / (high - low) };
}
