// The values that attributes take, where they can be listed.
import { RANK_DIRECTIONS } from '../formats/dot/hints';
import { SHAPES } from '../formats/dot/nodes';
import { IMAGE_SCALES } from '../formats/dot/paint';
import { DIRECTIONS } from '../model/style';
import { ARROW_LENGTHS } from '../render/edges/arrow-names';
import type { Target } from './attribute-help';

const list = (text: string): string[] => text.split(' ');

const FLAG = list('true false');
const FLAGS = list(
  'center cluster compartment compound concentrate constraint decorate forcelabels headclip hideisolated keeporder labelfloat ' +
    'landscape newrank nojustify pin regular tailclip through',
);
const CLOSED_ARROWS = list('normal inv box diamond dot');
const HALVABLE_ARROWS = list('normal inv box diamond crow tee vee curve icurve');
const ARROWS = [
  ...Object.keys(ARROW_LENGTHS),
  ...CLOSED_ARROWS.map((shape) => `o${shape}`),
  ...list('empty open invdot invodot crowodot crowtee teeodot teetee'),
  ...HALVABLE_ARROWS.flatMap((shape) => [`l${shape}`, `r${shape}`]),
];
const FONTS = list(
  'Helvetica Helvetica-Bold Arial Times-Roman Times-Italic Courier sans-serif serif monospace',
);
const LINES = list('solid dashed dotted bold invis');

const STYLES: Record<Target, string[]> = {
  graph: ['radial'],
  subgraph: [...list('filled rounded striped radial'), ...LINES],
  cluster: [...list('filled rounded striped radial'), ...LINES],
  node: [...list('filled rounded diagonals striped wedged radial'), ...LINES],
  edge: [...LINES, 'tapered'],
};

const CHOICES = new Map<string, readonly string[]>([
  ...FLAGS.map((name) => [name, FLAG] as const),
  ['arrowhead', ARROWS],
  ['arrowtail', ARROWS],
  ['charset', list('UTF-8 Latin1 Big5')],
  ['dir', list('forward back both none')],
  ['diredgeconstraints', [...FLAG, 'hier']],
  ['fixedsize', [...FLAG, 'shape']],
  ['flow', DIRECTIONS],
  ['fontname', FONTS],
  ['imagepos', list('tl tc tr ml mc mr bl bc br')],
  ['imagescale', Object.keys(IMAGE_SCALES)],
  ['labelfontname', FONTS],
  ['labeljust', list('l c r')],
  ['labelloc', list('t c b')],
  ['layout', list('dot neato fdp sfdp circo twopi orthogonal osage patchwork nop nop2')],
  ['mode', list('major KK sgd hier ipsep')],
  ['ordering', list('out in')],
  ['outputorder', list('breadthfirst nodesfirst edgesfirst')],
  ['overlap', [...FLAG, ...list('scale prism voronoi compress')]],
  ['packmode', list('node cluster graph array')],
  ['rank', list('same min max source sink')],
  ['rankdir', Object.keys(RANK_DIRECTIONS)],
  ['ratio', list('fill compress expand auto')],
  ['shape', SHAPES],
  ['splines', list('spline ortho polyline curved line none true false')],
  ['tree', [...DIRECTIONS, 'radial']],
]);

export function choicesFor(attribute: string, target: Target): readonly string[] {
  if (attribute === 'root' && target === 'node') return FLAG;
  return attribute === 'style' ? STYLES[target] : (CHOICES.get(attribute) ?? []);
}

const FRAME =
  'align bgcolor border cellpadding color fixedsize gradientangle height href port sides style target tooltip valign width';

/** The tags of HTML-like labels, with their attributes. */
export const TAGS: ReadonlyMap<string, readonly string[]> = new Map<string, readonly string[]>([
  ['table', list(`${FRAME} cellborder cellspacing columns rows`)],
  ['tr', []],
  ['td', list(`${FRAME} balign colspan rowspan`)],
  ['font', list('color face point-size')],
  ['br', ['align']],
  ['img', list('src scale')],
  ...list('b i u o s sub sup hr vr').map((name) => [name, []] as const),
]);

export const TAG_CHOICES: ReadonlyMap<string, readonly string[]> = new Map([
  ['align', list('left center right')],
  ['balign', list('left center right')],
  ['valign', list('top middle bottom')],
  ['columns', ['*']],
  ['rows', ['*']],
  ['face', FONTS],
  ['fixedsize', FLAG],
  ['scale', Object.keys(IMAGE_SCALES)],
  ['style', list('rounded radial dashed dotted invis')],
]);
