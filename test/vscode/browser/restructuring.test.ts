import assert from 'node:assert/strict';
import { until } from '../until';
import { boxOf, plus, type Panel } from './panel';
import { code, openPreview } from './shared';

const DOT = `digraph {
  // stays
  subgraph cluster_team {
    label=Team
    a -> b
  }
  b -> c
  d -> c
}
`;
const GRAPHML = `<graphml>
  <graph edgedefault="directed">
    <node id="cluster_team">
      <graph><node id="a"/><node id="b"/></graph>
    </node>
    <node id="c"/>
    <node id="d"/>
    <edge source="a" target="b"/>
    <edge source="b" target="c"/>
    <edge source="d" target="c"/>
  </graph>
</graphml>
`;
const JSON_TEXT = `{
  "nodes": [
    { "id": "cluster_team" },
    { "id": "a", "parent": "cluster_team" },
    { "id": "b", "parent": "cluster_team" },
    { "id": "c" },
    { "id": "d" }
  ],
  "edges": [
    { "source": "a", "target": "b" },
    { "source": "b", "target": "c" },
    { "source": "d", "target": "c" }
  ]
}
`;
const ALL = ['a', 'b', 'c', 'd', 'cluster_team'];

async function expectInside(panel: Panel, id: string, group: string, expected = true) {
  await until(async () => {
    const [inner, outer] = [await panel.box(id), await panel.box(group)];
    assert.equal(
      Math.abs(inner.x - outer.x) < outer.width / 2 && Math.abs(inner.y - outer.y) < outer.height / 2,
      expected,
    );
  });
  await panel.settled();
}

const expectSource = (panel: Panel, expected: string | RegExp) =>
  until(async () =>
    typeof expected === 'string'
      ? assert.equal(await panel.source(), expected)
      : assert.match(await panel.source(), expected),
  );
const expectEdge = async (panel: Panel, source: string, target: string) => {
  await panel.edge(source, target).waitFor({ state: 'attached' });
  await panel.settled();
};
const handle = (panel: Panel, name: string) => boxOf(panel.frame.locator(`[data-handle="${name}"]`));
const choice = (panel: Panel, row: string, name: string) =>
  panel.frame.getByRole('radiogroup', { name: row }).getByRole('radio', { name, exact: true });

async function pick(panel: Panel, row: string, name: string) {
  await choice(panel, row, name).click();
  await choice(panel, row, name).and(panel.frame.locator('[aria-checked="true"]')).waitFor();
  await panel.settled();
}

for (const [ending, text] of Object.entries({ dot: DOT, graphml: GRAPHML, json: JSON_TEXT })) {
  describe(`restructuring a .${ending} file in the picture`, () => {
    it('drops a node into a group and out of it, and undoes both', async () => {
      const panel = await openPreview(`drop.${ending}`, text);
      const team = await panel.box('cluster_team');
      await panel.grab(await panel.box('d'), team);
      await panel.frame.getByText('Hold Ctrl to drop into a group').waitFor();
      await panel.page.keyboard.down('Control');
      await panel.frame.getByText('Drop to move into').waitFor();
      await panel.expectAt('cluster_team', team);
      assert.ok((await boxOf(panel.frame.locator('.drag-hint'))).height < 50);
      assert.ok(await panel.frame.locator('.target-group').getAttribute('d'));
      await panel.release();
      await panel.page.keyboard.up('Control');
      await until(async () => assert.notEqual(await panel.source(), text));
      await panel.frame.locator('.placed-mark').waitFor({ state: 'attached' });
      await expectInside(panel, 'd', 'cluster_team');
      await panel.sidecar();

      const [joined, grown] = [await panel.source(), await panel.box('cluster_team')];
      const outside = plus(grown, grown.width / 2 + 90, -40);
      await panel.drag(await panel.box('a'), outside, 'Control');
      await until(async () => assert.notEqual(await panel.source(), joined));
      await expectInside(panel, 'a', 'cluster_team', false);
      await panel.expectAt('a', outside, 30);

      await panel.press('Control+z', 'Control+z');
      await expectSource(panel, text);
      await panel.expectAt('cluster_team', team);
    });

    it('groups, moves to a group by its name, and ungroups', async () => {
      const panel = await openPreview(`group.${ending}`, text);
      const group = ending === 'dot' ? 'cluster_group' : 'group';
      await panel.select('c', 'd');
      await panel.button('Group').click();
      await panel.expectNodes([...ALL, group]);
      await panel.expectSelection('Group');
      await expectInside(panel, 'c', group);
      await panel.press('Shift+G');
      await panel.expectNodes(ALL);
      await panel.select('d');
      await panel.press('j');
      await panel.choose(ending === 'dot' ? 'Team' : 'cluster_team');
      await expectInside(panel, 'd', 'cluster_team');
    });

    it("drags an edge's end to another node, and reverses it", async () => {
      const panel = await openPreview(`ends.${ending}`, text);
      await panel.click(await panel.along('d', 'c', 0.5));
      await panel.expectSelection('d → c');
      await panel.drag(await handle(panel, 'target'), await panel.box('a'));
      await expectEdge(panel, 'd', 'a');
      await panel.expectSelection('d → a');
      await panel.press('v');
      await expectEdge(panel, 'a', 'd');
      await panel.click(await panel.box('c'), { key: 'Shift' });
      await panel.press('Shift+H');
      await expectEdge(panel, 'c', 'd');
      await panel.press('Control+z', 'Control+z', 'Control+z');
      await expectSource(panel, text);
    });

    it('styles a node and an edge in the panel', async () => {
      const panel = await openPreview(`style.${ending}`, text);
      await panel.click(await panel.along('d', 'c', 0.5));
      await panel.button('Style').click();
      await pick(panel, 'Dashes', 'Dashed');
      await pick(panel, 'Start', 'Dot');
      await pick(panel, 'End', 'Hollow Diamond');
      await panel.edge('d', 'c').locator('[stroke-dasharray]').first().waitFor({ state: 'attached' });
      await panel.select('d');
      for (const [row, name] of [
        ['Fill', 'Blue'],
        ['Line', 'Red'],
        ['Text', 'Green'],
        ['Shape', 'Hexagon'],
      ])
        await pick(panel, row, name);
      await panel.node('d').locator('[fill="#c2dcfa"]').waitFor();
      await panel.press(...Array(7).fill('Control+z'));
      await expectSource(panel, text);
    });

    it('duplicates, cuts and pastes', async () => {
      const panel = await openPreview(`paste.${ending}`, text);
      await panel.select('d', 'c');
      await panel.press('Control+d');
      await panel.expectNodes([...ALL, 'c_2', 'd_2']);
      await expectEdge(panel, 'd_2', 'c_2');
      await panel.press('Control+x');
      await panel.expectNodes(ALL);
      await expectSource(panel, text);
      assert.match(await code.page.evaluate<string>('navigator.clipboard.readText()'), /d_2/);
      await panel.click(plus(await panel.corner(), 60, 120), { button: 'right' });
      await panel.choose('Paste');
      await panel.expectNodes([...ALL, 'c_2', 'd_2']);
      await panel.expectSelection('2 selected');
    });

    it('turns the graph from the toolbar', async () => {
      const panel = await openPreview(`turn.${ending}`, text);
      await panel.choose('Layered', 'Layout Style');
      await panel.choose('Left to Right', 'Direction');
      await expectSource(panel, /rankdir[^]*LR/);
      await until(async () => {
        const [a, b] = [await panel.box('a'), await panel.box('b')];
        assert.ok(b.x - a.x > 40 && Math.abs(b.y - a.y) < 20);
      });
      await panel.button('Direction').locator('.codicon-arrow-right').waitFor();
    });
  });
}

describe('restructuring in the picture', () => {
  it('pushes a group in a plain drag, and leaves all alone after Esc', async () => {
    const panel = await openPreview('push-group.dot', DOT);
    const [d, team] = [await panel.box('d'), await panel.box('cluster_team')];
    await panel.page.keyboard.down('Control');
    await panel.grab(d, team);
    await panel.press('Escape');
    await panel.release();
    await panel.page.keyboard.up('Control');
    await panel.expectAt('d', d);
    await panel.drag(d, team);
    await expectInside(panel, 'd', 'cluster_team', false);
    assert.equal(await panel.source(), DOT);
  });

  it('drags an end to a field of a record, and to a side', async () => {
    const panel = await openPreview(
      'ports.dot',
      'digraph {\n  r [shape=record, label="<one> first|<two> second"]\n  a -> r\n}\n',
    );
    await panel.click(await panel.along('a', 'r', 0.5));
    await panel.expectSelection('a → r');
    await panel.drag(await handle(panel, 'target'), await boxOf(panel.node('r').getByText('second')));
    await expectSource(panel, /a -> r:two\n/);
    await panel.settled();
    const a = await panel.box('a');
    await panel.grab(await handle(panel, 'source'), plus(a, a.width / 2 - 4, 0));
    await panel.moveTo(plus(a, a.width / 2 + 3, 0));
    await panel.release();
    await expectSource(panel, /a:e -> r:two\n/);
  });

  it('copies from one file into another of another format', async () => {
    const from = await openPreview(
      'from.dot',
      'digraph {\n  p [label="Pe", style=filled, fillcolor="#fcf0a8"]\n  p -> q\n}\n',
    );
    await from.click(await from.corner());
    await from.press('Control+a', 'Control+c');
    await until(async () =>
      assert.match(
        await code.page.evaluate<string>('navigator.clipboard.readText()'),
        /^digraph \{[^]*p -> q/,
      ),
    );
    await code.runCommand('View: Close All Editor Groups');
    const into = await openPreview('into.json', JSON_TEXT);
    await into.click(plus(await into.corner(), 60, 120));
    await into.press('Control+v');
    await expectEdge(into, 'p', 'q');
    await expectSource(into, /"id": "p", "label": "Pe", "fill": "#fcf0a8"/);
  });

  it('makes a tree radial, and turns it by key', async () => {
    const panel = await openPreview('tree.dot', 'digraph {\n  tree=down\n  r -> {a b c d}\n}\n');
    await panel.choose('Radial', 'Direction');
    await expectSource(panel, /tree=radial/);
    await panel.button('Direction').locator('.codicon-target').waitFor();
    await panel.settled();
    await panel.press('Shift+D');
    await expectSource(panel, /tree=down/);
  });

  it('styles by keys, and says why a file cannot hold a style', async () => {
    const panel = await openPreview(
      'elk.json',
      '{"id": "r", "children": [{"id": "a", "width": 60, "height": 30}], "edges": []}',
    );
    await panel.select('a');
    await panel.press('y', 'ArrowRight', 'Enter');
    await panel.frame.getByText('An ELK file holds only the layout').waitFor();
    await panel.press('Escape');
    await panel.frame.locator('.style-panel').waitFor({ state: 'hidden' });
    await panel.expectSelection('a');
  });
});
