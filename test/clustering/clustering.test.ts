import assert from 'node:assert/strict';
import { cubicGraph, leastRatio, ratioOf, smallGraph } from '../../bench/cuts';
import { gridLinks, sparseLinks, type Link } from '../../bench/generators';
import { ratioCutClusters } from '../../src/clustering/bisect';
import { bridgelessClusters, cyclesWithTheirTrees } from '../../src/clustering/bridges';
import { majorClust } from '../../src/clustering/majorclust';
import { ratioCut } from '../../src/clustering/ratio-cut';
import {
  clusterCount,
  condense,
  connectedClusters,
  edgesOf,
  membersOf,
  weightedGraph,
} from '../../src/graph/weighted-graph';
import { Random } from '../../src/model/random';

const range = (count: number) => [...Array(count).keys()];
const graphOf = (count: number, links: Link[]) =>
  weightedGraph(
    count,
    links.map(([source, target]) => ({ source, target })),
  );
const clique = (from: number, size: number) =>
  range(size).flatMap((a) => range(a).map((b): Link => [from + a, from + b]));
const chainOfCliques = (count: number, size: number) =>
  graphOf(count * size, [
    ...range(count).flatMap((i) => clique(i * size, size)),
    ...range(count - 1).map((i): Link => [i * size, (i + 1) * size + 1]),
  ]);

describe('a weighted graph', () => {
  it('adds up parallel edges, and drops loops and edges without weight', () => {
    const graph = weightedGraph(3, [
      { source: 0, target: 1 },
      { source: 1, target: 0, weight: 2 },
      { source: 1, target: 1 },
      { source: 1, target: 2, weight: 0 },
    ]);
    assert.deepEqual(edgesOf(graph), [{ source: 0, target: 1, weight: 3 }]);
  });

  it('adds up weights when it is condensed', () => {
    const condensed = condense(graphOf(5, clique(0, 5)), Int32Array.of(0, 0, 1, 1, 1));
    assert.deepEqual(edgesOf(condensed), [{ source: 0, target: 1, weight: 6 }]);
    assert.deepEqual([...condensed.nodeWeights], [2, 3]);
  });
});

describe('the ratio cut', () => {
  it('is within twice the optimum, mostly equals it, and reports its true ratio', () => {
    const excesses = range(60).map((seed) => {
      const graph = smallGraph(4 + (seed % 9), new Random(1000 + seed));
      const { side, ratio } = ratioCut(graph, new Random(seed));
      assert.ok(Math.abs(ratio - ratioOf(graph, (node) => side[node])) < 1e-9);
      return ratio / leastRatio(graph);
    });
    assert.ok(Math.max(...excesses) <= 2);
    assert.ok(excesses.filter((excess) => excess < 1 + 1e-9).length >= 54);
  });

  it('is exact on weighted trees, some of whose nodes weigh nothing', () => {
    for (const seed of range(30)) {
      const random = new Random(seed);
      const edges = sparseLinks(11, 10, random).map(([source, target]) => ({
        source,
        target,
        weight: 1 + random.below(5),
      }));
      const graph = weightedGraph(
        11,
        edges,
        Float64Array.from(range(11), () => random.below(4)),
      );
      assert.equal(ratioCut(graph, random).ratio, leastRatio(graph));
    }
  });

  it('cuts nothing in a graph in pieces, and finds no cut in a single node', () => {
    const { side, ratio } = ratioCut(
      graphOf(4, [
        [0, 1],
        [2, 3],
      ]),
      new Random(1),
    );
    assert.deepEqual([[...side], ratio], [[0, 0, 1, 1], 0]);
    assert.equal(ratioCut(graphOf(1, []), new Random(1)).ratio, Infinity);
  });

  it('halves a grid nearly straight, and a cubic graph with under 0.14 edges a node', () => {
    const random = new Random(1);
    assert.ok(ratioCut(graphOf(900, gridLinks(30, 1, random)), random).ratio <= 33 / 450 ** 2);
    assert.ok(ratioCut(cubicGraph(1000, random), random).ratio <= 140 / 500 ** 2);
  });
});

describe('recursive bisection', () => {
  it('finds a chain of cliques', () => {
    const clusters = ratioCutClusters(chainOfCliques(8, 8), new Random(1));
    assert.deepEqual(
      [...clusters],
      range(64).map((node) => node >> 3),
    );
  });

  it('cuts a grid into connected clusters of at most the square root', () => {
    const graph = graphOf(900, gridLinks(30, 1, new Random(1)));
    const clusters = ratioCutClusters(graph, new Random(1));
    assert.ok(membersOf(clusters).every(({ length }) => length <= 30));
    assert.ok(clusterCount(clusters) <= 60);
    assert.deepEqual(connectedClusters(graph, clusters), clusters);
  });

  it('leaves a clique and a star whole, and takes an empty graph', () => {
    const star = graphOf(
      5000,
      range(5000).map((leaf): Link => [0, leaf]),
    );
    assert.equal(clusterCount(ratioCutClusters(star, new Random(1))), 1);
    assert.equal(clusterCount(ratioCutClusters(chainOfCliques(1, 20), new Random(1))), 1);
    assert.equal(ratioCutClusters(graphOf(0, []), new Random(1)).length, 0);
  });
});

describe('MajorClust', () => {
  it('finds a chain of cliques', () => {
    assert.deepEqual(
      [...majorClust(chainOfCliques(4, 8), new Random(1))],
      range(32).map((node) => node >> 3),
    );
  });

  it('ends with no node drawn more to another cluster than to its own', () => {
    for (const seed of range(30)) {
      const graph = smallGraph(40, new Random(seed));
      const clusters = majorClust(graph, new Random(seed));
      const pulls = range(40).map(() => new Array<number>(clusterCount(clusters)).fill(0));
      for (const { source, target, weight = 1 } of edgesOf(graph)) {
        pulls[source][clusters[target]] += weight;
        pulls[target][clusters[source]] += weight;
      }
      pulls.forEach((pull, node) => assert.equal(pull[clusters[node]], Math.max(...pull)));
    }
  });
});

describe('bridges', () => {
  it('part exactly the ends of the edges whose loss disconnects the graph', () => {
    for (const seed of range(30)) {
      const links = sparseLinks(20, 23, new Random(seed), 5);
      const clusters = bridgelessClusters(graphOf(20, links));
      links.forEach(([a, b], index) => {
        const parts = connectedClusters(graphOf(20, links.toSpliced(index, 1)));
        assert.equal(clusters[a] === clusters[b], parts[a] === parts[b]);
      });
    }
  });

  it('leave small trees with their cycles', () => {
    const links: Link[] = [...clique(0, 3), ...clique(3, 3), [0, 3], [1, 6], [4, 7], [7, 8], [7, 9]];
    assert.deepEqual([...cyclesWithTheirTrees(graphOf(10, links), 3)], [0, 0, 0, 1, 1, 1, 0, 2, 2, 2]);
  });
});
