import assert from 'node:assert/strict';
import fc from 'fast-check';
import type { TextEdit } from '../../src/model/source';
import type { TextChange } from '../../src/protocol/worker';
import { locateChange, recordChange } from '../../src/worker/text-change';

function apply(text: string, change: TextChange): string {
  const lines = text.split(/(?<=\n)/);
  const offset = (line: number, character: number) => lines.slice(0, line).join('').length + character;
  return locateChange(text, change).reduceRight(
    (result, { range: [a, b, c, d], text: inserted }) =>
      result.slice(0, offset(a, b)) + inserted + result.slice(offset(c, d)),
    text,
  );
}

describe('a recorded change of text', () => {
  it('is redone and undone exactly, in text that repeats itself', () => {
    const piece = fc.string({ unit: fc.constantFrom('a', 'b', '\n'), maxLength: 8 });
    fc.assert(
      fc.property(fc.array(fc.tuple(piece, piece, piece)), (parts) => {
        let [before, after] = ['', ''];
        const edits = parts.map(([kept, removed, inserted]): TextEdit => {
          const start = before.length + kept.length;
          [before, after] = [before + kept + removed, after + kept + inserted];
          return { start, end: before.length, text: inserted };
        });
        const { undo, redo } = recordChange(before, edits);
        assert.deepEqual([apply(before, redo), apply(after, undo)], [after, before]);
      }),
      { seed: 1 },
    );
  });

  const text = 'digraph {\n  first -> second;\n  second -> third;\n}\n';
  const { undo, redo } = recordChange(text, [
    { start: text.length - 2, end: text.length - 2, text: '  added;\n' },
  ]);
  const edited = apply(text, redo);

  it('is undone after typing on either side of it', () => {
    for (const type of [
      (old: string) => `// A heading\n${old}`,
      (old: string) => old.replace('third', 'fourth'),
      (old: string) => old.replace('}', '  last;\n}'),
    ])
      assert.equal(apply(type(edited), undo), type(text));
  });

  it('is not undone twice', () => {
    assert.deepEqual(locateChange(text, undo), []);
  });

  it('is refused when it was typed over', () => {
    assert.throws(() => locateChange(edited.replace('added', 'added -> first'), undo), /has changed since/);
  });
});
