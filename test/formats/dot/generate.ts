import { readDot } from '../../../src/formats/dot/read';
import { SourceText } from '../../../src/model/source';
import fc from 'fast-check';

export const read = (text: string, index = 0) => readDot(new SourceText(text), index);

const NAMES = [
  'a',
  'b',
  'c',
  'd',
  'e',
  '"a"',
  '<h>',
  '"x y"',
  '"x" + " y"',
  '"q\\"\\\\"',
  '-1.5',
  '.5',
  'é漢',
  '__proto__',
  '"node"',
  '"lo\\\nng"',
];
const GAPS = [' ', ' ', ' ', ' ', '\n', '\n\t', '', ''];
const ITEMS = [
  'color=red',
  'color="blue"',
  'color=""',
  'label="x\\ly"',
  'label=<<b>z</b>>',
  'tooltip=t',
  'u=1',
  'u=2',
  '"v w"=.5',
  'tailport=n',
];

/** Valid DOT that uses the whole grammar on a few names, so that statements meet each other often. */
export const dotText: fc.Arbitrary<string> = fc.infiniteStream(fc.noBias(fc.nat(9999))).map((stream) => {
  const below = (count: number) => stream.next().value! % count;
  const pick = <T>(choices: T[]) => choices[below(choices.length)];
  const some = (most: number, make: () => string[]) => Array.from({ length: below(most + 1) }, make).flat();
  const [directed, strict] = [below(3) > 0, below(4) === 0];

  const list = (isEdge: boolean) => {
    const item = () => (isEdge && !strict && below(6) === 0 ? pick(['key=k', 'key=l']) : pick(ITEMS));
    return ['[', ...some(2, () => [item(), ...pick([[], [','], [';']])]), ']'];
  };
  const lists = (isEdge: boolean) => (below(2) ? [] : [...list(isEdge), ...(below(5) ? [] : list(isEdge))]);
  const node = () => [
    pick(NAMES),
    ...(below(7)
      ? []
      : pick([
          [':', 'n'],
          [':', 'p', ':', 'se'],
        ])),
  ];
  const nodes = () => [...node(), ...(below(5) ? [] : some(2, () => [',', ...node()]))];
  const subgraph = (depth: number): string[] => [
    ...pick([
      [],
      [],
      ['subgraph'],
      ['SubGraph', 's'],
      ['subgraph', 'cluster_a'],
      ['subgraph', '"cluster b"'],
    ]),
    '{',
    ...(below(3) ? some(3, () => statement(depth + 1)) : some(3, node)),
    '}',
  ];
  const operand = (depth: number) => (depth < 3 && below(4) === 0 ? subgraph(depth) : nodes());
  const statement = (depth: number): string[] => {
    const link = () => [directed ? '->' : '--', ...operand(depth)];
    const kinds = [
      () => [pick(['node', 'edge', 'graph', 'NODE']), ...list(false)],
      () => [pick(ITEMS)],
      () => [...nodes(), ...lists(false)],
      () => (depth < 3 ? subgraph(depth) : nodes()),
      ...Array(3).fill(() => [...operand(depth), ...link(), ...some(2, link), ...lists(true)]),
    ];
    return [...pick(kinds)(), ...pick([[], [';']])];
  };

  const head = [...(strict ? ['strict'] : []), directed ? 'digraph' : 'Graph', ...pick([[], ['G']])];
  const tokens = [...head, '{', ...statement(0), ...some(7, () => statement(0)), '}'];
  return tokens.reduce((text, token, index) => {
    const gap = below(25) ? pick(GAPS) : pick([` /* c${index} */ `, ` // c${index}\n`, `\n# c${index}\n`]);
    const wouldJoin = /[\w\x80-\uffff]$/.test(text) && /^[\w.\x80-\uffff]/.test(token);
    return text + (gap || (wouldJoin ? ' ' : '')) + token;
  });
});
