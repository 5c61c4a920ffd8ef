// The places on a node at which an edge's end can be dropped.
import type { DrawnNode } from '../../src/model/drawing';
import { boundsOf, boxContains, distance, type Box, type Point } from '../../src/model/geometry';
import type { Port } from '../../src/model/graph';
import { faceOf, formOfFace, interiorOf, type Interior } from '../../src/render/interior';

/** A side has no size. */
export interface PortSpot extends Box {
  port: Port;
}

export function portsOf(node: DrawnNode, withSides: boolean): PortSpot[] {
  if (node.group || !withSides) return [];
  const { left, top, right, bottom } = boundsOf(node);
  const { x, y } = node;
  const sides = [
    ['n', x, top],
    ['e', right, y],
    ['s', x, bottom],
    ['w', left, y],
  ] as const;
  const face = faceOf(node);
  return [
    ...namedPorts(interiorOf(face, formOfFace(face), node).pieces),
    ...sides.map(([compass, x, y]) => ({ x, y, width: 0, height: 0, port: { compass } })),
  ];
}

function namedPorts(pieces: Interior['pieces']): PortSpot[] {
  return pieces.flatMap((piece) => {
    if (piece.kind !== 'frame') return [];
    const { port: name } = piece.frame;
    return [...(name === undefined ? [] : [{ ...piece.box, port: { name } }]), ...namedPorts(piece.pieces)];
  });
}

/** A side within reach, or else the innermost field or cell. */
export function portAt(spots: readonly PortSpot[], point: Point, reach: number): PortSpot | undefined {
  return spots.findLast((spot) =>
    spot.port.compass ? distance(spot, point) <= reach : boxContains(spot, point),
  );
}
