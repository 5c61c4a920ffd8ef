// What each attribute is for. A test keeps the names in step with those that the reader knows.

export type Target = 'graph' | 'subgraph' | 'cluster' | 'node' | 'edge';

export interface AttributeHelp {
  targets: Target[];
  /** Markdown. */
  text: string;
}

const TARGETS: Record<string, Target> = { G: 'graph', S: 'subgraph', C: 'cluster', N: 'node', E: 'edge' };

/** Names, the initials of what takes them, and the help. */
type Row = readonly [names: string, targets: string, text: string];

const WITH_EFFECT: readonly Row[] = [
  [
    'arrowhead',
    'E',
    'The arrow at the head. `o` before a shape leaves it open, `l` or `r` keeps one half, and up to four shapes can be joined.',
  ],
  ['arrowtail', 'E', 'The arrow at the tail. It shows only with `dir=back` or `dir=both`.'],
  ['arrowsize', 'E', 'Scales the arrows. The default is 1.'],
  ['bb', 'G', 'The box round a finished drawing, in points. With it, `pos` is read in points.'],
  ['bgcolor', 'GC', 'The background. Two colours, as in `"white:gray"`, give a gradient.'],
  ['charset', 'G', 'The encoding of the file. The default is UTF-8.'],
  ['cluster', 'SC', 'Makes a subgraph a cluster, whatever its name.'],
  [
    'color',
    'CNE',
    'The colour of the outline or line, and of the fill if there is no `fillcolor`. An edge takes a list, such as `"red:blue"`.',
  ],
  [
    'colorscheme',
    'GCNE',
    'Where colour names are looked up. With a Brewer scheme such as `blues9`, colours are numbers from 1.',
  ],
  ['compound', 'G', 'Lets `lhead` and `ltail` stop edges at the borders of clusters.'],
  ['concentrate', 'G', 'Merges edges that run side by side.'],
  ['constraint', 'E', 'With `false`, the edge has no say in which layers its ends get.'],
  ['decorate', 'E', 'Joins the label to its edge with a line.'],
  ['dir', 'E', 'Which ends have arrows. The default is `forward` in a digraph and `none` in a graph.'],
  ['diredgeconstraints', 'G', 'With `layout=neato` and `mode=ipsep`, makes edges point downwards.'],
  ['distortion', 'N', 'With `shape=polygon`, widens the top if positive and the bottom if negative.'],
  [
    'fillcolor',
    'CNE',
    'The colour inside, which needs `style=filled`. Two colours give a gradient. On an edge it fills the arrows.',
  ],
  [
    'fixedsize',
    'N',
    'Keeps the node at `width` and `height`, however large its label is. With `shape`, the label still gets its room.',
  ],
  ['fontcolor', 'GCNE', 'The colour of the text.'],
  ['fontname', 'GCNE', 'The font of the text. The default is a sans face.'],
  ['fontsize', 'GCNE', 'The size of the text, in points. The default is 14.'],
  ['gradientangle', 'GCN', 'The direction of a gradient in degrees, anticlockwise from left-to-right.'],
  ['group', 'N', 'In layers, edges between nodes of one group are kept straight.'],
  ['headlabel', 'E', 'A label beside the head.'],
  ['taillabel', 'E', 'A label beside the tail.'],
  [
    'headport tailport',
    'E',
    'Where this end meets its node: a port of the label, a compass point, or `"port:point"`.',
  ],
  ['width height', 'N', 'The least size in inches, or with `fixedsize` the exact one.'],
  ['id', 'GCNE', 'The id of its element in an SVG export. It also names an edge in the drawing.'],
  ['image shapefile', 'N', 'A PNG, JPEG, GIF or SVG file of the workspace to show in the node.'],
  ['imagepath', 'G', 'The folders in which images are looked for.'],
  [
    'imagescale',
    'N',
    'How the image fills its node: in proportion (`true`), or stretched in `width`, `height` or `both`.',
  ],
  ['inputscale', 'G', 'How many units of `pos` make an inch. With 0 they are points.'],
  ['key', 'E', 'Tells apart the edges between two nodes. Statements with the same key mean one edge.'],
  [
    'label',
    'GCNE',
    'The text to show. `\\n`, `\\l` and `\\r` end a centred, left or right line, and `\\N` is the name of the node. In `<…>` it is HTML-like.',
  ],
  ['labelfontcolor labelfontname labelfontsize', 'E', 'Part of the font of `headlabel` and `taillabel`.'],
  ['labeljust', 'GC', 'Puts the label at the left (`l`), centre (`c`) or right (`r`).'],
  ['labelloc', 'GCN', 'Puts the label at the top (`t`), centre (`c`) or bottom (`b`).'],
  [
    'layout',
    'G',
    'Chooses the style: `dot` layered, `neato` stress, `fdp` and `sfdp` organic, `circo` circular, `twopi` a radial tree, `nop` the stored positions. Graphwright also takes `orthogonal`.',
  ],
  ['len', 'E', 'The length that the edge should have in the stress and organic styles, in inches.'],
  ['lhead ltail', 'E', 'The cluster at whose border this end stops. The graph needs `compound=true`.'],
  ['lp', 'GCE', 'The stored centre of the label.'],
  ['xlp', 'NE', 'The stored centre of the `xlabel`.'],
  ['margin', 'CN', "The room round a node's label in inches, or round a cluster's content in points."],
  ['minlen', 'E', 'The least number of layers from tail to head. The default is 1.'],
  ['mode', 'G', 'With `layout=neato`, `hier` makes edges point downwards.'],
  ['newrank', 'G', 'Lets `rank` reach across clusters.'],
  ['nodesep', 'G', 'The least gap between neighbours in a layer, in inches.'],
  ['ordering', 'GSN', "Keeps a node's outgoing (`out`) or incoming (`in`) edges in the order of the file."],
  ['orientation', 'N', 'Turns a polygon by this many degrees.'],
  ['pencolor', 'C', 'The colour of the border. It comes before `color`.'],
  ['penwidth', 'CNE', 'The thickness of lines, in points. The default is 1.'],
  ['peripheries', 'CN', 'The number of outlines. With 0 there is none.'],
  ['pin', 'N', 'Holds the node at its `pos`.'],
  [
    'pos',
    'NE',
    'The centre of a node as `"x,y"`, which a `!` after it pins, or the control points of an edge.',
  ],
  [
    'rank',
    'S',
    'Puts the nodes in one layer: any (`same`), the first (`min`) or the last (`max`). `source` and `sink` also keep other nodes out of it.',
  ],
  [
    'rankdir',
    'G',
    'The way in which layers follow each other, such as `LR` for left to right. The default is `TB`.',
  ],
  [
    'ranksep',
    'G',
    'The least gap between layers, in inches. For twopi, a list such as `"1:2"` gives each circle its own.',
  ],
  ['regular', 'N', 'Makes the shape as wide as it is high.'],
  ['root', 'GN', 'The root of a tree: its name on the graph, or `true` on the node.'],
  [
    'shape',
    'N',
    'The outline. The default is `ellipse`. With `record`, the label divides the node into fields: `"<port> a | { b | c }"`.',
  ],
  ['sides', 'N', 'With `shape=polygon`, the number of sides.'],
  ['skew', 'N', 'With `shape=polygon`, leans the top to the right if positive.'],
  ['splines', 'G', 'How edges are drawn. `none` hides them.'],
  ['style', 'GCNE', 'The kind of line and fill. Several go in quotes: `"rounded,filled"`.'],
  ['weight', 'E', 'The heavier an edge, the shorter and straighter it is kept. The default is 1.'],
  ['xlabel', 'NE', 'A further label, beside the node or edge.'],
  [
    'size',
    'G',
    'The largest width and height of an export, in inches. With `!` a smaller picture grows to it.',
  ],
  ['dpi resolution', 'G', 'The pixels to an inch of a PNG export.'],
  ['landscape', 'G', 'Turns an export on its side.'],
  ['rotate', 'G', 'With `90`, turns an export on its side.'],
  ['pad', 'G', 'The blank border round the picture, in inches.'],
  ['ratio', 'G', 'Draws the nodes apart to this height over width, or with `fill` or `expand` to `size`.'],
  ['area', 'N', 'With `layout=patchwork`, the area of the tile. The default is 1.'],
  ['pack', 'GC', 'Lays out unconnected parts apart. A number is the gap between them, in points.'],
  [
    'packmode',
    'GC',
    'How unconnected parts are put together. `array_c4` is a table of 4 rows, filled by columns.',
  ],
  ['sortv', 'CN', 'The place in the order of `packmode="array_u"`. The smallest comes first.'],
  ['imagepos', 'N', 'Where the image lies in its node, from `tl` for top left to `br` for bottom right.'],
  [
    'labelangle',
    'E',
    'The degrees, anticlockwise from the edge, at which `headlabel` and `taillabel` stand.',
  ],
  ['labeldistance', 'E', 'How far `headlabel` and `taillabel` stand from their ends, in tens of points.'],
  ['nojustify', 'N', 'Aligns lines that end in `\\l` or `\\r` within the label, not within the shape.'],
  ['headclip tailclip', 'E', 'With `false`, this end runs on to the middle of its node or port.'],
  ['radius', 'E', 'The radius of the corners of an orthogonal edge or a polyline, in points.'],
  ['samehead sametail', 'E', 'In a layered drawing, edges with the same value share this end.'],
  ['layers', 'G', 'The names of the overlays that `layer` and `layerselect` refer to, as in `"a:b:c"`.'],
  ['layer', 'CNE', 'The overlays in which this appears, such as `a`, `a:c`, `a,c` or `all`.'],
  ['layerselect', 'G', 'The overlays to draw. All else keeps its room and is hidden.'],
  ['layersep', 'G', 'The characters that part the names in `layers`, and the ends of a range.'],
  ['layerlistsep', 'G', 'The characters that part the ranges in `layer` and `layerselect`.'],
  ['outputorder', 'G', 'With `edgesfirst`, edges are drawn behind the nodes.'],
  ['class', 'GCNE', 'Classes for its element in an SVG export.'],
  ['target', 'GCNE', 'The browser window in which the link of an SVG export opens.'],
  [
    'edgetarget headtarget labeltarget tailtarget',
    'E',
    'As `target`. Here an edge has only one, for all its parts.',
  ],
  ['href URL', 'GCNE', 'A link: a web address, or the path of a file from this one.'],
  [
    'edgehref edgeURL labelhref labelURL headhref headURL tailhref tailURL',
    'E',
    'A link. Here an edge has only one, for all its parts.',
  ],
  ['tooltip', 'GCNE', 'The text to show under the pointer.'],
  [
    'edgetooltip labeltooltip headtooltip tailtooltip',
    'E',
    'A tooltip. Here an edge has only one, for all its parts.',
  ],
];

const OUR_OWN: readonly Row[] = [
  [
    'bands',
    'G',
    'Names a node attribute. Nodes with the same value share a strip, and `"-name"` reverses the strips.',
  ],
  [
    'xorder',
    'G',
    'Names a node attribute by which nodes are ordered from left to right. `"-name"` reverses that.',
  ],
  [
    'yorder',
    'G',
    'Names a node attribute by which nodes are ordered from top to bottom. `"-name"` reverses that.',
  ],
  [
    'distances',
    'G',
    'Names numeric node attributes, as in `"a,b"`. Nodes with like values lie close together.',
  ],
  ['groupby', 'G', 'Names a node attribute. Nodes with the same value form a group.'],
  ['compartment', 'C', 'In the organic style, makes sibling clusters adjoining strips.'],
  ['flow', 'G', 'In the stress and organic styles, the way that directed edges point.'],
  ['ideallength', 'E', 'The distance that the centres of its ends should have, in points.'],
  [
    'keeporder',
    'G',
    'Nodes keep the left-to-right and top-to-bottom order of the previous drawing or the file.',
  ],
  ['maxwidth maxheight', 'G', 'A size in points that the stress style keeps within.'],
  [
    'through',
    'N',
    "In the organic style, gathers the node's inputs on one side and its outputs on the other.",
  ],
  ['thresholdby', 'G', 'Names the numeric edge attribute to which `threshold` applies.'],
  [
    'threshold',
    'G',
    'Where the slider starts: an edge shows if its absolute value of `thresholdby` reaches this.',
  ],
  ['hideisolated', 'G', 'Hides the nodes that lose all their edges to the `threshold`.'],
  ['graphwright_image graphwright_traits', '', 'An export keeps here what DOT cannot say.'],
  ['tree', 'G', 'Draws the graph as a tree, in a direction or round its `root`.'],
];

/** Each text follows "In Graphviz: ". */
const WITHOUT_EFFECT: readonly Row[] = [
  ['center', 'G', 'centres the drawing on its page'],
  ['page pagedir', 'G', 'how the drawing is cut into pages'],
  ['viewport', 'G', 'the part of the drawing to show'],
  ['beautify label_scheme levels quadtree repulsiveforce rotation smoothing', 'G', 'a setting of sfdp'],
  ['Damping defaultdist epsilon levelsgap model notranslate', 'G', 'a setting of neato'],
  ['clusterrank', 'G', 'whether dot treats clusters as units'],
  ['dim dimen', 'G', 'the number of dimensions to lay out in'],
  ['esep sep voro_margin', 'G', 'room to leave while overlaps are removed or edges routed'],
  ['K', 'GC', 'the length of a spring at rest'],
  [
    'maxiter mclimit nslimit nslimit1 remincross searchsize',
    'G',
    'how much effort a step of the layout gets',
  ],
  ['mindist oneblock', 'G', 'a setting of circo'],
  ['normalize scale', 'G', 'turns or scales the finished layout'],
  ['quantum', 'G', 'the step to which the sizes of labels are rounded'],
  ['showboxes', 'GNE', 'draws the boxes that guide edges'],
  ['start', 'G', 'the seed or the first positions'],
  ['TBbalance', 'G', 'the layer for nodes that could be in several'],
  ['z', 'N', 'the third coordinate'],
  ['overlap overlap_scaling overlap_shrink', 'G', 'how overlapping nodes are moved apart'],
  ['forcelabels', 'G', 'shows each `xlabel` even where it overlaps'],
  ['labelfloat', 'E', 'lets the label lie over other things'],
  ['_background', 'G', 'shapes to draw behind the graph'],
  ['comment', 'GNE', 'a comment for the output'],
  ['fontnames fontpath', 'G', 'how fonts are named and found'],
  ['linelength', 'G', 'where lines of text output are broken'],
  ['samplepoints', 'N', 'the number of corners that stand for an ellipse'],
  ['stylesheet', 'G', 'a style sheet for the SVG'],
  ['truecolor', 'G', 'whether a bitmap has full colour or a palette'],
  ['_draw_ _hdraw_ _hldraw_ _ldraw_ _tdraw_ _tldraw_ xdotversion', '', 'part of the xdot output'],
  ['head_lp lheight lwidth rects tail_lp vertices', '', 'geometry of a finished layout'],
];

function entriesOf(rows: readonly Row[], phrase: (text: string) => string): [string, AttributeHelp][] {
  return rows.flatMap(([names, initials, text]) => {
    const help = { targets: Array.from(initials, (initial) => TARGETS[initial]), text: phrase(text) };
    return names.split(' ').map((name): [string, AttributeHelp] => [name, help]);
  });
}

export const ATTRIBUTE_HELP: ReadonlyMap<string, AttributeHelp> = new Map([
  ...entriesOf(WITH_EFFECT, (text) => text),
  ...entriesOf(OUR_OWN, (text) => `${text}\n\nThis is Graphwright's own; Graphviz ignores it.`),
  ...entriesOf(WITHOUT_EFFECT, (text) => `In Graphviz: ${text}.`),
]);
