import assert from 'node:assert/strict';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { run } from '../../src/cli/run';

describe('graphwright network and graphwright stats', () => {
  const home = process.cwd();
  let folder: string;
  beforeEach(() => {
    process.chdir((folder = mkdtempSync(join(tmpdir(), 'graphwright-'))));
    writeFileSync(
      'm.csv',
      'gene;role;a;b\nSEPT2;stress;2,5;-3\n=x;stress;4;1,5\n007;other;-2;0\nz;other;NA;9\n',
    );
  });
  afterEach(() => {
    process.chdir(home);
    rmSync(folder, { recursive: true });
  });

  async function command(line: string) {
    let output = '';
    const errors: string[] = [];
    const status = await run(line.split(' '), {
      write: (data) => (output += Buffer.from(data).toString()),
      tell: (line) => errors.push(line),
    });
    return { status, output, errors };
  }

  it('build a network, say what was left out, and print its figures', async () => {
    const { status, errors } = await command('network m.csv -o m.dot');
    assert.equal(status, 0);
    assert.equal(errors[1], 'm.csv: Left out 1 row with a quarter or more missing: z.');
    assert.equal((await command('network m.csv')).output, readFileSync('m.dot', 'utf8'));
    const { output } = await command('stats m.dot');
    assert.match(output, /^5 nodes, 4 edges at \|score\| >= 2\n/);
    assert.match(output, /\n {2}a +0 +3 +3 +-\n[^]*by category\n.*\n {2}stress +2 +1\.5 [^]*removing hubs/);
    assert.match((await command('stats m.dot --threshold 1.5')).output, /^5 nodes, 5 edges/);
    assert.match((await command('stats m.dot --threshold 4')).output, /^2 nodes, 1 edge /);
  });

  it('write a table as CSV, for a spreadsheet or for a program', async () => {
    await command('network m.csv -o m.dot');
    const rows = async (flags: string) => (await command(`stats m.dot ${flags}`)).output.split('\r\n');
    assert.deepEqual(await rows('--table degrees'), [
      '"Node","In","Out","Degree","role"',
      '"a",0,3,3,',
      `"'SEPT2",2,0,2,"stress"`,
      '"b",0,1,1,',
      `"'=x",1,0,1,"stress"`,
      `"'007",1,0,1,"other"`,
      '',
    ]);
    assert.equal((await rows('--table degrees --verbatim'))[5], '"007",1,0,1,"other"');
  });

  it('take deviations, a table of attributes and a reference', async () => {
    writeFileSync('sd.csv', 'gene,b,a\n007,1,2\n=x,0.5,1\nSEPT2,2,2\nz,1,1\n');
    writeFileSync('kinds.tsv', 'gene\tkind\na\tkinase\nb\tkinase\n');
    writeFileSync('known.dot', 'graph { "=x" -- b; a -- b }');
    await command('network m.csv --deviations sd.csv --threshold 3 -o m.dot');
    const { output } = await command(
      'stats m.dot --attributes kinds.tsv --category kind --reference known.dot',
    );
    assert.match(output, /^3 nodes, 2 edges[^]*kinase +2 +1 [^]*Shared +1\n[^]*Random graphs +1000\n/);
  });

  it("take the category from a table that is given, before the file's own", async () => {
    writeFileSync('g.dot', 'graph { a [k=1]; b [k=2]; c; d; a -- {b c d} }');
    writeFileSync('t.csv', 'id,kind\na,x\nb,y\nc,z\n');
    assert.match((await command('stats g.dot --table categories')).output, /^"k",/);
    assert.match((await command('stats g.dot --table categories --attributes t.csv')).output, /^"kind",/);
  });

  it('exit with 1 and the place of a fault, in whichever file it is', async () => {
    writeFileSync('sd.csv', 'gene,a,b\n007,1,oops\n=x,1,1\n');
    writeFileSync('bad.dot', 'graph { a -- }');
    writeFileSync('g.dot', 'graph { a -- b }');
    const places = {
      'network m.csv --deviations sd.csv': 'sd.csv:2:7: ',
      'network none.csv': 'none.csv:1:1: ',
      'stats g.dot --reference bad.dot': 'bad.dot:1:14: ',
      'stats g.dot --attributes sd.csv': 'sd.csv:2:1: ',
    };
    for (const [line, place] of Object.entries(places)) {
      const { status, output, errors } = await command(line);
      assert.deepEqual([status, output, errors[0].slice(0, place.length)], [1, '', place]);
    }
  });

  it('exit with 2 for wrong usage, and never replace an input', async () => {
    writeFileSync('g.dot', 'graph { a -- b }');
    const flags = [
      '--table overlap',
      '--table x',
      '--category k',
      '--threshold 1',
      '--style tree',
      '-o g.dot',
    ];
    const lines = [
      'stats',
      'network m.csv -o m.csv',
      'network m.csv -o m.svg',
      'network m.csv --threshold 0',
    ];
    for (const line of [...lines, ...flags.map((flag) => `stats g.dot ${flag}`)])
      assert.equal((await command(line)).status, 2, line);
    assert.equal(readFileSync('g.dot', 'utf8'), 'graph { a -- b }');
  });

  it('are in the help, and have their own', async () => {
    assert.match((await command('--help')).output, /graphwright stats FILE[^]*graphwright network MATRIX/);
    assert.match((await command('network --help')).output, /--deviations/);
  });

  it('leave a graph file of their name an input', async () => {
    for (const name of ['stats', 'network']) {
      writeFileSync(name, 'digraph { a -> b }');
      assert.match((await command(name)).output, /<svg/);
      assert.match((await command(`${name} --format json --seed 2`)).output, /graphwright-drawing/);
    }
    assert.match((await command('stats network')).output, /^2 nodes, 1 edge\n/);
  });
});
