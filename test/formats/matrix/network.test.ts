import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { matrixLines, plant } from '../../../scripts/lib/planted-matrix';
import { insightsOf } from '../../../src/analysis/network/insights';
import { networkOf } from '../../../src/analysis/network/network';
import { thresholded } from '../../../src/editing/lens/threshold';
import { buildNetwork } from '../../../src/formats/matrix/network';
import { readStudy, type StudyError } from '../../../src/formats/matrix/study';
import { floorBelow, usualThreshold } from '../../../src/formats/matrix/thresholds';
import { readGraph } from '../../../src/formats/read';
import type { Graph } from '../../../src/model/graph';

function studyOf(matrix: string, deviations?: string, attributes?: string) {
  const file = (text: string) => ({ name: 'm.csv', bytes: Buffer.from(text) });
  return readStudy({
    matrix: file(matrix),
    deviations: deviations === undefined ? undefined : file(deviations),
    attributes: attributes === undefined ? undefined : file(attributes),
  });
}

function build(threshold: number, ...texts: Parameters<typeof studyOf>) {
  const { bytes, report } = buildNetwork(studyOf(...texts), threshold);
  const whole = readGraph(bytes, 'm.dot');
  return { whole, shown: thresholded(whole), report };
}

function arcsOf({ edges }: Graph) {
  return edges
    .map(({ source, target, attributes }) => `${source}>${target} ${attributes.get('score')}`)
    .sort();
}

describe('a network from a matrix', () => {
  it('has an arc from column to row where the value reaches the threshold, and weaker ones in reserve', () => {
    const { whole, shown, report } = build(2, 'g,a,b\nx,2,-3.5\ny,1.99,0.9\na,-2,-1\n');
    assert.deepEqual(arcsOf(shown), ['a>a -2', 'a>x 2', 'b>x -3.5']);
    assert.deepEqual(arcsOf(whole), ['a>a -2', 'a>x 2', 'a>y 1.99', 'b>a -1', 'b>x -3.5']);
    assert.deepEqual(report, [
      '3 nodes and 3 arcs at a threshold of 2, and 2 weaker arcs down to 1 for the slider.',
    ]);
    assert.equal(shown.nodes.length, 3);
    assert.deepEqual(whole.problems, []);
  });

  it('colours arcs by their sign', () => {
    const { edges } = build(2, 'g,a,b\nx,2,-3\ny,-4,5\n').shown;
    const looks = edges.map(
      ({ attributes }) => `${Math.sign(Number(attributes.get('score')))} ${attributes.get('color')}`,
    );
    assert.deepEqual(new Set(looks), new Set(['1 #d6604d', '-1 #4393c3']));
  });

  it('leaves out rows of which a quarter or more is missing, and says so', () => {
    const quarter = build(2, 'g,a,b,c,d\nx,3,0,0,NA\ny,3,0,0,0\n');
    assert.deepEqual(arcsOf(quarter.shown), ['a>y 3']);
    assert.equal(quarter.report[1], 'Left out 1 row with a quarter or more missing: x.');
    assert.deepEqual(arcsOf(build(2, 'g,a,b,c,d,e\nx,3,0,0,0,NA\n').shown), ['a>x 3']);
    assert.throws(() => studyOf('g,a,b\nx,3,\ny,3,\n'), /Every row.*without values: b/);
  });

  it('divides by the deviations of the same names, and never rounds a score across the threshold', () => {
    const { whole, shown } = build(
      3,
      'g,a,b\nx,0.6,-2\ny,2.9999999,1\n',
      'g;b;c;a\nz;1;1;1\ny;0,3;1;1\nx;0,5;1;0,2\n',
    );
    assert.deepEqual(arcsOf(shown), ['a>x 3', 'b>x -4', 'b>y 3.33333']);
    assert.ok(arcsOf(whole).includes('a>y 2.99999'));
  });

  it('takes a value without a usable deviation for missing', () => {
    const { shown, report } = build(2, 'g,a\nx,3\ny,3\nz,3\n', 'g,a\nx,1\ny,0\n');
    assert.deepEqual(arcsOf(shown), ['a>x 3']);
    assert.match(
      report.join('\n'),
      /2 rows .*: y, z.\n.*no deviations for 1 row: z.\n.*1 value with a deviation of 0/,
    );
  });

  it('names the file and place of deviations that do not fit', () => {
    const faults = {
      'g,b\nx,1': /1:1 .*column "a"/,
      'g,a\nX,1': /2:1 No row/,
      'g,a\nx,-1': /2:3 .*negative/,
    };
    for (const [deviations, expected] of Object.entries(faults)) {
      const fits = ({ file, fault }: StudyError) =>
        file === 'deviations' && expected.test(`${fault.line}:${fault.column} ${fault.message}`);
      assert.throws(() => studyOf('g,a\nx,3', deviations), fits);
    }
  });

  it('takes attributes from columns of text and from a table, and keeps them out of the picture', () => {
    const { whole } = build(2, 'g,role,a\nx,stress,3\n', undefined, 'g,width,role\na,wide,kinase\nx,7,\n');
    const [a, x] = whole.nodes.map(({ attributes }) => [attributes.get('role'), attributes.get('width_')]);
    assert.deepEqual(
      [a, x],
      [
        ['kinase', 'wide'],
        ['stress', '7'],
      ],
    );
  });

  it('finds a name however its accents are composed, and reads decimal commas in attributes', () => {
    const table = 'g;mass;code;lists\nCafe\u0301;1.234,5;007;1,2,3\na;#DIV/0!;8;4,5\n';
    const { whole } = build(2, 'g,a\nCaf\u00e9,3\n', undefined, table);
    assert.deepEqual(
      whole.nodes.map(({ attributes }) => ['mass', 'code', 'lists'].map((name) => attributes.get(name))),
      [
        [undefined, '8', '4,5'],
        ['1234.5', '007', '1,2,3'],
      ],
    );
  });

  it('keeps odd names, as ids and as labels', () => {
    const names = [
      'node',
      '007',
      '1e5',
      'a:b',
      'say "so"',
      'a\\nb',
      'end\\',
      '<b>&amp;',
      '} x -> y {',
      '遺伝子',
    ];
    const rows = names.map((name) => `"${name.replaceAll('"', '""')}",3`);
    const { nodes } = build(2, `"# note\n}"\ng,a\n${rows.join('\n')}`).whole;
    assert.deepEqual(
      nodes.map(({ id, label }) => [id, label.text]),
      ['a', ...names].map((name) => [name, name]),
    );
  });

  it('says so when it has to guess the encoding', () => {
    const notesIn = (encoding: BufferEncoding) =>
      readStudy({ matrix: { name: 'm.csv', bytes: Buffer.from('g,a\ncafé,3', encoding) } }).notes;
    assert.match(notesIn('latin1')[0], /^Read m.csv as Windows-1252/);
    assert.deepEqual([...notesIn('utf8'), ...notesIn('utf16le')], []);
  });

  it('offers a threshold of 2, or one on the scale of the values', () => {
    assert.equal(usualThreshold(studyOf('g,a,b\nx,2.5,0.1').scores), 2);
    assert.equal(usualThreshold(studyOf('g,a,b\nx,0.876,0.1').scores), 0.87);
    assert.equal(usualThreshold(studyOf('g,a,b\nx,1,0').scores), 1);
  });

  it('says of the example that it is generated', () => {
    const study = studyOf(readFileSync('media/examples/knockouts.csv', 'utf8'));
    assert.match(Buffer.from(buildNetwork(study, 2).bytes).toString(), /^.*\n\/\/ Generated by /);
  });

  it('finds the regulators that are planted in 6,000 by 300 values', function () {
    this.timeout(60_000);
    const targets = [900, 700, 500, 400, 300, 200, 150, 100];
    const planted = plant({ genes: 6000, disrupted: 300, targets, noise: 0.6, sparse: 40, seed: 7 });
    const lines = matrixLines(planted);
    const study = studyOf(lines.join('\n'));
    assert.deepEqual(study.scores.leftOut, planted.genes.slice(-40));
    const shown = thresholded(readGraph(buildNetwork(study, 2).bytes, 'm.dot'));

    const signs = new Map(
      shown.edges.map((edge) => [
        `${edge.source} ${edge.target}`,
        Math.sign(Number(edge.attributes.get('score'))),
      ]),
    );
    for (const { regulator, gene, sign } of planted.effects)
      assert.equal(signs.get(`${planted.genes[regulator]} ${planted.genes[gene]}`), sign);
    assert.equal(
      shown.edges.length,
      lines
        .slice(1, -40)
        .join('\n')
        .match(/,-?[2-9]\./g)!.length,
    );
    const { rows } = insightsOf(networkOf(shown)).tables.degrees!;
    assert.deepEqual(
      rows.slice(0, 8).map(([id]) => id),
      planted.genes.slice(0, 8),
    );
    const floor = floorBelow(study.scores, 2);
    assert.ok(floor > 1 && floor < 2, `the floor is ${floor}`);
  });
});
