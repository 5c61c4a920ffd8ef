import { create } from 'd3-selection';

function dot(x: number, y: number, radius: number = 1.5): string {
  return `M${x - radius} ${y}a${radius} ${radius} 0 1 0 ${2 * radius} 0a${radius} ${radius} 0 1 0 ${-2 * radius} 0`;
}

function box(x: number, y: number, width: number, height: number): string {
  return `M${x} ${y}h${width}v${height}h${-width}z`;
}

const EDGE_ENDS = dot(2.5, 13.5) + dot(13.5, 2.5);

/** What the codicons lack, drawn as they are: strokes of one pixel on a grid of 16. */
const OWN_ICONS = new Map(
  Object.entries({
    'align-x': `${box(2.5, 3.5, 10, 3)}${box(4.5, 9.5, 6, 3)}M7.5 1v2.5m0 3v3m0 3V15`,
    'align-y': `${box(3.5, 2.5, 3, 10)}${box(9.5, 4.5, 3, 6)}M1 7.5h2.5m3 0h3m3 0H15`,
    'distribute-x': `${box(5.5, 4.5, 4, 7)}M1.5 2v12M13.5 2v12`,
    'distribute-y': `${box(4.5, 5.5, 7, 4)}M2 1.5h12M2 13.5h12`,
    'order-x': `${box(1.5, 2.5, 4, 5)}${box(9.5, 8.5, 4, 5)}M7.5 1v2m0 2v2m0 2v2m0 2v2`,
    'order-y': `${box(2.5, 1.5, 5, 4)}${box(8.5, 9.5, 5, 4)}M1 7.5h2m2 0h2m2 0h2m2 0h2`,
    group: `M1.5 4.5v-3h3M11.5 1.5h3v3M14.5 11.5v3h-3M4.5 14.5h-3v-3M6.5 1.5h3M6.5 14.5h3M1.5 6.5v3M14.5 6.5v3${box(4.5, 4.5, 3, 3)}${box(8.5, 8.5, 3, 3)}`,
    ungroup: `${box(1.5, 1.5, 5, 5)}${box(9.5, 9.5, 5, 5)}M11.5 1.5h3v3M4.5 14.5h-3v-3`,
    cut: `${dot(4.5, 12.5, 2)}${dot(11.5, 12.5, 2)}M5.5 10.8L11.5 1.5M10.5 10.8L4.5 1.5`,
    connect: `${dot(3.5, 12.5, 2)}M5 11l8.5-8.5M8.5 2.5h5v5`,
    'edges-straight': `${EDGE_ENDS}M3.6 12.4l8.8-8.8`,
    'edges-polyline': `${EDGE_ENDS}M3 12l2.5-7L12 3`,
    'edges-orthogonal': `${EDGE_ENDS}M2.5 12V8.5h11V4`,
    'edges-spline': `${EDGE_ENDS}M4 13.5c7 0 1-11 8-11`,
    'edges-curved': `${EDGE_ENDS}M4 13.5q9.5 0 9.5-9.5`,
    'trace-upstream': `${dot(7.5, 12.5, 2)}M6.3 10.8L2.5 3M8.7 10.8L12.5 3M1.7 6.3L2.5 2.7l3.3 1.6M13.3 6.3l-.8-3.6-3.3 1.6`,
    'trace-downstream': `${dot(7.5, 3.5, 2)}M6.3 5.2L2.5 13M8.7 5.2L12.5 13M1.7 9.7l.8 3.6 3.3-1.6M13.3 9.7l-.8 3.6-3.3-1.6`,
    'trace-path': `${dot(3, 12.5, 2)}${dot(13, 3.5, 2)}M5 12.5h5.3a2.25 2.25 0 0 0 0-4.5H5.7a2.25 2.25 0 0 1 0-4.5H11`,
    'style-auto': 'M7 3.5l1.5 4 4 1.5-4 1.5-1.5 4-1.5-4-4-1.5 4-1.5zM13 1v4M11 3h4',
    'style-layered': `${box(5.5, 1.5, 5, 3)}${box(1.5, 10.5, 5, 3)}${box(9.5, 10.5, 5, 3)}M7 4.5l-3 6M9 4.5l3 6`,
    'style-orthogonal': `${box(1.5, 1.5, 4, 4)}${box(10.5, 10.5, 4, 4)}M5.5 3.5h7v7M3.5 5.5v7h7`,
    'style-organic': `${dot(7, 8, 2)}${dot(2.5, 3)}${dot(13.5, 4)}${dot(11, 13.5)}M3.5 4.1l2.2 2.4M8.7 7l3.5-2.2M8.2 9.6l1.9 2.7`,
    'style-stress': `${dot(8, 3)}${dot(2.5, 12.5)}${dot(13.5, 12.5)}M7.2 4.3l-3.9 6.9M8.8 4.3l3.9 6.9M4 12.5h8`,
    'style-circular': `${dot(8, 2.5)}${dot(13.5, 8)}${dot(8, 13.5)}${dot(2.5, 8)}M9.5 2.7a5.5 5.5 0 0 1 3.8 3.8M13.3 9.5a5.5 5.5 0 0 1-3.8 3.8M6.5 13.3a5.5 5.5 0 0 1-3.8-3.8M2.7 6.5a5.5 5.5 0 0 1 3.8-3.8`,
    'style-tree': `${dot(7.5, 3)}${dot(2.5, 12.5)}${dot(7.5, 12.5)}${dot(12.5, 12.5)}M7.5 4.5V11M2.5 11V7.5h10V11`,
    'style-keep': `${dot(8, 6.5)}M8 14.5C5 11 3.5 8.7 3.5 6.5a4.5 4.5 0 0 1 9 0c0 2.2-1.5 4.5-4.5 8z`,
  }),
);

/** Without a name, an icon's worth of empty room. */
export function icon(name: string = 'blank'): Element {
  const path = OWN_ICONS.get(name);
  if (path === undefined) {
    return create('span')
      .attr('class', `icon codicon codicon-${name}`)
      .attr('aria-hidden', true)
      .node() as Element;
  }
  return pathIcon(path);
}

export function pathIcon(path: string): Element {
  const svg = create('svg').attr('class', 'icon').attr('viewBox', '0 0 16 16').attr('aria-hidden', true);
  svg.append('path').attr('d', path);
  return svg.node() as Element;
}
