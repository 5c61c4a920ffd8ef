// What a shape's name and a node's look amount to, whatever the size.
import { clamp } from '../../model/geometry';
import type { NodeLook } from '../../model/look';
import { deformedPolygon, starPolygon, type PolygonSpec, type UnitPolygon } from './polygon';

export interface Form {
  /** `bare` is a label without an outline. A `box` may be one of the symbols, which are drawn by name. */
  kind: 'box' | 'ellipse' | 'polygon' | 'star' | 'cylinder' | 'point' | 'bare';
  polygon?: UnitPolygon;
  peripheries: number;
  regular: boolean;
  rounded: boolean;
  diagonals: boolean;
}

type Preset = Partial<Omit<Form, 'polygon'> & PolygonSpec>;

/** Between one outline of a node and the next. */
export const PERIPHERY_GAP = 4;
const MAX_PERIPHERIES = 50;
const MAX_SIDES = 120;
/** An ellipse that is skewed or distorted is drawn with this many sides. */
const SMOOTH_SIDES = 72;

const ELLIPSE: Preset = { kind: 'ellipse' };
const CIRCLE: Preset = { kind: 'ellipse', regular: true };
const BARE: Preset = { kind: 'bare', peripheries: 0 };

/** Any other name is a box. */
const PRESETS = new Map<string, Preset>(
  Object.entries({
    ellipse: ELLIPSE,
    oval: ELLIPSE,
    circle: CIRCLE,
    doublecircle: { ...CIRCLE, peripheries: 2 },
    mcircle: { ...CIRCLE, diagonals: true },
    egg: { ...ELLIPSE, distortion: -0.3 },
    point: { kind: 'point', regular: true },
    plaintext: BARE,
    plain: BARE,
    none: BARE,
    square: { regular: true },
    msquare: { regular: true, diagonals: true },
    mrecord: { rounded: true },
    triangle: { sides: 3 },
    invtriangle: { sides: 3, orientation: 180 },
    diamond: { orientation: 45 },
    mdiamond: { orientation: 45, diagonals: true },
    trapezium: { distortion: -0.4 },
    invtrapezium: { distortion: -0.4, orientation: 180 },
    parallelogram: { skew: 0.6 },
    house: { sides: 5, distortion: -0.64 },
    invhouse: { sides: 5, distortion: -0.64, orientation: 180 },
    pentagon: { sides: 5 },
    hexagon: { sides: 6 },
    septagon: { sides: 7 },
    octagon: { sides: 8 },
    doubleoctagon: { sides: 8, peripheries: 2 },
    tripleoctagon: { sides: 8, peripheries: 3 },
    star: { kind: 'star' },
    cylinder: { kind: 'cylinder' },
  } satisfies Record<string, Preset>),
);

const STAR = starPolygon();
const MAX_REMEMBERED = 1000;
const polygons = new Map<string, UnitPolygon>();

export function formOf(shape: string, look: NodeLook): Form {
  const name = shape.toLowerCase();
  const preset = name === 'polygon' ? freePolygon(look) : (PRESETS.get(name) ?? {});
  const polygon = polygonOf(preset, look.orientation ?? 0);
  return {
    kind: polygon && preset.kind !== 'star' ? 'polygon' : (preset.kind ?? 'box'),
    polygon,
    peripheries: clamp(Math.floor(look.peripheries ?? preset.peripheries ?? 1), 0, MAX_PERIPHERIES),
    regular: Boolean(preset.regular ?? look.regular),
    rounded: Boolean(preset.rounded ?? look.rounded),
    diagonals: Boolean(preset.diagonals ?? look.diagonals),
  };
}

function freePolygon({ sides = 4, skew = 0, distortion = 0 }: NodeLook): Preset {
  const deformation = { skew: clamp(skew, -100, 100), distortion: clamp(distortion, -100, 100) };
  if (sides < 3) return { ...ELLIPSE, ...deformation };
  return { sides: Math.min(Math.floor(sides), MAX_SIDES), ...deformation };
}

function polygonOf(preset: Preset, turned: number): UnitPolygon | undefined {
  const { kind, distortion = 0, skew = 0 } = preset;
  const deformed = distortion !== 0 || skew !== 0;
  if (kind === 'star') return STAR;
  if (kind !== undefined && !(kind === 'ellipse' && deformed)) return undefined;
  const sides = kind === 'ellipse' ? SMOOTH_SIDES : (preset.sides ?? 4);
  const orientation = (preset.orientation ?? 0) + turned;
  if (sides === 4 && orientation % 90 === 0 && !deformed) return undefined;
  const key = `${sides} ${orientation} ${distortion} ${skew}`;
  let polygon = polygons.get(key);
  if (!polygon) {
    if (polygons.size >= MAX_REMEMBERED) polygons.clear();
    polygons.set(key, (polygon = deformedPolygon({ sides, orientation, distortion, skew })));
  }
  return polygon;
}

/** What the outer outlines add on each side. */
export function peripheryWidth(form: Form): number {
  return Math.max(0, form.peripheries - 1) * PERIPHERY_GAP;
}

/** The height of the half ellipse at each end of a cylinder. */
export function cylinderCap(height: number): number {
  return Math.min(height / 9, 12);
}
