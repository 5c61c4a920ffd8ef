// Which attributes have an effect. docs/dot.md lists the same names, and a test keeps the two in step.
import { EDGE_LINK_NAMES, EDGE_TARGET_NAMES, EDGE_TOOLTIP_NAMES } from './labels';

function words(text: string): string[] {
  return text.trim().split(/\s+/);
}

/** The values of these are the names of other attributes, which hold data. */
export const NAMING_DATA = words('bands distances groupby thresholdby xorder yorder');

/** For exports, the threshold, and the stress, organic and tree styles. */
const OUR_OWN = [
  ...NAMING_DATA,
  ...words('graphwright_image graphwright_traits'),
  ...words('compartment flow hideisolated ideallength keeporder maxheight maxwidth threshold through tree'),
];

export const HONOURED: ReadonlySet<string> = new Set([
  ...words(`arrowhead arrowsize arrowtail bb bgcolor charset cluster color colorscheme compound concentrate
    constraint decorate dir diredgeconstraints distortion fillcolor fixedsize fontcolor fontname fontsize gradientangle group
    headlabel headport height id image imagepath imagescale inputscale key label labelfontcolor labelfontname
    labelfontsize labeljust labelloc layout len lhead lp ltail margin minlen mode newrank nodesep ordering orientation
    pencolor penwidth peripheries pin pos rank rankdir ranksep regular root shape shapefile sides skew splines
    style taillabel tailport weight width xlabel xlp`),
  ...words(`area class dpi headclip imagepos labelangle labeldistance landscape layer layerlistsep layers layerselect
    layersep nojustify outputorder pack packmode pad radius ratio resolution rotate samehead sametail size sortv tailclip`),
  ...EDGE_TARGET_NAMES,
  ...OUR_OWN,
  ...EDGE_LINK_NAMES,
  ...EDGE_TOOLTIP_NAMES,
]);

export const WRITTEN_BY_GRAPHVIZ =
  words(`_draw_ _hdraw_ _hldraw_ _ldraw_ _tdraw_ _tldraw_ head_lp lheight lwidth rects
  tail_lp vertices xdotversion`);

/** Graphviz's other attributes, by the reason that they have no effect here. */
export const IGNORED: readonly { reason: string; names: readonly string[] }[] = [
  {
    reason: "it tunes one of Graphviz's own layout methods",
    names: words(`beautify clusterrank Damping defaultdist dim dimen epsilon esep K
      label_scheme levels levelsgap maxiter mclimit mindist model normalize notranslate nslimit nslimit1
      oneblock quadtree quantum remincross repulsiveforce rotation scale searchsize sep showboxes
      smoothing start TBbalance voro_margin z`),
  },
  {
    reason: 'nodes and labels are always kept apart',
    names: words('forcelabels labelfloat overlap overlap_scaling overlap_shrink'),
  },
  {
    reason: "it is for Graphviz's own output formats",
    names: words(`_background center comment fontnames fontpath linelength page pagedir
      samplepoints stylesheet truecolor viewport`),
  },
  {
    reason: 'Graphviz writes it, and it is worked out again',
    names: WRITTEN_BY_GRAPHVIZ,
  },
];

const REASONS = new Map(IGNORED.flatMap(({ reason, names }) => names.map((name) => [name, reason] as const)));

export function isDotAttribute(name: string): boolean {
  return (HONOURED.has(name) && !OUR_OWN.includes(name)) || REASONS.has(name);
}

/** Why an attribute has no effect, to follow its name; nothing if it has one. */
export function whyIgnored(name: string): string | undefined {
  if (HONOURED.has(name)) return undefined;
  const reason = REASONS.get(name);
  if (reason !== undefined) return `has no effect here: ${reason}.`;
  const meant = [...HONOURED].find((known) => isSlipOf(name.toLowerCase(), known.toLowerCase()));
  return `is not a DOT attribute, and does not change the picture.${meant ? ` Did you mean "${meant}"?` : ''}`;
}

/** The same but for case, or in a longer word for one letter changed, added or lost, or two swapped. */
function isSlipOf(written: string, known: string): boolean {
  if (written === known) return true;
  if (known.length < 5 || Math.abs(written.length - known.length) > 1) return false;
  let at = 0;
  while (written[at] === known[at]) at++;
  const [a, b] = [written.slice(at), known.slice(at)];
  const swapped = a[0] === b[1] && a[1] === b[0] && a.slice(2) === b.slice(2);
  return swapped || a.slice(1) === b.slice(1) || a.slice(1) === b || a === b.slice(1);
}
