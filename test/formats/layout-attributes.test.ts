import assert from 'node:assert/strict';
import { readGraphText } from '../../src/formats/read';

const dot = (text: string) => readGraphText(text, 'test.dot');

describe('layout attributes', () => {
  it('are read alike from DOT, GraphML and JSON', () => {
    const graphs = [
      dot('digraph { flow=right; bands=tier; a [tier=1]; a -> b [ideallength=90] }'),
      readGraphText(
        `<graphml><key id="f" for="graph" attr.name="flow"/><key id="b" for="graph" attr.name="bands"/>
        <key id="t" for="node" attr.name="tier"/><key id="l" for="edge" attr.name="ideallength"/>
        <graph edgedefault="directed"><data key="f">right</data><data key="b">tier</data>
        <node id="a"><data key="t">1</data></node><node id="b"/>
        <edge source="a" target="b"><data key="l">90</data></edge></graph></graphml>`,
        'test.graphml',
      ),
      readGraphText(
        `{"graph": {"flow": "right", "bands": "tier"}, "nodes": [{"id": "a", "tier": 1}, {"id": "b"}],
        "links": [{"source": "a", "target": "b", "ideallength": 90}]}`,
        'test.json',
      ),
    ];
    for (const { hints, edges, problems } of graphs) {
      assert.deepEqual(
        [hints.style, hints.flow, hints.bands, edges[0].idealLength],
        ['stress', 'right', 'tier', 90],
      );
      assert.deepEqual(problems, []);
    }
  });

  it('choose the style unless the file names an engine', () => {
    assert.equal(dot('digraph { a [through=true] }').hints.style, 'organic');
    assert.equal(dot('digraph { layout=fdp; flow=down }').hints.style, 'organic');
    assert.equal(dot('digraph { a -> b }').hints.style, 'layered');
  });

  it("take neato's directed modes for a flow", () => {
    assert.equal(dot('digraph { layout=neato; mode=hier }').hints.flow, 'down');
    assert.equal(dot('digraph { layout=neato; mode=ipsep; diredgeconstraints=true }').hints.flow, 'down');
    assert.equal(dot('digraph { layout=neato; mode=ipsep }').hints.flow, undefined);
  });

  it('warn of unusable values, at their place', () => {
    const { hints, problems } = dot(
      'graph {\nflow=sideways\nmaxwidth=-3\nxorder=lon\ndistances="u,w"\na [u=1 w=x] }',
    );
    assert.deepEqual(
      problems.map(({ severity, line }) => `${severity} ${line}`),
      ['warning 2', 'warning 4', 'warning 3', 'warning 5'],
    );
    assert.deepEqual(
      [hints.flow, hints.maxWidth, hints.xOrder, hints.distances],
      [undefined, undefined, undefined, ['u']],
    );
  });

  it('group top-level nodes under ids that no node has', () => {
    const { nodes } = dot(
      'graph { groupby=k; "k=x"; a [k=x]; b [k=y]; c [k=x]; subgraph cluster_0 { d [k=x] } }',
    );
    assert.deepEqual(
      nodes.filter((node) => !node.group).map(({ parent }) => parent),
      [undefined, "k=x'", 'k=y', "k=x'", 'cluster_0'],
    );
  });
});
