// Each style beside the engines that draw its kind of picture: time, peak memory and quality.
import { basename } from 'node:path';
import { area, bends, crossings, stress, withCentreLines, type Picture } from '../../src/analysis/metrics';
import type { Graph } from '../../src/model/graph';
import { Random } from '../../src/model/random';
import type { EdgeStyle, Style } from '../../src/model/style';
import { measureNode } from '../../src/render/measure';
import { dotOf, SPARSE_KINDS, sparseLinks } from '../generators';
import { loadSample, readableGraphFiles, sampleOf, sampleSet } from '../graphs';
import type { Outcome, Peer, Run } from '../isolated/messages';
import { runIsolated } from '../isolated/run';
import { overlaps } from '../misses';
import { plainDot } from '../plain-dot';
import { sum, type BenchContext, type Suite } from '../suite';

type Measures = Record<string, (picture: Picture) => number>;

interface Match {
  style: Style;
  edges?: EdgeStyle;
  peers: Peer[];
  measures: Measures;
}

interface Band {
  name: string;
  graphs: Graph[];
}

const ROUTED: Measures = {
  crossings: (picture) => crossings(picture).count,
  'area, million pt²': (picture) => area(picture) / 1e6,
};
/** These peers do not route, so all pictures are judged by lines from centre to centre. */
const UNROUTED: Measures = {
  ...ROUTED,
  crossings: (picture) => crossings(withCentreLines(picture)).count,
  overlaps,
};
const MATCHES: Match[] = [
  { style: 'layered', peers: ['dot', 'ELK', 'dagre'], measures: ROUTED },
  { style: 'orthogonal', peers: ['ELK'], measures: { ...ROUTED, bends } },
  { style: 'organic', edges: 'straight', peers: ['sfdp', 'fCoSE'], measures: UNROUTED },
  { style: 'stress', edges: 'straight', peers: ['neato', 'WebCola'], measures: { stress, ...UNROUTED } },
  { style: 'circular', edges: 'straight', peers: ['circo'], measures: UNROUTED },
];
/** A folder's graphs are measured in bands by their number of nodes, and at most so many of each band. */
const BANDS = [
  { from: 1, to: 100, most: 40 },
  { from: 101, to: 2000, most: 6 },
  { from: 2001, to: Infinity, most: 2 },
];
const TERMS = { seconds: 20, wantsPicture: true };

export const peers: Suite = async (context) => {
  for (const band of context.corpus === undefined
    ? generatedBands(context)
    : bandsIn(context.corpus, context)) {
    const dots = band.graphs.map((graph) => plainDot(graph, measureNode));
    const ofPeers = new Map<Peer, Outcome[]>();
    context.remark(band.name);
    for (const match of MATCHES) {
      const ours = await runIsolated({ style: match.style, edges: match.edges }, dots, TERMS);
      remarkOnFailures(context, match.style, ours);
      for (const peer of match.peers) {
        const theirs = ofPeers.get(peer) ?? (await runIsolated(peer, dots, TERMS));
        ofPeers.set(peer, theirs);
        remarkOnFailures(context, peer, theirs);
        compare(context, match, peer, [ours, theirs]);
      }
    }
  }
};

function generatedBands(context: BenchContext): Band[] {
  const { samples } = sampleSet(context, 'rome');
  const size = context.quick ? 300 : 1000;
  const large = [sparseLinks(size, 1.3 * size, new Random(1), 40), SPARSE_KINDS.mesh(size, new Random(1))];
  return [
    {
      name: `${samples.length} generated graphs of up to 100 nodes`,
      graphs: samples.map(({ graph }) => graph),
    },
    {
      name: `A generated chain and mesh of ${size} nodes each`,
      graphs: large.map((links) => sampleOf('large', dotOf(size, links)).graph),
    },
  ];
}

function bandsIn(folder: string, context: BenchContext): Band[] {
  const graphs = readableGraphFiles(folder, context).map((path) => loadSample(path).graph);
  graphs.sort((a, b) => a.nodes.length - b.nodes.length);
  return BANDS.flatMap(({ from, to, most }) => {
    const all = graphs.filter(({ nodes }) => nodes.length >= from && nodes.length <= to);
    const count = Math.min(all.length, context.quick ? Math.ceil(most / 4) : most);
    if (count === 0) return [];
    const taken = Array.from({ length: count }, (_, i) => all[Math.floor(((i + 0.5) * all.length) / count)]);
    const sizes = `${taken[0].nodes.length} to ${taken[count - 1].nodes.length} nodes`;
    return { name: `${count} of ${all.length} graphs in ${basename(folder)}, of ${sizes}`, graphs: taken };
  });
}

function remarkOnFailures({ remark }: BenchContext, name: string, outcomes: readonly Outcome[]): void {
  const failures = outcomes.flatMap((outcome) => ('failure' in outcome ? outcome.failure : []));
  for (const failure of new Set(failures)) {
    const count = failures.filter((other) => other === failure).length;
    remark(`On ${count} of ${outcomes.length} graphs, ${name} ${failure}`);
  }
}

/** Over the graphs that both finished. */
function compare({ report }: BenchContext, match: Match, peer: Peer, sides: readonly Outcome[][]): void {
  const [ours, theirs] = sides.map((outcomes) =>
    outcomes.filter((_, i): _ is Run => sides.every((side) => !('failure' in side[i]))),
  );
  if (ours.length === 0) return;
  const row = (what: string, measure: (runs: Run[]) => number): void =>
    report({
      what: `${match.style}: ${what}`,
      ours: measure(ours),
      peer: { name: peer, value: measure(theirs) },
    });
  row('time, ms', (runs) => sum(runs.map(({ ms }) => ms)));
  row('peak memory, MB', (runs) => Math.max(...runs.map(({ peak }) => peak)));
  for (const [what, measure] of Object.entries(match.measures))
    row(what, (runs) => sum(runs.map(({ picture }) => measure(picture))));
}
