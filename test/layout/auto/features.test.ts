import assert from 'node:assert/strict';
import fc from 'fast-check';
import { hopsFrom } from '../../../src/graph/breadth-first';
import { buildDiagram } from '../../../src/layout/build';
import { findClusters } from '../../../src/layout/styles/auto/clusters';
import { connectivityOf } from '../../../src/layout/styles/auto/connectivity';
import { survey } from '../../../src/layout/styles/auto/features';
import { skeletonOf } from '../../../src/layout/styles/auto/skeleton';
import { dot } from '../../editing/support';

const featuresOf = (text: string) => survey(buildDiagram(dot(text))).features;

describe('the features of a graph', () => {
  it('counts blocks, distances and degrees, without loops and parallel edges', () => {
    const found = featuresOf('graph { a--b--c--a; c--d--e--c; e--f; e--f; f--f }');
    const { components, blocks, nodes, edges, diameter, maxDegree, minDegree, bipartite } = found;
    assert.deepEqual(
      { components, blocks, nodes, edges, diameter, maxDegree, minDegree, bipartite },
      { components: 1, blocks: 3, nodes: 6, edges: 7, diameter: 3, maxDegree: 4, minDegree: 1, bipartite: 0 },
    );
  });

  it('tells how much of a flow goes round', () => {
    const { directedShare, cyclicShare, sourceShare } = featuresOf('digraph { a->b->c->b; c->d }');
    assert.deepEqual([directedShare, cyclicShare, sourceShare], [1, 0.5, 0.25]);
  });

  it('finds the edge connectivity that trying all cuts finds', () => {
    const pairs = fc.array(fc.record({ source: fc.nat(5), target: fc.nat(5) }), {
      minLength: 8,
      maxLength: 30,
      size: 'max',
    });
    const property = fc.property(pairs, (edges) => {
      const skeleton = skeletonOf(6, edges);
      fc.pre(!hopsFrom(skeleton, 0).includes(Infinity));
      const cuts = Array.from({ length: 31 }, (_, i) =>
        skeleton.links.filter(({ source, target }) => (((i + 1) >> source) ^ ((i + 1) >> target)) & 1),
      );
      assert.equal(connectivityOf(skeleton).edgeConnectivity, Math.min(3, ...cuts.map((cut) => cut.length)));
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });

  it('finds whole grids as clusters, which MajorClust leaves in crumbs', () => {
    const edges = Array.from({ length: 12 * 16 }, (_, node) => [
      ...(node % 4 > 0 ? [{ source: node - 1, target: node }] : []),
      ...(node % 16 >= 4 ? [{ source: node - 4, target: node }] : []),
      ...(node % 16 === 0 && node > 0 ? [{ source: node - 1, target: node }] : []),
    ]).flat();
    const { clusterOf } = findClusters(skeletonOf(12 * 16, edges));
    assert.deepEqual(
      [...clusterOf],
      Array.from(clusterOf, (_, node) => node >> 4),
    );
  });
});
