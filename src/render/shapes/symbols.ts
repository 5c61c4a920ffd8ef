// Shapes that take a box's room but have a picture of their own.
import { boundsOf, type Bounds, type Box, type Point } from '../../model/geometry';
import { arcPoints, bezierPath, joinPaths, linePath, pointOnEllipse, polygonPath } from '../path';
import { cylinderCap } from './form';

export interface ShapeSymbol {
  /** The closed figures that are filled and outlined. */
  body: string;
  /** Lines on top of them. */
  details?: string;
  /** Where edges stop, if not at the box. */
  outline?: Point[];
  /** The label lies beside the body rather than on it. */
  open?: boolean;
  /** The body is filled, but has no outline. */
  borderless?: boolean;
}

type SymbolMaker = (sides: Bounds, box: Box) => ShapeSymbol;

/** Points from x, y, x, y… */
function points(...coordinates: number[]): Point[] {
  return Array.from({ length: coordinates.length / 2 }, (_, i) => ({
    x: coordinates[2 * i],
    y: coordinates[2 * i + 1],
  }));
}

function line(...coordinates: number[]): string {
  return linePath(points(...coordinates));
}

function figure(...coordinates: number[]): string {
  return polygonPath(points(...coordinates));
}

function rectangle(left: number, top: number, right: number, bottom: number): string {
  return figure(left, top, right, top, right, bottom, left, bottom);
}

function solid(outline: Point[]): ShapeSymbol {
  return { body: polygonPath(outline), outline };
}

function mirrored(sketch: (sides: Bounds, box: Box) => Point[]): SymbolMaker {
  return (sides, box) => solid(sketch(sides, box).map(({ x, y }) => ({ x: 2 * box.x - x, y })));
}

/** The size of a fold, a tab or a notch: fixed, unless the node is small. */
function detail({ width, height }: Box, size: number): number {
  return Math.min(size, width / 4, height / 4);
}

function arrowCorners({ left: l, top: t, right: r, bottom: b }: Bounds, box: Box): Point[] {
  // Beside several lines of text, only a head as short as the margin stays clear of them.
  const [d, neck] = [detail(box, 4), r - detail(box, 8) * (box.height > 40 ? 1 : 2)];
  return points(l, t + d, neck, t + d, neck, t, r, box.y, neck, b, neck, b - d, l, b - d);
}

function promoterCorners(sides: Bounds, box: Box): Point[] {
  const { left: l, bottom: b } = sides;
  const [d, foot] = [detail(box, 4), l + 2 * detail(box, 8)];
  return [...arrowCorners(sides, box).slice(0, -1), ...points(foot, b - d, foot, b, l, b)];
}

/**
 * A sign of synthetic biology: a mark that stands on a strand, above the label.
 * `mark` gets the middle of the strand and a unit of length, of which it may rise by four.
 */
function onStrand(mark: (x: number, y: number, u: number) => ShapeSymbol): SymbolMaker {
  return ({ left, top, right }, box) => {
    const unit = Math.min(3, box.height / 12, box.width / 12);
    const y = Math.max(top + 4 * unit, box.y - 9);
    const { body, details = '' } = mark(box.x, y, unit);
    return { body, details: line(left, y, right, y) + details, open: true };
  };
}

/** A sign with a head on a stem, which is broken where the sign acts on RNA. */
function onStem(head: (x: number, y: number, u: number) => ShapeSymbol, broken: boolean): SymbolMaker {
  return onStrand((x, y, u) => {
    const { body, details = '' } = head(x, y - 3 * u, u);
    const stem = broken
      ? line(x, y, x, y - 0.6 * u) + line(x, y - 1.2 * u, x, y - 1.8 * u)
      : line(x, y, x, y - 2 * u);
    return { body, details: details + stem };
  });
}

function cross(x: number, y: number, u: number): ShapeSymbol {
  return { body: '', details: line(x - u, y - u, x + u, y + u) + line(x - u, y + u, x + u, y - u) };
}

function knob(x: number, y: number, u: number): ShapeSymbol {
  const box = { x, y, width: 2 * u, height: 2 * u };
  return {
    body: polygonPath(Array.from({ length: 8 }, (_, i) => pointOnEllipse(box, ((i + 0.5) * Math.PI) / 4))),
  };
}

/** Two strands, each given by pairs of where a stretch starts and ends. */
function doubleStrand(upper: number[], lower: number[]): SymbolMaker {
  return onStrand((x, y, u) => {
    const stretches = (ends: number[], top: number): string =>
      points(...ends)
        .map((span) => rectangle(x + span.x * u, top, x + span.y * u, top + u))
        .join('');
    return { body: stretches(upper, y - 3.2 * u) + stretches(lower, y - 1.6 * u) };
  });
}

const SKETCHES = new Map<string, SymbolMaker>(
  Object.entries({
    note: ({ left: l, top: t, right: r, bottom: b }, box) => {
      const d = detail(box, 8);
      return {
        body: figure(l, t, r - d, t, r, t + d, r, b, l, b),
        details: line(r - d, t, r - d, t + d, r, t + d),
      };
    },
    tab: ({ left: l, top: t, right: r, bottom: b }, box) => {
      const d = detail(box, 4);
      const end = l + 4 * d;
      return {
        body: figure(l, t, end, t, end, t + d, r, t + d, r, b, l, b),
        details: line(l, t + d, end, t + d),
      };
    },
    folder: ({ left: l, top: t, right: r, bottom: b }, box) => {
      const d = detail(box, 4);
      const start = r - Math.min(7 * d, box.width / 2);
      return { body: figure(l, t + d, start, t + d, start + d, t, r - d, t, r, t + d, r, b, l, b) };
    },
    box3d: ({ left: l, top: t, right: r, bottom: b }, box) => {
      const d = detail(box, 4);
      return {
        body: figure(l, t + d, l + d, t, r, t, r, b - d, r - d, b, l, b),
        details: line(l, t + d, r - d, t + d, r - d, b) + line(r - d, t + d, r, t),
      };
    },
    component: ({ left: l, top: t, right: r, bottom: b }, box) => {
      const d = detail(box, 10) / 3;
      const plugs = [b - 2 * d, t + 3.5 * d];
      const notches = plugs.flatMap((y) => [l + d, y, l, y, l, y - 1.5 * d, l + d, y - 1.5 * d]);
      const inside = plugs.map((y) =>
        line(l + d, y, l + 2 * d, y, l + 2 * d, y - 1.5 * d, l + d, y - 1.5 * d),
      );
      return { body: figure(l + d, t, r, t, r, b, l + d, b, ...notches), details: inside.join('') };
    },
    cds: ({ left: l, top: t, right: r, bottom: b }, box) => {
      const [d, neck] = [detail(box, 4), r - detail(box, 8)];
      return solid(points(l, t + d, neck, t + d, r, box.y, neck, b - d, l, b - d));
    },
    rarrow: (sides, box) => solid(arrowCorners(sides, box)),
    larrow: mirrored(arrowCorners),
    rpromoter: (sides, box) => solid(promoterCorners(sides, box)),
    lpromoter: mirrored(promoterCorners),
    signature: ({ left: l, top: t, right: r, bottom: b }, box) => {
      const d = detail(box, 4);
      const sign = cross(l + d, box.y, d / 2).details;
      return {
        body: rectangle(l, t + d, r, b - d),
        details: sign + line(l + d, b - 1.7 * d, r - d, b - 1.7 * d),
      };
    },
    promoter: onStrand((x, y, u) => ({
      body: figure(x + 1.5 * u, y - 4 * u, x + 4 * u, y - 2.8 * u, x + 1.5 * u, y - 1.6 * u),
      details: line(x - 3 * u, y, x - 3 * u, y - 2.8 * u, x + 1.5 * u, y - 2.8 * u),
    })),
    terminator: onStrand((x, y, u) => ({
      body:
        rectangle(x - 2.5 * u, y - 3.8 * u, x + 2.5 * u, y - 2.6 * u) +
        rectangle(x - u / 2, y - 2.6 * u, x + u / 2, y),
    })),
    utr: onStrand((x, y, u) => ({
      body: joinPaths(bezierPath(arcPoints({ x, y, width: 6 * u, height: 6 * u }, Math.PI, 2 * Math.PI))),
    })),
    primersite: onStrand((x, y, u) => ({
      body: figure(
        x - 4 * u,
        y - u,
        x + 4 * u,
        y - u,
        x + u,
        y - 3.8 * u,
        x + u,
        y - 2 * u,
        x - 4 * u,
        y - 2 * u,
      ),
    })),
    insulator: onStrand((x, y, u) => ({
      body: rectangle(x - u, y - 3 * u, x + u, y - u),
      details: line(x - 2 * u, y, x - 2 * u, y - 4 * u, x + 2 * u, y - 4 * u, x + 2 * u, y),
    })),
    restrictionsite: doubleStrand([-5, -2, -1, 5], [-5, 1, 2, 5]),
    fivepoverhang: doubleStrand([-5, 3], [-1, 3]),
    threepoverhang: doubleStrand([-3, 5], [-3, 1]),
    noverhang: doubleStrand([-4, -0.5, 0.5, 4], [-4, -0.5, 0.5, 4]),
    assembly: doubleStrand([-4, 4], [-4, 4]),
    ribosite: onStem(cross, true),
    proteasesite: onStem(cross, false),
    rnastab: onStem(knob, true),
    proteinstab: onStem(knob, false),
  } satisfies Record<string, SymbolMaker>),
);

export function symbolOf(shape: string, box: Box): ShapeSymbol | undefined {
  return SKETCHES.get(shape)?.(boundsOf(box), box);
}

function cylinderEnds(box: Box): [top: Box, bottom: Box] {
  const cap = cylinderCap(box.height);
  const end = (side: number): Box => ({ ...box, y: box.y + side * (box.height / 2 - cap), height: 2 * cap });
  return [end(-1), end(1)];
}

export function cylinderSymbol(box: Box): ShapeSymbol {
  const [top, bottom] = cylinderEnds(box);
  const half = (end: Box, from: number): string => bezierPath(arcPoints(end, from, from + Math.PI));
  return { body: joinPaths(half(top, Math.PI), half(bottom, 0)), details: half(top, 0) };
}

export function cylinderCorners(box: Box): Point[] {
  const [top, bottom] = cylinderEnds(box);
  const half = (end: Box, from: number): Point[] =>
    Array.from({ length: 7 }, (_, i) => pointOnEllipse(end, from + (i * Math.PI) / 6));
  return [...half(top, Math.PI), ...half(bottom, 0)];
}
