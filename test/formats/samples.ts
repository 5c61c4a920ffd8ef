const PNG =
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mP8z8BQDwAEhQGAhKmMIQAAAABJRU5ErkJggg==';

export const PLAIN = `<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
  <key id="n" for="node" attr.name="name" attr.type="string"/>
  <key id="c" for="node" attr.name="color" attr.type="string"><default>yellow</default></key>
  <key id="w" for="edge" attr.name="weight" attr.type="double"/>
  <graph id="G" edgedefault="undirected">
    <!-- kept -->
    <node id="a"><data key="n">Café “€”</data></node>
    <node id="b"><data key="c">green</data><port name="North"/></node>
    <node id="g">
      <graph id="g:" edgedefault="directed">
        <node id="c"/>
        <node id="d"/>
        <edge source="c" target="d"/>
      </graph>
    </node>
    <edge id="ab" source="a" target="b" targetport="North"><data key="w">2.5</data></edge>
    <edge source="b" target="c" directed="true"/>
    <hyperedge id="h">
      <endpoint node="a" type="out"/>
      <endpoint node="c" type="in"/>
      <endpoint node="d" type="in"/>
    </hyperedge>
  </graph>
</graphml>
`;

export const YED = `<graphml xmlns:y="http://www.yworks.com/xml/graphml">
  <key id="ng" for="node" yfiles.type="nodegraphics"/>
  <key id="eg" for="edge" yfiles.type="edgegraphics"/>
  <key id="r" for="graphml" yfiles.type="resources"/>
  <graph edgedefault="directed">
    <!-- kept -->
    <node id="g" yfiles.foldertype="group">
      <data key="ng"><y:ProxyAutoBoundsNode><y:Realizers active="0">
        <y:GroupNode><y:Geometry x="-20" y="-40" width="140" height="100"/>
          <y:NodeLabel alignment="right" x="0" y="0" width="140" height="20">Open</y:NodeLabel></y:GroupNode>
        <y:GroupNode><y:Geometry x="0" y="0" width="50" height="50"/><y:NodeLabel>Shut</y:NodeLabel></y:GroupNode>
      </y:Realizers></y:ProxyAutoBoundsNode></data>
      <graph>
        <node id="a"><data key="ng"><y:ShapeNode>
          <y:Geometry x="0" y="0" width="100" height="40"/><y:Fill color="#FFCC00"/>
          <y:BorderStyle color="#FF0000" type="dashed" width="2.0"/>
          <y:NodeLabel fontStyle="bold">Start<y:LabelModel/></y:NodeLabel><y:Shape type="roundrectangle"/>
        </y:ShapeNode></data></node>
      </graph>
    </node>
    <node id="u"><data key="ng"><y:UMLClassNode>
      <y:Geometry x="200" y="100" width="100" height="100"/><y:NodeLabel>Shape</y:NodeLabel>
      <y:UML stereotype="abstract"><y:AttributeLabel>x</y:AttributeLabel><y:MethodLabel>area()</y:MethodLabel></y:UML>
    </y:UMLClassNode></data></node>
    <node id="i"><data key="ng"><y:ImageNode>
      <y:Geometry x="0" y="200" width="40" height="40"/>
      <y:NodeLabel x="0" y="44" width="40" height="16">Below</y:NodeLabel><y:Image refid="1"/>
    </y:ImageNode></data></node>
    <node id="s"><data key="ng"><y:SVGNode>
      <y:Geometry x="100" y="300" width="40" height="40"/><y:NodeLabel hasText="false"/>
      <y:SVGModel><y:SVGContent refid="2"/></y:SVGModel>
    </y:SVGNode></data></node>
    <edge id="e0" source="a" target="u"><data key="eg"><y:PolyLineEdge>
      <y:Path sx="0" sy="0" tx="10" ty="0"><y:Point x="260" y="20"/></y:Path>
      <y:Arrows source="white_diamond" target="white_delta"/>
      <y:EdgeLabel x="60" y="-20" width="40" height="16">has</y:EdgeLabel>
      <y:EdgeLabel x="164" y="60" width="10" height="16">*</y:EdgeLabel>
    </y:PolyLineEdge></data></edge>
  </graph>
  <data key="r"><y:Resources>
    <y:Resource id="1">${PNG}</y:Resource>
    <y:Resource id="2">&lt;svg xmlns="http://www.w3.org/2000/svg"/&gt;</y:Resource>
  </y:Resources></data>
</graphml>`;

const liveKey = (name) => `<key id="${name}" attr.name="${name}" y:attr.uri="urn:${name}"/>`;

export const YED_LIVE = `<graphml xmlns:y="http://www.yworks.com/xml/yfiles-common/3.0" xmlns:x="http://www.yworks.com/xml/yfiles-common/markup/3.0">
  ${'SharedData NodeGeometry NodeLabels NodeStyle EdgeLabels EdgeGeometry EdgeStyle PortLocationParameter'.split(' ').map(liveKey).join('\n  ')}
  <data key="SharedData"><y:SharedData><yjs:Color x:Key="1" value="#80FF0000"/></y:SharedData></data>
  <graph edgedefault="directed">
    <!-- kept -->
    <node id="a">
      <data key="NodeLabels"><x:List><y:Label Text="One" LayoutParameter="{x:Static y:ExteriorLabelModel.South}"/></x:List></data>
      <data key="NodeGeometry"><y:RectD X="0" Y="0" Width="100" Height="40"/></data>
      <data key="NodeStyle"><yjs:ShapeNodeStyle shape="ELLIPSE" fill="{y:GraphMLReference 1}"/></data>
      <port name="p"><data key="PortLocationParameter"><y:FreeNodePortLocationModelParameter Ratio="1,0.5"/></data></port>
    </node>
    <node id="b">
      <data key="NodeLabels"><x:List><y:Label><y:Label.Text><![CDATA[A & B]]></y:Label.Text></y:Label></x:List></data>
      <data key="NodeGeometry"><y:RectD X="200" Y="100" Width="100" Height="40"/></data>
    </node>
    <edge source="a" target="b" sourceport="p">
      <data key="EdgeGeometry"><x:List><y:Bend Location="250,20"/></x:List></data>
      <data key="EdgeStyle"><yjs:PolylineEdgeStyle stroke="DARK_ORANGE">
        <yjs:PolylineEdgeStyle.targetArrow><yjs:Arrow type="DIAMOND" fill="WHITE"/></yjs:PolylineEdgeStyle.targetArrow>
      </yjs:PolylineEdgeStyle></data>
    </edge>
  </graph>
</graphml>`;

const card = (id, x, y) => ({ id, type: 'text', text: id, x, y, width: 100, height: 50 });

/** Each holds the path a, b, c. */
export const SHAPES = {
  d3: {
    nodes: [{ id: 'a' }, { id: 'b' }, { id: 'c' }],
    links: [
      { source: 'a', target: 'b' },
      { source: 'b', target: 'c' },
    ],
  },
  'd3 by index': {
    nodes: [{ name: 'a' }, { name: 'b' }, { name: 'c' }],
    links: [
      { source: 0, target: 1 },
      { source: '1', target: '2' },
    ],
  },
  'NetworkX adjacency': {
    directed: false,
    multigraph: false,
    nodes: [{ id: 'a' }, { id: 'b' }, { id: 'c' }],
    adjacency: [[{ id: 'b' }], [{ id: 'a' }, { id: 'c' }], [{ id: 'b' }]],
  },
  Cytoscape: {
    elements: {
      nodes: ['a', 'b', 'c'].map((id) => ({ data: { id } })),
      edges: [{ data: { source: 'a', target: 'b' } }, { data: { source: 'b', target: 'c' } }],
    },
  },
  'Cytoscape in one list': {
    elements: [
      ...['a', 'b', 'c'].map((id) => ({ group: 'nodes', data: { id } })),
      { data: { id: 'ab', source: 'a', target: 'b' } },
      { data: { id: 'bc', source: 'b', target: 'c' } },
    ],
  },
  'JGF 1': {
    graphs: [
      {
        nodes: [{ id: 'a' }, { id: 'b' }, { id: 'c' }],
        edges: [
          { source: 'a', target: 'b' },
          { source: 'b', target: 'c' },
        ],
      },
    ],
  },
  'JGF 2': {
    graph: {
      nodes: { a: {}, b: { metadata: { k: 1 } }, c: {} },
      edges: [
        { source: 'a', target: 'b' },
        { source: 'b', target: 'c' },
      ],
    },
  },
  ELK: {
    id: 'root',
    children: [{ id: 'a', ports: [{ id: 'p' }] }, { id: 'b' }, { id: 'c' }],
    edges: [
      { id: 'e1', sources: ['p'], targets: ['b'] },
      { id: 'e2', source: 'b', target: 'c' },
    ],
  },
  graphology: {
    options: { type: 'directed' },
    nodes: [{ key: 'a' }, { key: 'b', attributes: { size: 2 } }, { key: 'c' }],
    edges: [
      { source: 'a', target: 'b' },
      { source: 'b', target: 'c' },
    ],
  },
  vis: {
    nodes: [{ id: 'a' }, { id: 'b' }, { id: 'c' }],
    edges: [
      { from: 'a', to: 'b', arrows: 'to' },
      { from: 'b', to: 'c' },
    ],
  },
  'JSON Canvas': {
    nodes: [card('a', 0, 0), card('b', 200, 0), card('c', 400, 0)],
    edges: [
      { id: '1', fromNode: 'a', toNode: 'b' },
      { id: '2', fromNode: 'b', toNode: 'c' },
    ],
  },
};

export const WEBCOLA = {
  nodes: ['a', 'b', 'c', 'd'].map((name) => ({ name, width: 60, height: 40 })),
  links: [
    { source: 0, target: 1, length: 90 },
    { source: 2, target: 3 },
  ],
  groups: [
    { id: 'inner', leaves: [1] },
    { id: 'outer', leaves: [2, 3], groups: [0] },
  ],
  constraints: [
    {
      type: 'alignment',
      axis: 'x',
      offsets: [
        { node: '0', offset: '0' },
        { node: 2, offset: 5 },
        { node: 3, offset: 0 },
      ],
    },
    { axis: 'y', left: 1, right: 3, gap: 25, equality: true },
  ],
};

export const HYPER = {
  graph: {
    nodes: { a: {}, b: {}, c: {}, d: {} },
    hyperedges: [{ id: 'h', source: ['a', 'b'], target: ['c', 'd'] }],
  },
};

export const GRAPHVIZ = {
  name: 'G',
  directed: true,
  _subgraph_cnt: 1,
  objects: [
    { _gvid: 0, name: 'cluster_x', label: 'X', bb: '8,8,78,80', nodes: [2] },
    { _gvid: 1, name: 'a "1"', label: '\\N', pos: '43,130', width: '0.75', height: '0.5', shape: 'box' },
    { _gvid: 2, name: 'b', label: '<b>B</b>', pos: '43,34', width: '0.75', height: '0.5' },
  ],
  edges: [{ _gvid: 0, tail: 1, head: 2, color: 'red', pos: 'e,43,52 43,112 43,90 43,80 43,62' }],
};

export const RICH_DOT = `digraph { compound=true; label="Title"; bgcolor="ivory:white";
  subgraph cluster_x { label=X; a [shape=record, label="<p>l|{m|n}"]; b [shape=doublecircle, xlabel=out] }
  c [shape=plain, label=<<table><tr><td port="q" bgcolor="red"><b>T</b></td></tr></table>>];
  d [style=invis]; e [shape=point]; f [shape=hexagon, style=filled, fillcolor="#abcdef", URL="https://example.org"];
  a:p -> b [label=ab, headlabel=h, taillabel=t]; c:q -> a [lhead=cluster_x]; c -> d [style=invis];
  f -> f; e -> f [dir=both, arrowtail=odiamond, color="red:blue"] }`;
