import assert from 'node:assert/strict';
import { distance } from '../../src/model/geometry';
import { nodeOf } from '../editing/support';
import { LensHost } from './lens-host';

const TEXT = `digraph { node [shape=box]
  web -> gateway; gateway -> auth; gateway -> orders; gateway -> catalog; orders -> db; catalog -> db; auth -> cache
}`;

function arranged() {
  const host = new LensHost(TEXT);
  host.draw();
  host.drag('auth', -40, 0);
  return host;
}

/** Each text on the way to a new last line, as an editor that closes braces gives them. */
function* keystrokes(line: string) {
  for (let end = 1; end <= line.length; end++) {
    const typed = line.slice(0, end);
    const isOpen = typed.includes('{') && !typed.includes('}');
    if (!/(-|->|subgraph[^{]*)\s*$/.test(typed)) yield TEXT.replace(/\}$/, `${typed}${isOpen ? '}' : ''}\n}`);
  }
}

describe('typing in an arranged picture', () => {
  it('never stores a half-typed name, and the sidecar always gives the picture', () => {
    const host = arranged();
    for (host.text of keystrokes('gateway -> search; search -> elastic')) {
      const { nodes } = host.draw();
      assert.doesNotMatch(
        host.sidecar!,
        /"(g|gate|s|se|sea|sear|searc|e|el|ela|elas|elast|elasti)"/,
        host.text,
      );
      assert.deepEqual(host.reopened().drawing.nodes, nodes, host.text);
    }
  });

  it('leaves the picture and the bytes of the sidecar as they were when the text is taken back', () => {
    const host = arranged();
    const [{ nodes, edges }, sidecar] = [host.drawing, host.sidecar];
    const texts = [...keystrokes('web -> cdn -> db; subgraph cluster_a { auth; db }')];
    for (host.text of [...texts, ...texts.toReversed(), TEXT]) host.draw();
    assert.deepEqual([host.drawing.nodes, host.drawing.edges, host.sidecar], [nodes, edges, sidecar]);
  });
});

describe('the style after Keep', () => {
  it('works round what the hand placed', () => {
    const host = arranged();
    const { x, y } = nodeOf(host.drawing, 'auth');
    host.after({ type: 'chooseStyle', style: 'keep' });
    host.type('auth -> cache', 'auth -> cache; db -> backup');
    const after = host.after({ type: 'chooseStyle', style: 'layered' });
    assert.deepEqual([after.style, nodeOf(after, 'auth').placed], ['layered', true]);
    assert.ok(distance(nodeOf(after, 'auth'), { x, y }) < 1);
  });
});

describe('typing in an automatic picture', () => {
  it('ends in the picture that whole names give, whatever the half-typed names did', () => {
    const [typed, pasted] = [new LensHost(TEXT), new LensHost(TEXT)];
    for (const host of [typed, pasted]) host.draw();
    for (typed.text of keystrokes('subgraph cluster_a { auth; catalog }')) typed.draw();
    pasted.text = typed.text.replace('; catalog }', ' }');
    pasted.draw();
    pasted.text = typed.text;
    for (const node of pasted.draw().nodes)
      assert.ok(distance(node, nodeOf(typed.drawing, node.id)) < 12, node.id);
  });
});
