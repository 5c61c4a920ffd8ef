import assert from 'node:assert/strict';
import { extentOf } from '../../src/files/pdf/extent';
import { paginate, type Placement } from '../../src/files/pdf/paginate';
import { readGraphText } from '../../src/formats/read';
import { layout } from '../../src/layout/layout';
import type { Drawing } from '../../src/model/drawing';
import { boundsOf, boxContains, boxesOverlap, boxOf, type Box } from '../../src/model/geometry';
import { sceneOf } from '../../src/render/scene';
import { DARK } from '../../src/render/theme';

const chain = (name: string, length: number) => Array.from({ length }, (_, i) => name + i).join(' -> ');
const chains = (count: number, length: number) =>
  Array.from({ length: count }, (_, i) => chain(`c${i}_`, length)).join('; ');
const drawn = (body: string, options = {}) => layout(readGraphText(`digraph { ${body} }`, 'g.dot'), options);
const pagesOf = (drawing: Drawing, paper: string) => paginate(drawing, sceneOf(drawing, DARK), paper);
const holds = (outer: Box, inner: Box) => {
  const { left, top, right, bottom } = boundsOf(inner, -0.01);
  return boxContains(outer, { x: left, y: top }) && boxContains(outer, { x: right, y: bottom });
};
const onPage = ({ at, box, scale }: Placement) =>
  boxOf({ left: at.x, top: at.y, right: at.x + box.width * scale, bottom: at.y + box.height * scale });

/** Each node is whole on some page, nothing else is lost, and nothing covers another or leaves its page. */
function assertComplete(drawing: Drawing, paper: string) {
  const pagination = pagesOf(drawing, paper);
  const all = pagination.pages.flatMap(({ placements }) => placements);
  for (const { size, placements } of pagination.pages) {
    const boxes = placements.map(onPage);
    const page = boxOf({ left: 0, top: 0, right: size.width, bottom: size.height });
    assert.ok(
      boxes.every((box, i) => holds(page, box) && !boxes.slice(i + 1).some((b) => boxesOverlap(box, b))),
    );
  }
  for (const { role, id, marks } of sceneOf(drawing, DARK).layers.filter(
    (layer) => layer.role !== 'backdrop',
  )) {
    const showing = all.filter(({ layers }) =>
      layers.some((layer) => layer.role === role && layer.id === id),
    );
    assert.ok(
      showing.some(({ box }) => role !== 'node' || holds(box, boxOf(extentOf(marks)))),
      `${role} ${id}`,
    );
  }
  return { ...pagination, all };
}

describe('the pages of a PDF', () => {
  it('leave a picture that fits as it is', () => {
    const { pages, all, paper } = assertComplete(drawn('a -> b; c'), 'A4');
    assert.deepEqual(
      [pages[0].size, all.length, all[0].scale, paper.length],
      [{ width: 595, height: 842 }, 1, 1, 1],
    );
  });

  it('take whole components at full size, after the title', () => {
    const { pages, all, warnings } = assertComplete(
      drawn(`label=Title; subgraph cluster_a { x; y } ${chains(30, 4)}`),
      'A4',
    );
    assert.deepEqual([pages.length, all.length, warnings], [3, 32, []]);
    assert.ok(all.every(({ scale }) => scale === 1));
    assert.equal(all[0].layers[0].role, 'backdrop');
  });

  it('shrink a component that is a little too large', () => {
    const { all, warnings } = assertComplete(drawn(`${chain('n', 15)}; alone`), 'A4');
    assert.deepEqual([all.map(({ scale }) => scale < 1), warnings], [[true, false], []]);
  });

  it('spread one that is far too large over several, and say so', () => {
    const { pages, all, warnings } = assertComplete(drawn(`${chain('n', 60)}; alone`), 'A4');
    assert.ok(all.every(({ scale }) => scale >= 0.5));
    assert.match(warnings[0], new RegExp(`spread over ${pages.length - 1}`));
  });

  it('are those of the preview, unless one is asked for', () => {
    const drawing = drawn(chains(4, 2), { page: { width: 100, height: 150 } });
    assert.deepEqual(
      ['auto', 'fit'].map((paper) => assertComplete(drawing, paper).pages.length),
      [4, 1],
    );
  });

  it('keep the legend', () => {
    const legend = [{ channel: 'group' as const, title: 'team', entries: [] }];
    const drawing = { ...drawn(chains(4, 2), { page: { width: 100, height: 150 } }), legend };
    for (const paper of ['auto', 'fit', '100x150'])
      assert.ok(assertComplete(drawing, paper).all.some(({ layers }) => layers.at(-1)?.role === 'legend'));
  });

  it('are one for an empty graph', () => {
    assert.deepEqual(
      ['auto', 'A4'].map((paper) => pagesOf(drawn(''), paper).pages.length),
      [1, 1],
    );
  });
});
