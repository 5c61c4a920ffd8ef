import assert from 'node:assert/strict';
import { csvParseRows } from 'd3-dsv';
import fc from 'fast-check';
import { toCsv } from '../../../src/formats/matrix/csv';

describe('a table as CSV', () => {
  it('guards text that a spreadsheet would run or rewrite', () => {
    const formulas = ['=1+1', '+A1', '-2', '@SUM(A1)', ' =1', '\t=1', '＝1', '#N/A', "'quoted"];
    const numbers = ['007', '12', '1e5', '2310009E13', '1,5', '.5', '50%', '$5', '(3)', 'TRUE'];
    const dates = [
      'SEPT2',
      'MARCH1',
      'Oct4',
      'DEC1',
      '2-Sep',
      '1/2',
      '3-4',
      '12:30',
      '5 pm',
      '2024-01-02T10:00Z',
    ];
    for (const text of [...formulas, ...numbers, ...dates])
      assert.equal(toCsv([[text]]).replace('\uFEFF', ''), `"'${text}"\r\n`);
  });

  it('leaves other text and all numbers as they are', () => {
    const row = ['YLR197W', 'ARG5,6', 'a=b', 'say "so"', 'May', '5S rRNA', -2.5, 0, null];
    assert.equal(toCsv([row]), '"YLR197W","ARG5,6","a=b","say ""so""","May","5S rRNA",-2.5,0,\r\n');
  });

  it('has a byte-order mark only where Excel needs one, and no guard at all if verbatim', () => {
    assert.equal(toCsv([['é']]), '\uFEFF"é"\r\n');
    assert.equal(toCsv([['é', '=1', '007']], true), '"é","=1","007"\r\n');
  });

  it('gives every text back to a program that takes one apostrophe off', () => {
    const text = fc.string({ unit: fc.constantFrom(...'\'"=,\n\r 0e1a-') });
    const check = (row: string[]) => {
      const read = csvParseRows(toCsv([row]))[0].map((cell) => cell.replace(/^'/, ''));
      assert.deepEqual(read, row);
    };
    fc.assert(fc.property(fc.array(text, { minLength: 1 }), check), { seed: 1 });
  });
});
