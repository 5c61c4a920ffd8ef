// The frame that both charts share: a size that follows the panel, and two axes.
import { scaleLinear, scaleLog, type ScaleContinuousNumeric } from 'd3-scale';
import { select, type Selection } from 'd3-selection';
import { element } from '../ui/dom';

export type Layer = Selection<SVGSVGElement, unknown, null, undefined>;

export interface Axis {
  title: string;
  ticks: number[];
  /** Ticks without a number. */
  minorTicks: number[];
  /** Its range is set when the chart is painted. */
  scale: ScaleContinuousNumeric<number, number>;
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
    const x = plot.x.scale.range([MARGIN.left, right]);
    const y = plot.y.scale.range([bottom, MARGIN.top]);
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
  const high = Math.max(10, most * 10 ** 0.12);
  const scale = scaleLog().domain([10 ** -0.12, high]);
  const startingWith = (digits: RegExp): number[] =>
    scale.ticks().filter((tick) => digits.test(String(tick)));
  return {
    title,
    scale,
    ticks: startingWith(high < 10 ** 2.5 ? /^[125]/ : /^1/),
    minorTicks: startingWith(/^[2-9]/),
  };
}

/** Its ticks are whole and round. */
export function linearAxis(title: string, low: number, high: number): Axis {
  const scale = scaleLinear().domain([low, high]);
  const ticks = scale.ticks(4).filter((tick) => tick >= 0 && Number.isInteger(tick));
  return { title, scale, ticks, minorTicks: [] };
}
