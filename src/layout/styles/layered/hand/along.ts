// The hand's places along the flow. Rows that the style made keep the style's spacing; the hand's rows keep the hand's.
import { isHeld, shiftNode } from '../../../../model/diagram';
import { quantile } from '../../../../model/lists';
import type { Guides } from '../../../../model/phases';
import type { EdgeStyle } from '../../../../model/style';
import { fitGroup } from '../../../../normalise/groups';
import { moveWithGuides } from '../../../shared/hand';
import type { LayerGrid, Row, Slot } from '../grid';
import type { PreviousLayers } from '../previous-layers';

/** In placing the whole drawing, a row counts this many times for each node that the hand placed. */
const HELD_WEIGHT = 4;

interface KnownRow {
  row: Row;
  /** Where it was. */
  y: number;
  isHands: boolean;
  weight: number;
}

/** Needs the rows at the style's spacing. */
export function keepHandPitches(grid: LayerGrid, previous: PreviousLayers): void {
  const { rows } = grid;
  const known = rows.flatMap((row) => knownRow(grid, row, previous) ?? []);
  const isStretched = grid.diagram.hints.stretch !== undefined;
  openNewRows(grid, previous, new Set(known.map(({ row }) => row)));
  const styled = rows.map(({ y }) => y);
  known.slice(1).forEach((lower, i) => {
    const upper = known[i];
    const [top, bottom] = [upper.row.index, lower.row.index];
    const ofStyle = styled[bottom] - styled[top];
    const isHands = !previous.isTidy && (upper.isHands || lower.isHands || isStretched) && lower.y > upper.y;
    const pitch = isHands
      ? Math.max(lower.y - upper.y, neededPitch(grid, previous, top, bottom, ofStyle))
      : ofStyle;
    const start = rows[top].y;
    for (let at = top + 1; at < rows.length; at++) {
      const along = styled[at] - styled[top];
      rows[at].y = start + (at <= bottom ? (along * pitch) / ofStyle : along + pitch - ofStyle);
    }
  });
  const ways = known.flatMap(({ row, y, weight }) => new Array<number>(weight).fill(y - row.y));
  const shift = ways.length > 0 ? quantile(ways, 0.5) : 0;
  for (const row of rows) row.y += shift;
}

/** A new row keeps the style's gap from a node that stands off its own row towards it. */
function openNewRows({ rows, paths }: LayerGrid, { offset }: PreviousLayers, known: ReadonlySet<Row>): void {
  const extra = new Float64Array(rows.length);
  for (const { upper, lower } of paths) {
    const [from, to] = [upper.slot, lower.slot];
    if (known.has(from.row) && known.has(to.row)) continue;
    const at = known.has(from.row) ? from.row.index + 1 : to.row.index;
    extra[at] = Math.max(extra[at], (offset?.[from.item] ?? 0) - (offset?.[to.item] ?? 0));
  }
  let shift = 0;
  for (const row of rows) row.y += shift += extra[row.index];
}

function knownRow(
  { diagram: { nodes } }: LayerGrid,
  row: Row,
  { layer, yOfLayer, offset }: PreviousLayers,
): KnownRow | undefined {
  const known = row.slots.flatMap(({ kind, item }) => (kind === 'node' && layer[item] >= 0 ? item : []));
  if (known.length === 0) return undefined;
  const held = known.filter((v) => isHeld(nodes[v]));
  const y =
    yOfLayer[
      quantile(
        (held.length > 0 ? held : known).map((v) => layer[v]),
        0.5,
      )
    ];
  const isHands = held.length === known.length || held.some((v) => offset?.[v] !== 0);
  return { row, y, isHands, weight: known.length + HELD_WEIGHT * held.length };
}

/** The style's pitch, if the text has put something new into the gap or beside it; else nothing. */
function neededPitch(
  { diagram, paths, rows }: LayerGrid,
  { offset, layer }: PreviousLayers,
  top: number,
  bottom: number,
  ofStyle: number,
): number {
  const { nodes, edges } = diagram;
  const isNew = ({ kind, item, above }: Slot): boolean =>
    kind === 'node'
      ? layer[item] < 0 || nodes[item].height > (nodes[item].startSize?.height ?? 0) + 0.1
      : kind === 'left' && above > 0 && nodes[item].touched === true;
  let needed = rows.slice(top, bottom + 1).some(({ slots }) => slots.some(isNew)) ? ofStyle : 0;
  for (const { upper, lower, connection } of paths) {
    if (!edges[connection.edge].touched || upper.slot.row.index < top || lower.slot.row.index > bottom)
      continue;
    needed = Math.max(needed, ofStyle + (offset?.[upper.slot.item] ?? 0) - (offset?.[lower.slot.item] ?? 0));
  }
  return needed;
}

/** Moves the nodes that stand off their rows back there, with their guides and their groups. */
export function applyOffsets(
  { diagram, frame }: LayerGrid,
  { offset }: PreviousLayers,
  guides: Guides,
  edgeStyle: EdgeStyle,
): Guides {
  if (!offset?.some(Boolean)) return guides;
  return moveWithGuides(diagram, guides, edgeStyle, () => {
    const { nodes } = diagram;
    const stretched = new Set<number>();
    for (let v = nodes.length - 1; v >= 0; v--) {
      const { x, y } = frame.pointOut({ x: 0, y: offset[v] });
      shiftNode(nodes[v], x, y);
      if (stretched.has(v)) {
        const across = frame.boxIn(nodes[v]);
        fitGroup(diagram, nodes[v]);
        Object.assign(nodes[v], frame.boxOut({ ...frame.boxIn(nodes[v]), x: across.x, width: across.width }));
      }
      if (offset[v] !== 0 || stretched.has(v)) stretched.add(nodes[v].parent);
    }
  });
}
