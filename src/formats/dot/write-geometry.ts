// A drawing's geometry as the attributes that `neato -n2` reads.
import { EDGE_LABEL_SLOTS, routeOf, type Drawing, type DrawnEdge, type DrawnNode } from '../../model/drawing';
import { between, type Box, type Point } from '../../model/geometry';
import type { GraphEdge, GraphNode } from '../../model/graph';
import { reversed, type Route } from '../../model/route';
import { trimStart } from '../../render/edges/trim';
import { faceOf, formOfFace, interiorOf, shapeBoxOf } from '../../render/interior';
import { arrowLength } from '../../render/measure';
import { titleShifts } from '../../render/titles';
import { outerRingsOf } from '../rings';
import { inches, type Fields } from './write-look';

const LABEL_POSITIONS = { label: 'lp', outsideLabel: 'xlp', sourceLabel: 'tail_lp', targetLabel: 'head_lp' };

export class GeometryWriter {
  private readonly box: Box;
  private readonly titleShifts: ReadonlyMap<string, number>;

  constructor(private readonly drawing: Drawing) {
    const { left = 0, top = 0, width, height } = drawing;
    this.box = { x: left + width / 2, y: top + height / 2, width, height };
    this.titleShifts = titleShifts(drawing);
  }

  graph(): Fields {
    const { label } = this.drawing;
    return { bb: this.corners(this.box), lp: label && this.point(label) };
  }

  node(drawn: DrawnNode, spec: GraphNode): Fields {
    const outlines = outerRingsOf(spec);
    const { width, height } = shapeBoxOf(spec, drawn);
    const size = {
      width: inches(width - outlines),
      height: inches(height - outlines),
      fixedsize: spec.look.shapeSize ? 'shape' : true,
      // A regular polygon that is skewed or turned need not have a square box.
      regular:
        spec.look.regular && Math.abs(width - height) > (spec.look.shapeSize ? 0.1 : 0) ? false : undefined,
    };
    return {
      pos: this.point(drawn) + (drawn.pinned ? '!' : ''),
      // Graphviz sizes a plain node by its label whatever the file says.
      ...(spec.shape === 'plain' ? {} : size),
      xlp: drawn.outsideLabel && this.point(drawn.outsideLabel),
    };
  }

  /** Graphviz places a title as we do, but does not slide it clear of edges. */
  group(drawn: DrawnNode): Fields {
    const bb = this.corners(drawn);
    const shift = this.titleShifts.get(drawn.id);
    if (!shift) return { bb };
    const face = faceOf(drawn);
    const { y } = interiorOf(face, formOfFace(face), drawn).box;
    return { bb, lp: this.point({ x: drawn.x + shift, y }) };
  }

  edge(drawn: DrawnEdge, spec: GraphEdge): Fields {
    const fields: Fields = { pos: drawn.points.length < 2 ? undefined : this.course(routeOf(drawn), spec) };
    for (const slot of EDGE_LABEL_SLOTS)
      fields[LABEL_POSITIONS[slot]] = drawn[slot] && this.point(drawn[slot]);
    return fields;
  }

  /** The curve stops where the arrowheads begin, and their tips are listed first. */
  private course(route: Route, spec: GraphEdge): string {
    const [first, last] = [route.points[0], route.points[route.points.length - 1]];
    const [startArrow, endArrow] = [arrowLength(spec, 'source'), arrowLength(spec, 'target')];
    const rest = reversed(trimStart(reversed(trimStart(route, startArrow)), endArrow));
    // Where the arrowheads take all of the edge, they share it.
    const middle = between(first, last, startArrow / (startArrow + endArrow) || 0);
    const points =
      rest.points.length < 2
        ? asBezier([middle, middle])
        : rest.curve === 'bezier'
          ? rest.points
          : asBezier(rest.points);
    const tips = [
      startArrow > 0 ? [`s,${this.point(first)}`] : [],
      endArrow > 0 ? [`e,${this.point(last)}`] : [],
    ];
    return [...tips.flat(), ...points.map((point) => this.point(point))].join(' ');
  }

  private corners({ x, y, width, height }: Box): string {
    return `${this.point({ x: x - width / 2, y: y + height / 2 })},${this.point({ x: x + width / 2, y: y - height / 2 })}`;
  }

  /** Mirrored within the drawing's own box, which reading undoes exactly. */
  private point({ x, y }: Point): string {
    return [x, 2 * this.box.y - y].map((value) => Number(value.toFixed(3))).join(',');
  }
}

function asBezier(corners: readonly Point[]): Point[] {
  return corners.flatMap((corner, index) => (index === 0 ? [corner] : [corners[index - 1], corner, corner]));
}
