import type { Overlap } from '../../src/analysis/network/overlap';
import type { Table } from '../../src/analysis/network/table';
import { counted } from '../../src/analysis/network/wording';
import { addPath, addText, linearAxis, logAxis, type Plot } from './chart';

/** In the order of the distribution's columns. Their shapes differ, so that colour need not tell them apart. */
const SERIES = [
  { name: 'Degree', className: 'total', shape: 'm-3.2 0a3.2 3.2 0 1 0 6.4 0a3.2 3.2 0 1 0-6.4 0' },
  { name: 'In-degree', className: 'in', shape: 'm-4-3h8l-4 7z' },
  { name: 'Out-degree', className: 'out', shape: 'm-4 3h8l-4-7z' },
];
const MOST_BARS = 120;

/** Nodes of degree 0 have no place on these axes. */
export function distributionPlot(
  { columns, rows }: Table,
  onChoose: (degree: number) => void,
): Plot | undefined {
  const series = SERIES.slice(0, columns.length - 1);
  const points = series.flatMap((kind, i) =>
    (rows as number[][])
      .map((row) => ({ kind, degree: row[0], count: row[i + 1] }))
      .filter(({ degree, count }) => degree > 0 && count > 0),
  );
  if (points.length === 0) return undefined;
  const highest = Math.max(...points.map(({ degree }) => degree));
  const most = Math.max(...points.map(({ count }) => count));
  return {
    description: `Nodes by degree, from 1 to ${highest}, on logarithmic axes. The table below has the figures.`,
    x: logAxis('Degree', highest),
    y: logAxis('Nodes', most),
    draw(layer, x, y) {
      for (const { kind, degree, count } of points) {
        addPath(layer, `mark point ${kind.className}`, `M${x(degree)} ${y(count)}${kind.shape}`)
          .on('click', () => onChoose(degree))
          .append('title')
          .text(`${kind.name} ${degree}: ${counted(count, 'node')}`);
      }
      if (series.length === 1) return;
      series.forEach(({ name, className, shape }, i) => {
        addPath(layer, `mark ${className}`, `M${x(1) + 16 + 92 * i} 11${shape}`);
        addText(layer, '', name, x(1) + 24 + 92 * i, 15);
      });
    },
  };
}

/** How many random graphs share how many edges, and where the graph itself stands. */
export function chancePlot({ observed, byChance }: Overlap): Plot {
  const [least, most] = [Math.min(observed, ...byChance), Math.max(observed, ...byChance)];
  const width = Math.ceil((most - least + 1) / MOST_BARS);
  const bars = new Map<number, number>();
  for (const shared of byChance) {
    const start = shared - (shared % width);
    bars.set(start, (bars.get(start) ?? 0) + 1);
  }
  const top = 1.05 * Math.max(...bars.values());
  const room = Math.max(1.5 * width, 0.04 * (most - least));
  return {
    description: `This graph shares ${counted(observed, 'edge')}; random ones share ${Math.min(...byChance)} to ${Math.max(...byChance)}.`,
    x: linearAxis('Edges shared with the reference', least - room, most + room),
    y: linearAxis('Random graphs', 0, top),
    draw(layer, x, y) {
      for (const [start, count] of bars)
        addPath(layer, 'bar', `M${x(start - 0.5)} ${y(0)}V${y(count)}H${x(start + width - 0.5)}V${y(0)}z`);
      addPath(layer, 'observed', `M${x(observed)} ${y(0)}V${y(top)}`);
      // It keeps clear of the title of the axis.
      const isRight = observed - least > (most - least) / 2;
      const label = `This graph: ${observed.toLocaleString('en')}`;
      addText(
        layer,
        `title ${isRight ? 'end' : ''}`,
        label,
        x(observed) + (isRight ? 4 : 6),
        y(top) + (isRight ? -11 : 12),
      );
    },
  };
}
