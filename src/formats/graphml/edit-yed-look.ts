// In the files of yEd's desktop editor, a look and a course are attributes of the graphics.
import type { LookProperty } from '../../model/appearance';
import { RefusedEdit } from '../../model/edit';
import type { TextEdit } from '../../model/source';
import { removals, replacement } from '../splice';
import type { XmlDocument } from './edit-yed';
import { LiveLook } from './edit-yed-live-look';
import { tag } from './markup';
import { childOf, childrenOf, localName, type XmlElement } from './xml';
import { isLiveDocument } from './yed';
import { nodeRealizer } from './yed-nodes';
import { yedArrowOf } from './yed-terms';

type Values = Record<string, string | undefined>;

const SHAPES: Values = { box: 'rectangle', rounded: 'roundrectangle' };
const YED_SHAPES = /^(box|rounded|ellipse|diamond|hexagon|octagon|triangle|parallelogram)$/;
const BLACK = '#000000';

/** Nothing if the element has no graphics. */
export function setYedLook(
  document: XmlDocument,
  element: XmlElement,
  property: LookProperty,
  value: string | undefined,
): TextEdit[] | undefined {
  const { keys, splicer } = document;
  if (isLiveDocument(keys)) return new LiveLook(document).set(element, property, value);
  const isNode = localName(element) === 'node';
  const realizer = isNode
    ? nodeRealizer(element, keys, childOf(element, 'graph') !== undefined)
    : childOf(keys.data(element, 'edgegraphics'));
  if (!realizer) {
    if (!keys.all.some((key) => key.name === 'nodegraphics')) return undefined;
    throw new RefusedEdit('This has no graphics in the file, so it has no place for a style.');
  }
  const put = (part: XmlElement, values: Values): TextEdit[] =>
    Object.entries(values).flatMap(([name, each]) => splicer.putAttribute(part, name, each));
  const set = (name: string, values: Values, others: Values = {}): TextEdit[] => {
    const part = childOf(realizer, name);
    const prefix = realizer.name.slice(0, -localName(realizer).length);
    return part
      ? put(part, values)
      : [splicer.append(realizer, tag(prefix + name, { ...others, ...values }))];
  };
  const [line, color] = [isNode ? 'BorderStyle' : 'LineStyle', value?.toUpperCase()];
  const plainLine = { color: BLACK, type: 'line', width: '1.0' };
  switch (property) {
    case 'fill':
      return set('Fill', {
        color,
        color2: undefined,
        hasColor: color ? undefined : 'false',
        transparent: 'false',
      });
    case 'stroke':
      return set(line, { color: color ?? BLACK, hasColor: undefined }, plainLine);
    case 'dash':
      return set(line, { type: value === 'dashed' || value === 'dotted' ? value : 'line' }, plainLine);
    case 'textColor':
      return childrenOf(realizer, isNode ? 'NodeLabel' : 'EdgeLabel').flatMap((label) =>
        put(label, { textColor: color ?? BLACK }),
      );
    case 'shape':
      if (localName(realizer) !== 'ShapeNode')
        throw new RefusedEdit("This node is from one of yEd's palettes, which decides its shape.");
      if (!YED_SHAPES.test(value ?? 'box'))
        throw new RefusedEdit(`yEd's plain nodes have no shape "${value}".`);
      return set('Shape', { type: SHAPES[value ?? 'box'] ?? value });
    default:
      return set(
        'Arrows',
        { [property === 'sourceArrow' ? 'source' : 'target']: yedArrowOf(value ?? 'none') },
        { source: 'none', target: 'none' },
      );
  }
}

/** The stored course of an edge that is turned round. */
export function reverseYedPath({ keys, splicer }: XmlDocument, edge: XmlElement): TextEdit[] {
  const path = pathOf(keys, edge);
  const bends = childrenOf(path ?? childOf(keys.data(edge, 'EdgeGeometry')));
  const ends = Object.entries({ sx: 'tx', sy: 'ty', tx: 'sx', ty: 'sy' });
  return [
    ...ends.flatMap(([name, other]) =>
      path ? splicer.putAttribute(path, name, path.attributes[other]) : [],
    ),
    ...bends.map((bend, index) => {
      const { start, end } = bends[bends.length - 1 - index];
      return replacement(bend, splicer.text.slice(start, end));
    }),
  ];
}

/** The stored course of an edge leads to its old end. */
export function clearYedPath({ keys, splicer }: XmlDocument, edge: XmlElement, end: 's' | 't'): TextEdit[] {
  const path = pathOf(keys, edge);
  const bends = childrenOf(path ?? childOf(keys.data(edge, 'EdgeGeometry')));
  const centred = path
    ? [`${end}x`, `${end}y`].flatMap((name) => splicer.setAttribute(path, name, '0.0'))
    : [];
  return [...centred, ...removals(splicer.text, bends)];
}

function pathOf(keys: XmlDocument['keys'], edge: XmlElement): XmlElement | undefined {
  return childOf(childOf(keys.data(edge, 'edgegraphics')), 'Path');
}
