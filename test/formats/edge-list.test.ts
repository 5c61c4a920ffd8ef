import assert from 'node:assert/strict';
import { readMatrix } from '../../src/formats/matrix/read';
import { readGraphText } from '../../src/formats/read';
import { edited, ends, ids, problems, refuses } from './reading';

const csv = (text, name = 'g.csv') => readGraphText(text, name);
const matrix = (text) => readMatrix(Buffer.from(text), 'm.csv');

describe('edge lists', () => {
  const LISTS = [
    ['source,target,weight\n1,2,1\n2,3,2.5\n', '1>2 2>3'],
    ['1,2,1\n2,3,2.5\n', '1>2 2>3'],
    ['a\tb\r\nb\tc', 'a>b b>c'],
    ['Weight;To;From\n1,5;b;a\n', 'a>b'],
    ['Roads of the north\n\nSource,Target,Type\n"a, x",b,Undirected\n', 'a, x-b'],
    [',src,dst\n0,a,b\n1,b,c\n', 'a>b b>c'],
    ['"from" "to"\n"1" "a" "b"\n"2" "b" "c"\n', 'a>b b>c'],
    [':START_ID(P),:END_ID(P),:TYPE\na,b,KNOWS\n', 'a>b'],
    ['# Directed graph, from a crawl\n# FromNodeId\tToNodeId\n0\t1\n0\t2\n', '0>1 0>2'],
    ['a  b 3\nb  c 4\n', 'a>b b>c'],
    ['boss,worker,years\nann,bob,3\nbob,cy,4\n', 'ann>bob bob>cy'],
    ['start,end\nend,home\n', 'start>end end>home'],
    ['a,b\nsource,target\nb,source\n', 'a>b source>target b>source'],
  ];
  for (const [text, edges] of LISTS)
    it(`reads ${JSON.stringify(text)}, and takes it for no matrix`, () => {
      assert.equal(ends(csv(text)).join(' '), edges);
      refuses(() => matrix(text), /list of edges, not a matrix/);
    });

  it('takes weights, labels and lone nodes', () => {
    assert.deepEqual(
      csv('a,b,1\nb,c,9').edges.map(({ look }) => look.strokeWidth),
      [1, 3],
    );
    assert.equal(csv('a,b,knows').edges[0].label.text, 'knows');
    assert.deepEqual(ids(csv('source,target\na,b\nc,\n')), ['a', 'b', 'c']);
  });

  it('warns of a total, and passes over a fence', () => {
    assert.match(
      problems(csv('source,target,n\na,b,1\nTotal,,1\n')).join(),
      /^3:1 This row has only one end/,
    );
    assert.deepEqual(ids(csv('```csv\nsource,target\na,b\n```\n')), ['a', 'b']);
  });

  it('knows one by its text', () => assert.deepEqual(ends(csv('from,to\na,b', '<stdin>')), ['a>b']));

  it('says when the first row may be a header', () => {
    assert.match(problems(csv('boss,worker\nann,bob\nbob,cy\n')).join(), /^1:1 .*If it is a header/);
    assert.deepEqual(problems(csv('a,b\nc,d\ne,f\n')), []);
  });

  it('tells a matrix apart', () => {
    for (const text of ['gene,A,B\nA,0,2\nB,3,0\n', ',1,2\n1,0,1\n2,1,0\n', 'id,A\n7,0.5\n8,1.5\n']) {
      refuses(() => csv(text), /This is a matrix/, '1:1');
      assert.equal(matrix(text).rows.length, 2);
    }
  });

  it('is edited row by row', () => {
    const text = 'from,to\r\na,b\r\nb,c\r\n';
    assert.equal(edited(text, { kind: 'connect', source: 'c', target: 'a' }), `${text}c,a\r\n`);
    assert.equal(edited(text, { kind: 'addNode', id: 'd_e', label: 'd e' }), `${text}d e,\r\n`);
    assert.equal(
      edited(text, { kind: 'setNodeLabel', node: 'b', label: 'x,y' }),
      'from,to\r\na,"x,y"\r\n"x,y",c\r\n',
    );
    assert.equal(
      edited(text, { kind: 'setEdgeLabel', edge: 'a->b', label: 'x' }),
      'from,to,label\r\na,b,x\r\nb,c\r\n',
    );
    assert.equal(edited(text, { kind: 'delete', nodes: ['a'], edges: [] }), 'from,to\r\nb,c\r\n');
    assert.equal(edited(text, { kind: 'delete', nodes: [], edges: ['b->c'] }), 'from,to\r\na,b\r\nc,\r\n');
  });
});
