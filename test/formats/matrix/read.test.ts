import assert from 'node:assert/strict';
import fc from 'fast-check';
import { readNodeAttributes } from '../../../src/formats/matrix/attributes';
import { readMatrix } from '../../../src/formats/matrix/read';
import { InputError } from '../../../src/model/source';

function read(content: string | Uint8Array) {
  const { columns, rowNames, values } = readMatrix(Uint8Array.from(Buffer.from(content)), 'm.csv');
  return { columns: columns.map(({ name }) => name), rows: rowNames, values: [...values] };
}

const PLAIN = 'gene,a,b\nx,1.5,-2\ny,NA,0.25\n';
const READ = { columns: ['a', 'b'], rows: ['x', 'y'], values: [1.5, -2, NaN, 0.25] };

describe('a matrix', () => {
  const alike: Record<string, string | Uint8Array> = {
    commas: PLAIN,
    tabs: PLAIN.replaceAll(',', '\t'),
    'semicolons and decimal commas': 'gene;a;b\nx;1,5;-2\ny;NA;0,25\n',
    'tabs and decimal commas': 'gene\ta\tb\nx\t1,5\t-2\ny\t\t0,25',
    'quoted decimal commas': 'gene,a,b\nx,"1,5",-2\ny,#N/A,"0,25"\n',
    'a sep= line': 'sep=:\r\ngene:a:b\r\nx:1.5:-2\r\ny:NA:0.25\r\n',
    'a byte-order mark': `\uFEFF${PLAIN}`,
    'UTF-16': Buffer.from(`\uFEFF${PLAIN.replaceAll(',', '\t')}`, 'utf16le'),
    'old Mac line ends': PLAIN.replaceAll('\n', '\r'),
    'title rows': `Knockouts, second run\n\nExported by the lab\n${PLAIN}`,
    'padded title rows': `Knockouts,,\n,,\n${PLAIN},,\n`,
    'a title with a number': `Year,2024\n${PLAIN}`,
    'a title and semicolons': 'Log ratios, normalised, 2024\ngene;a;b\nx;1,5;-2\ny;NA;0,25\n',
    'a row of group names': `,mutants,\n${PLAIN}`,
    'comments and a footnote': `# one, two, three\n${PLAIN.replace('y', '# note\ny')}\nSource: the lab\n`,
    'a header that starts with #': `# ${PLAIN}`,
    'a row of units': PLAIN.replace('x', ',-,log2\nx'),
    'full-width digits': PLAIN.replace('-2', '－２'),
    'an empty corner': PLAIN.replace('gene', ''),
    'no corner': PLAIN.replace('gene,', ''),
    "R's write.table": '"a" "b"\n"x" 1.5 -2\n"y" NA 0.25\n',
    "R's row numbers": '"","gene","a","b"\n"1","x",1.5,-2\n"2","y",NA,0.25\n',
    'blanks round cells': 'gene , "a", b \n x , 1.5\u00a0, -2\ny,  ,0.25  \n\n\n',
    'trailing delimiters': 'gene,a,b\nx,1.5,-2,\ny,NaN,0.25,,\n',
    'an empty first column': ',gene,a,b\n,x,1.5,-2\n,y,n/a,0.25\n',
    'Unicode minus and exponents': 'gene,a,b\nx,+15E-1,\u22122\ny,-Inf,.25\n',
    'a column of text': 'gene,role,a,b\nx,"stress, heat",1.5,-2\ny,,NA,0.25\n',
  };
  for (const [name, content] of Object.entries(alike))
    it(`reads the same with ${name}`, () => assert.deepEqual(read(content), READ));

  it('keeps names as they are written', () => {
    const names = read(
      Buffer.from('gene,007,"ARG5,6"\n\x80caf\xe9,1,2\n"say ""1e5""",3,4\nNA,5,6', 'latin1'),
    );
    assert.deepEqual(names.columns, ['007', 'ARG5,6']);
    assert.deepEqual(names.rows, ['€café', 'say "1e5"', 'NA']);
  });

  it('takes whole numbers for names', () => {
    for (const corner of ['id,', ',', '', 'Screen, 2024 edition\n,'])
      assert.deepEqual(read(`${corner}7157,672,675\n1,1,2,3\n2,4,5,6`).columns, ['7157', '672', '675']);
  });

  it('does not take a first row without values for the header', () => {
    assert.deepEqual(read('gene,a,b\nw,NA,n.d.\nx,1,2\n').rows, ['w', 'x']);
  });

  it('reads a single column', () => {
    for (const text of ['gene;a\nx;1,5\ny;2,5', 'a\nx,1.5\ny,2.5', 'Title\ngene,a\nx,1.5\ny,2.5'])
      assert.deepEqual(read(text), { columns: ['a'], rows: ['x', 'y'], values: [1.5, 2.5] });
  });

  it('tells decimals from thousands by the other numbers', () => {
    assert.deepEqual(read('g\ta\tb\nx\t1,250\t0,125').values, [1.25, 0.125]);
    assert.deepEqual(read('g\ta\tb\nx\t1,250\t0.125').values, [1250, 0.125]);
    assert.deepEqual(read('g;a;b\nx;1.250;1 234,5').values, [1250, 1234.5]);
    assert.deepEqual(read('g;a;b\nx;1.250;2.125').values, [1.25, 2.125]);
  });

  const faults: [text: string, place: string, cause: RegExp][] = [
    ['', '1:1', /empty/],
    ['x\ny\n', '1:1', /only one column/],
    ['gene,a,b\n', '1:1', /no rows/],
    ['gene,a,b\nx,1,2\ny,3,high\n', '3:5', /"high" is not a number/],
    ['gene,a,b\nx,1,12%\ny,3,15%\n', '2:5', /"12%" is not a number/],
    ['gene,a,b\n"two\r\nlines",1,2\ny,3\nz,4,5\n', '4:4', /has 2 cells, but the header has 3/],
    ['gene,a,b\nx,1,2\ny,3,4,5\nz,6,7\n', '3:7', /has 4 cells.*needs quotes/],
    ['gene,a,b\nx,1,5,2,5\ny,3,5,4,5\n', '2:7', /has 5 cells.*needs quotes/],
    ['gene,a,b\nx,1,2\nx,3,4\n', '3:1', /line 2 is named "x" too/],
    ['gene,a,a\nx,1,2\n', '1:8', /Column 2 is named "a" too/],
    ['gene,,b\nx,1,2\n', '1:6', /column has no name/],
    ['gene,a,b\nx,1,2\n,3,4\n', '3:1', /row has no name/],
    ['gene,a,b\nx,1,2\n"y,3,4\nz,5,6\n', '3:1', /quote is not closed/],
    ['gene;a;b\nx;1,5;2.5\n', '2:7', /"2.5" has a decimal point, but other numbers have a decimal comma/],
    ['gene\ta\tb\nx\t1,250\t2\n', '2:3', /decimals or thousands/],
    ['x,1.5,2\ny,3,4\n', '1:3', /first row must name the columns/],
    ['a,b,c\n1.5,2,3\n4,5,6\n', '2:1', /first column must name the rows/],
    ['name,kind,note,more\na,b,c,d\n', '2:3', /No column holds numbers/],
  ];
  for (const [text, place, cause] of faults) {
    it(`says where ${JSON.stringify(text)} goes wrong`, () => {
      assert.throws(
        () => read(text),
        (error: InputError) => {
          assert.match(error.message, cause);
          return assert.equal(`${error.line}:${error.column}`, place) === undefined;
        },
      );
    });
  }

  it('is read or refused with a place, whatever the text', () => {
    const pieces = fc.constantFrom(
      ',',
      ',',
      ';',
      '\t',
      '\n',
      '\n',
      '\r',
      '"',
      'a',
      'b',
      '1',
      '.5',
      'NA',
      '#',
      ' ',
    );
    const check = (text: string[]) => {
      try {
        const { columns, rows, values } = read(text.join(''));
        assert.equal(values.length, columns.length * rows.length);
      } catch (error) {
        if (!(error instanceof InputError && error.line >= 1 && error.column >= 1)) throw error;
      }
    };
    fc.assert(fc.property(fc.array(pieces, { maxLength: 30, size: 'max' }), check), {
      seed: 1,
      numRuns: 2000,
    });
  });
});

describe('a table of attributes', () => {
  const attributesOf = (text: string) =>
    [...readNodeAttributes(Buffer.from(text), 't.csv', ['x'])].map(([id, all]) => [
      id,
      Object.fromEntries(all),
    ]);

  it('keeps its cells as text, and has no value where one is missing', () => {
    assert.deepEqual(attributesOf('Roles\n\ngene,role,code\nx,heat; cold,007\ny,NA,\n'), [
      ['x', { role: 'heat; cold', code: '007' }],
      ['y', {}],
    ]);
  });

  it('is refused if it names no node', () => {
    assert.throws(() => attributesOf('gene,role\nX,stress\n'), /names no node, such as "x"/);
  });
});
