// Provisional geometry, for what is shown between two answers of the engine.
import { EDGE_LABEL_SLOTS } from '../../src/model/drawing';
import type { DrawnEdge, DrawnNode, Pair } from '../../src/model/drawing';
import { between, distance, type Box, type Point } from '../../src/model/geometry';
import { lineOf, type Drawn } from './item';

export const STILL: Point = { x: 0, y: 0 };

export function shifted<T extends Point>(thing: T, by: Point): T {
  return { ...thing, x: thing.x + by.x, y: thing.y + by.y };
}

export function offset(from: Point, to: Point): Point {
  return { x: to.x - from.x, y: to.y - from.y };
}

export function shiftedNode(node: DrawnNode, by: Point): DrawnNode {
  return { ...shifted(node, by), outsideLabel: node.outsideLabel && shifted(node.outsideLabel, by) };
}

/** The edge with each end shifted, and what lies between shifted in proportion. */
export function stretched(edge: DrawnEdge, atSource: Point, atTarget: Point): DrawnEdge {
  const last = Math.max(1, edge.points.length - 1);
  const points = edge.points.map(([x, y], i): Pair => {
    const by = between(atSource, atTarget, i / last);
    return [x + by.x, y + by.y];
  });
  const result = { ...edge, points };
  for (const slot of EDGE_LABEL_SLOTS) {
    const label = edge[slot];
    const fraction = slot === 'sourceLabel' ? 0 : slot === 'targetLabel' ? 1 : 0.5;
    if (label) result[slot] = shifted(label, between(atSource, atTarget, fraction));
  }
  return result;
}

/** The way from one state of an item to the next, as a function of the fraction gone. */
export function morph(from: Drawn, to: Drawn): (fraction: number) => Drawn {
  if ('points' in from && 'points' in to) return morphEdge(from, to);
  return morphNode(from as DrawnNode, to as DrawnNode);
}

function morphNode(from: DrawnNode, to: DrawnNode): (fraction: number) => DrawnNode {
  // A new label needs its room at once.
  const start = from.label === to.label ? from : { ...to, x: from.x, y: from.y };
  return (fraction) => ({
    ...to,
    ...between(start, to, fraction),
    width: start.width + (to.width - start.width) * fraction,
    height: start.height + (to.height - start.height) * fraction,
    outsideLabel: glided(from.outsideLabel, to.outsideLabel, fraction),
  });
}

function glided<T extends Box>(from: T | undefined, to: T | undefined, fraction: number): T | undefined {
  return from && to ? { ...to, ...between(from, to, fraction) } : to;
}

function morphEdge(from: DrawnEdge, to: DrawnEdge): (fraction: number) => DrawnEdge {
  if (from.points.length < 2 || to.points.length < 2) return () => to;
  const alike = from.curve === to.curve && from.points.length === to.points.length;
  const [start, end] = alike ? [from.points, to.points] : matchedLines(lineOf(from), lineOf(to));
  return (fraction) => {
    const points = end.map(([x, y], i): Pair => {
      const [x0, y0] = start[i];
      return [x0 + (x - x0) * fraction, y0 + (y - y0) * fraction];
    });
    const edge = { ...to, curve: alike ? to.curve : 'polyline', points };
    for (const slot of EDGE_LABEL_SLOTS) edge[slot] = glided(from[slot], to[slot], fraction);
    return edge;
  };
}

/** Gives each line a point wherever either has a corner, so that both keep their exact course. */
function matchedLines(a: Point[], b: Point[]): Pair[][] {
  const stations = [stationsOf(a), stationsOf(b)];
  const all = [...new Set(stations.flat())].sort((first, second) => first - second);
  return [a, b].map((line, which) => {
    const own = stations[which];
    let i = 1;
    return all.map((station): Pair => {
      while (i < line.length - 1 && own[i] < station) i++;
      const { x, y } = between(line[i - 1], line[i], (station - own[i - 1]) / (own[i] - own[i - 1] || 1));
      return [x, y];
    });
  });
}

/** How far along the line each point is, from 0 to 1. */
function stationsOf(line: Point[]): number[] {
  let length = 0;
  const lengths = line.map((point, i) => (length += i === 0 ? 0 : distance(line[i - 1], point)));
  return lengths.map((along, i) => (length === 0 ? i / (line.length - 1) : along / length));
}
