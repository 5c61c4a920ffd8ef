// Writes a study as a DOT file.
import { counted } from '../../analysis/network/wording';
import { InputError } from '../../model/source';
import { HONOURED, isDotAttribute } from '../dot/attributes';
import { labelValue, spell } from '../dot/quote';
import { MAX_BYTES, MAX_EDGES, MAX_NODES } from '../limits';
import { arcsAt, type Scores } from './scores';
import { StudyError, type Study } from './study';
import { floorBelow } from './thresholds';

export interface BuiltNetwork {
  bytes: Uint8Array;
  /** What it holds, and then what was left out. */
  report: string[];
}

interface Arc {
  source: string;
  target: string;
  score: number;
}

/** Told apart with any colour vision, on light and dark. The bar says "less" in grey print too. */
const SIGNS = [
  { sign: 1, meaning: 'Up', look: 'color="#d6604d"' },
  { sign: -1, meaning: 'Down', look: 'color="#4393c3", arrowhead=tee' },
];
const SOURCE_LOOK = 'style="rounded,filled", fillcolor="#fdebb3"';
/** Of DOT's own attributes, these mean in a table what they mean in DOT. */
const HARMLESS = ['label', 'tooltip', 'URL', 'color', 'fillcolor', 'class', 'group', 'comment'];

export function buildNetwork(study: Study, threshold: number): BuiltNetwork {
  const { scores } = study;
  const floor = floorBelow(scores, threshold);
  checkSize(arcsAt(scores, floor) <= MAX_EDGES, threshold);
  const arcs = arcsFrom(scores, floor);
  const nodes = endsOf(arcs);
  checkSize(nodes.size <= MAX_NODES, threshold);
  const lines = [
    ...preamble(study, floor).map((line) => `// ${line.replace(/[\p{Cc}\u2028\u2029]/gu, ' ')}`),
    'digraph {',
    `  thresholdby=score; threshold=${spell(`${threshold}`)}; hideisolated=true`,
    '  layout=sfdp',
    ...nodeLines(study, nodes),
    ...arcLines(arcs),
    '}\n',
  ];
  const bytes = new TextEncoder().encode(lines.join('\n'));
  checkSize(bytes.length <= MAX_BYTES, threshold);
  return { bytes, report: [summary(arcs, threshold, floor), ...study.notes] };
}

function checkSize(fits: boolean, threshold: number): void {
  const cause = `At a threshold of ${threshold} the network is too large to open. Choose a higher one.`;
  if (!fits) throw new StudyError('matrix', new InputError(cause, 1, 1));
}

function arcsFrom({ sources, targets, values }: Scores, floor: number): Arc[] {
  const arcs: Arc[] = [];
  sources.forEach((source, j) => {
    targets.forEach((target, i) => {
      const score = values[i * sources.length + j];
      if (Math.abs(score) >= floor) arcs.push({ source, target, score });
    });
  });
  return arcs;
}

function endsOf(arcs: readonly Arc[]): Set<string> {
  const ends = new Set<string>();
  for (const { source, target } of arcs) ends.add(source).add(target);
  return ends;
}

function summary(arcs: readonly Arc[], threshold: number, floor: number): string {
  const shown = arcs.filter(({ score }) => Math.abs(score) >= threshold);
  const size = `${counted(endsOf(shown).size, 'node')} and ${counted(shown.length, 'arc')}`;
  const spare = arcs.length - shown.length;
  const rest = `, and ${counted(spare, 'weaker arc')} down to ${floor} for the slider`;
  return `${size} at a threshold of ${threshold}${spare > 0 ? rest : ''}.`;
}

function preamble({ matrixName, deviationsName, comments, scores }: Study, floor: number): string[] {
  const divisor =
    deviationsName === undefined ? '' : `, over its standard deviation in ${baseName(deviationsName)}`;
  const leftOut = scores.leftOut.map((name) => `  ${name}`);
  return [
    `Built by Graphwright from ${baseName(matrixName)}.`,
    ...comments,
    'An arc leads from what was disrupted to what responded.',
    `Its score is the value in the matrix${divisor}.`,
    `Arcs with a score nearer to zero than ${floor} are not in this file.`,
    ...(leftOut.length > 0 ? ['Rows left out, with a quarter or more missing:', ...packed(leftOut)] : []),
  ];
}

function packed(words: readonly string[]): string[] {
  const lines = [''];
  for (const word of words)
    lines.push(...(lines[lines.length - 1].length > 80 ? [word] : [lines.pop() + word]));
  return lines;
}

function baseName(path: string): string {
  return path.replace(/^.*[\\/]/, '');
}

function nodeLines({ scores, attributes }: Study, nodes: ReadonlySet<string>): string[] {
  const sources = new Set(scores.sources);
  const lines = (names: string[]): string[] =>
    names.filter((name) => nodes.has(name)).map((name) => `    ${nodeStatement(name, attributes.get(name))}`);
  return [
    '  node [shape=box, style=rounded, width=0, height=0.3, margin="0.08,0.03"]',
    '',
    '  { // Disrupted',
    `    node [${SOURCE_LOOK}]`,
    ...lines(scores.sources),
    '  }',
    '  { // Only observed',
    ...lines(scores.targets.filter((name) => !sources.has(name))),
    '  }',
  ];
}

function nodeStatement(name: string, attributes: ReadonlyMap<string, string> = new Map()): string {
  const label = labelValue(attributes.get('label') ?? name);
  const all = new Map(label === name ? attributes : [...attributes, ['label', label]]);
  const list = [...all].map(([key, value]) => `${spell(dataName(key))}=${spell(value)}`);
  return spell(name) + (list.length > 0 ? ` [${list.join(', ')}]` : '');
}

/** A column named `width` or `pos` holds data, and must not shape the picture. */
function dataName(name: string): string {
  return (HONOURED.has(name) || isDotAttribute(name)) && !HARMLESS.includes(name) ? `${name}_` : name;
}

function arcLines(arcs: readonly Arc[]): string[] {
  return SIGNS.flatMap(({ sign, meaning, look }) => [
    `  { // ${meaning}`,
    `    edge [${look}]`,
    ...arcs
      .filter(({ score }) => Math.sign(score) === sign)
      .map(
        ({ source, target, score }) =>
          `    ${spell(source)} -> ${spell(target)} [score=${spell(`${score}`)}]`,
      ),
    '  }',
  ]);
}
