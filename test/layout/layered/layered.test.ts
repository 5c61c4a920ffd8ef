import assert from 'node:assert/strict';
import { crossings, meanMovement, sharedSegments, upwardEdges } from '../../../src/analysis/metrics';
import { routeOf } from '../../../src/model/drawing';
import { boxContains, distance } from '../../../src/model/geometry';
import { flatten } from '../../../src/model/route';
import { assertNear, draw } from './drawn';

describe('layers', () => {
  it('keeps edges as short as they can be', () => {
    const { node } = draw('a->b->c->d; x->d');
    assert.equal(node('x').y, node('c').y);
  });

  it('reverses the edges that close the loops of a program', () => {
    const drawn = draw('entry->head->body->more->head; body->head; head->exit');
    assert.equal(drawn.along('y', 'more head body entry'), 'entry head body more');
    assert.equal(upwardEdges(drawn), 2);
  });

  it('reverses fewer edges than a depth-first search where it can', () => {
    assert.equal(upwardEdges(draw('s->a->b->c; s->c; c->a; c->a; c->b; c->b; c->b')), 1);
  });

  for (const [rankdir, axis, order] of [
    ['TB', 'y', 'a b'],
    ['BT', 'y', 'b a'],
    ['LR', 'x', 'a b'],
    ['RL', 'x', 'b a'],
  ] as const) {
    it(`follows rankdir=${rankdir}`, () =>
      assert.equal(draw(`rankdir=${rankdir}; a->b`).along(axis, 'a b'), order));
  }

  it('honours rank sets', () => {
    const { node, along } = draw(
      'a->b->c->d; a->s; t->d; u->c; {rank=same b t} {rank=sink s} {rank=source u}',
    );
    assert.equal(node('t').y, node('b').y);
    assert.equal(along('y', 's d a u'), 'u a d s');
  });

  it('keeps an extreme rank inside its cluster, unless ranks are global', () => {
    const body = 'top->a; subgraph cluster_0 { a->b; x->b; w->x; {rank=source a} }';
    assert.equal(draw(body).along('y', 'w a top'), 'top a w');
    assert.equal(draw(`newrank=true; ${body}`).along('y', 'top a'), 'a top');
  });

  it('honours minlen, weight and constraint', () => {
    const { node } = draw(
      'a->b->c->d->e; a->f [minlen=3]; a->g; g->e [weight=5]; d->h [constraint=false]; a->h',
    );
    assert.equal(node('f').y, node('d').y);
    assert.equal(node('g').y, node('d').y);
    assert.equal(node('h').y, node('b').y);
  });

  it('lets invisible edges shape the drawing', () => {
    assert.equal(draw('b; a; a->b [style=invis]').along('y', 'b a'), 'a b');
  });
});

describe('the order within layers', () => {
  it('is that of the source on a tie', () => {
    assert.equal(draw('r->c; r->a; r->b; a->x; c->y').along('x', 'a b c'), 'c a b');
  });

  it('is that of the source for branches beside a knot that must cross', () => {
    const drawn = draw('{a b c}->{d e f}; e->if; if->then->end; if->else->end');
    assert.equal(drawn.along('x', 'else then'), 'then else');
  });

  it('is that of the source for clusters', () => {
    const drawn = draw(
      'subgraph cluster_a { a0->a1 } subgraph cluster_b { b0->b1 } s->{a0 b0}; a0->b1; b0->a1',
    );
    assert.equal(drawn.along('x', 'cluster_b cluster_a'), 'cluster_a cluster_b');
  });

  it('untangles a shuffled grid', () => {
    const edges = [...Array(36).keys()].flatMap((i) => [
      ...(i % 6 < 5 ? [`${i}->${i + 1}`] : []),
      ...(i < 30 ? [`${i}->${i + 6}`] : []),
    ]);
    assert.equal(crossings(draw(edges.map((_, i) => edges[(i * 37) % edges.length]).join(';'))).count, 0);
  });

  it('moves a node to another layer to save crossings', () => {
    assert.equal(crossings(draw('a->{c d}; b->{c d}; a->e->f')).count, 0);
  });

  it('obeys ordering=out even at the price of a crossing', () => {
    assert.equal(draw('ordering=out; r->a; r->b; r->c; s->a; s->c; t->a; t->c').along('x', 'c b a'), 'a b c');
  });

  it('points flat edges to the right', () => {
    assert.equal(draw('r->{a b c}; {rank=same; c->b->a}').along('x', 'a b c'), 'c b a');
  });

  it('follows the ports of a record', () => {
    assert.equal(
      draw('r [shape=record label="<p>p|<q>q|<s>s"]; r:s->a; r:p->b; r:q->c').along('x', 'a b c'),
      'b c a',
    );
  });
});

describe('coordinates', () => {
  it('centre each parent of a lopsided tree', () => {
    const { node } = draw('r->{a b}; a->{c d e f}; f->{g h}');
    for (const [parent, first, last] of ['rab', 'acf', 'fgh'])
      assertNear(node(parent).x, (node(first).x + node(last).x) / 2, 4);
  });

  it('line up chains, heavy edges and nodes of one group', () => {
    const { node } = draw(
      'a->b->c; c->d [weight=10]; c->{e f}; g [group=main]; h [group=main]; d->g; g->h; g->{i j}',
    );
    for (const [upper, lower] of ['ab', 'bc', 'cd', 'gh']) assertNear(node(upper).x, node(lower).x);
  });

  it('keep nodesep and ranksep', () => {
    const { node } = draw('nodesep=1; ranksep=2; a->{b c}');
    assertNear(node('c').x - node('b').x, node('b').width + 72);
    assertNear(node('b').y - node('a').y, node('b').height + 144);
  });

  it('give a cluster room for its title in either direction', () => {
    for (const rankdir of ['TB', 'LR']) {
      const { node } = draw(
        `rankdir=${rankdir}; subgraph cluster_0 { label="a title that is far wider than the node"; a } x->a->y`,
      );
      assert.ok(node('cluster_0').width > 220);
    }
  });
});

describe('edges', () => {
  it('run straight where nothing is in the way', () => {
    assert.equal(flatten(routeOf(draw('a->{b c}').edge('a', 'b'))).length, 2);
  });

  it('stay out of a cluster that they have no business in', () => {
    const { node, edge } = draw('s->a; subgraph cluster_0 { a->b; c->d } s->c; b->t; d->t; s->t');
    assert.ok(flatten(routeOf(edge('s', 't'))).every((point) => !boxContains(node('cluster_0'), point)));
  });

  it('stop at a cluster with lhead', () => {
    const { node, edge } = draw('compound=true; subgraph cluster_0 { a->b } s->a [lhead=cluster_0]');
    assertNear(edge('s', 'a').points.at(-1)![1], node('cluster_0').y - node('cluster_0').height / 2);
  });

  it('go round their node to reach a port that faces away', () => {
    const { node, edge } = draw('a:n->b:s');
    const line = flatten(routeOf(edge('a', 'b')));
    assertNear(line[0].y, node('a').y - 18);
    assertNear(line.at(-1)!.y, node('b').y + 18);
    assert.ok(line.every((point) => ['a', 'b'].every((id) => distance(point, node(id)) > 17.5)));
  });

  it('keep their arrowheads apart', () => {
    const tips = draw('{a b c d e f}->z; a->z').edges.map((edge) => routeOf(edge).points.at(-1)!);
    tips.forEach((tip, i) => tips.slice(0, i).forEach((other) => assert.ok(distance(tip, other) > 7)));
  });

  it('have their labels beside them', () => {
    for (const edge of draw(
      'a->b [label=there]; b->a [label=back]; a->c [label=long]; b->c; {rank=same; c->d [label=flat]}',
    ).edges) {
      const line = flatten(routeOf(edge));
      const points = line.flatMap((to, i) =>
        i === 0
          ? []
          : [0, 0.25, 0.5, 0.75].map((t) => ({
              x: to.x + t * (line[i - 1].x - to.x),
              y: to.y + t * (line[i - 1].y - to.y),
            })),
      );
      assert.ok(!edge.label || points.some((point) => boxContains(edge.label!, point, 8)), edge.id);
    }
  });

  it('run together only with concentrate', () => {
    const body = 'a->b->c->d->e; a->e; a->e; b->e';
    assert.equal(sharedSegments(draw(body)).length, 0);
    assert.ok(sharedSegments(draw(`concentrate=true; ${body}`)).length > 0);
  });

  it('take a track each when orthogonal', () => {
    const drawn = draw('{a b c}->{d e f}; a->g; d->g', { edges: 'orthogonal' });
    assert.deepEqual(sharedSegments(drawn), []);
    for (const { points } of drawn.edges) {
      assert.ok(points.slice(1).every(([x, y], i) => x === points[i][0] || y === points[i][1]));
    }
  });
});

describe('a warm start', () => {
  const body =
    'subgraph cluster_0 { b->d [label=x]; b->e } a->{b c f}; c->{d g}; f->{e g h}; a->h; d->i; g->i; e->j; h->j; i->a';

  it('leaves an unchanged graph as it is', () => {
    const previous = draw(body);
    assertNear(meanMovement(previous, draw(body, { previous })), 0, 0.5);
  });

  it('keeps the order when the source is reordered', () => {
    assert.equal(
      draw('r->c; r->b; r->a; r->d', { previous: draw('r->a; r->b; r->c') }).along('x', 'c b a'),
      'a b c',
    );
  });

  it('moves little for a new node', () => {
    const previous = draw(body);
    assert.ok(meanMovement(previous, draw(`${body}; j->new`, { previous })) < 10);
  });

  it('follows an edit of an attribute', () => {
    const { node } = draw('a->b; a->c', { previous: draw('nodesep=2; a->b [minlen=2]; a->c; a->x->y') });
    assert.equal(node('b').y, node('c').y);
    assert.equal(draw('rankdir=LR; a->b->c', { previous: draw('a->b->c') }).along('x', 'c b a'), 'a b c');
    const narrowed = draw('a->{b c}', { previous: draw('nodesep=2; a->{b c}') });
    assertNear(narrowed.node('c').x - narrowed.node('b').x, 72, 1);
  });
});

describe('a shallow edge with a label', () => {
  it('runs straight, and has the label move, rather than make a step round it', () => {
    const { edges } = draw(
      'subgraph cluster_s { a; b } a->b [label=charge]; a->c [label=confirm]; a->d [label=reserve]; b->d',
    );
    const line = flatten(routeOf(edges[1]));
    const length = line.slice(1).reduce((sum, point, i) => sum + distance(line[i], point), 0);
    assert.ok(length < 1.01 * distance(line[0], line[line.length - 1]));
  });
});

describe('finishing touches', () => {
  it('do not let twins hide that all else is the wrong way round', () => {
    const drawn = draw(`{ s t }->top; subgraph cluster_a { l; r; p } subgraph cluster_b { x; y }
      top->l; top->r; r->p; r->m; l->x; r->x; p->y`);
    assert.equal(drawn.along('x', 'r l'), 'l r');
  });

  it('line up the nodes of two labelled edges between them', () => {
    const { node } = draw(
      'rankdir=LR; s->a; a->b [label=submit]; b->a [label="request changes"]; b->c; b->d',
    );
    assertNear(node('a').y, node('b').y);
  });

  it('draw an edge upright between nodes that are nearly in line', () => {
    const drawn = draw(
      'node [shape=box]; a [width=1]; b [width=1]; a->c; b->d; a->d [weight=0]; c [width=.8]; d [width=.8]; c->e [weight=9]; d->e [weight=9]',
    );
    const offsets = [
      ['a', 'c'],
      ['b', 'd'],
    ].map(([from, to]) => {
      const { points } = drawn.edge(from, to);
      assertNear(points[0][0], points.at(-1)![0]);
      return Math.abs(drawn.node(from).x - drawn.node(to).x);
    });
    assert.ok(Math.max(...offsets) > 3);
  });

  it('keep the label of an edge that leaves a cluster outside it', () => {
    const { node, edge } = draw(
      'subgraph cluster_s { a->b; c->d } a->out [label="a long label"]; top->a; top->c',
    );
    const [label, group] = [edge('a', 'out').label!, node('cluster_s')];
    assert.ok(Math.abs(label.x - group.x) >= (label.width + group.width) / 2);
  });

  it('leave a title room beside an edge that comes in from above', () => {
    const { node } = draw('subgraph cluster_s { label="Back end"; a->b } top->a');
    const group = node('cluster_s');
    assert.ok(group.width / 2 + Math.abs(node('a').x - group.x) > 65);
  });

  it('give invisible edges next to no room', () => {
    assert.ok(draw(`a->b->c; ${'a->c [style=invis];'.repeat(30)}`).width < 120);
  });

  it('stack clusters whose edges run from border to border, even in a circle', () => {
    const cluster = (name: string) =>
      `subgraph cluster_${name} { in_${name}; ${name}1->${name}2->out_${name} }`;
    const link = (from: string, to: string) =>
      `out_${from}->in_${to} [ltail=cluster_${from} lhead=cluster_${to}];`;
    const { node } = draw(
      `compound=true; subgraph cluster_all { ${['a', 'b', 'c'].map(cluster).join(' ')} } ${link('a', 'b')} ${link('b', 'c')} ${link('c', 'a')}`,
    );
    const [first, second, third] = ['a', 'b', 'c']
      .map((name) => node(`cluster_${name}`))
      .sort((p, q) => p.y - q.y);
    assert.ok(first.y + first.height / 2 < second.y - second.height / 2);
    assert.ok(second.y + second.height / 2 < third.y - third.height / 2);
  });
});
