// Takes the data and graphics of a pasted element over from one GraphML file to another.
import type { Graph } from '../../model/graph';
import { SourceText } from '../../model/source';
import type { Original } from '../editor';
import type { DataEditing } from './edit-data';
import type { XmlDocument } from './edit-yed';
import { Keys } from './keys';
import { tag, type Tag } from './markup';
import {
  childrenOf,
  descendantsOf,
  innerMarkupOf,
  localName,
  parseDocument,
  wellFormed,
  type XmlElement,
} from './xml';
import { isLiveDocument } from './yed';

interface Pasted {
  text: string;
  root: XmlElement;
  keys: Keys;
  elements: Map<number, XmlElement>;
}

const parsed = new WeakMap<Graph, Pasted>();

function documentOf(graph: Graph): Pasted {
  let document = parsed.get(graph);
  if (!document) {
    const source = new SourceText(graph.origin?.text ?? '');
    const root = parseDocument(source);
    const elements = new Map(descendantsOf(root).map((element) => [element.start, element]));
    parsed.set(graph, (document = { text: source.text, root, keys: new Keys(root, source), elements }));
  }
  return document;
}

/** Markup means the same in both only under the same prefixes, and with the same shared images and styles. */
export function canCopy({ root, keys, splicer }: XmlDocument, graph: Graph): boolean {
  if (graph.format !== 'graphml') return false;
  const pasted = documentOf(graph);
  const hasGraphics = (of: Keys): boolean => of.all.some((key) => key.isGraphics);
  const prefixes = Object.entries(pasted.root.attributes).filter(
    ([name]) => name.startsWith('xmlns:') && name !== 'xmlns:xsi',
  );
  const shared = ['resources', 'SharedData'].flatMap((name) => pasted.keys.data(pasted.root, name) ?? []);
  const refersToShared = /refid=|iconData=|GraphMLReference/.test(pasted.text);
  return (
    hasGraphics(keys) === hasGraphics(pasted.keys) &&
    isLiveDocument(keys) === isLiveDocument(pasted.keys) &&
    prefixes.every(([name, uri]) => root.attributes[name] === uri) &&
    (!refersToShared || shared.every((data) => splicer.text.includes(innerMarkupOf(pasted.text, data))))
  );
}

/** The attributes and children of the copy. */
export function copyOf(
  { graph, element: { range } }: Original,
  data: DataEditing,
  prefix: string,
): { attributes: Tag['attributes']; content: Tag[] } {
  const { text, keys, elements } = documentOf(graph);
  const element = elements.get(range.start) as XmlElement;
  const domain = localName(element);
  const content = childrenOf(element).flatMap((child): Tag[] => {
    const markup = { markup: wellFormed(innerMarkupOf(text, child)) };
    const name = localName(child);
    if (name === 'desc' || (name === 'port' && !markup.markup))
      return [tag(prefix + name, child.attributes, markup.markup ? markup : undefined)];
    if (name !== 'data') return [];
    const key = keys.of(child, domain);
    const declared = key && without(key.element.attributes, ['id', 'for']);
    return [data.tag(domain, keys.nameOf(child, element) ?? '', markup, declared)];
  });
  const ports = isLiveDocument(keys) ? ['sourceport', 'targetport'] : [];
  return {
    attributes: without(element.attributes, ['id', 'source', 'target', 'yfiles.foldertype', ...ports]),
    content,
  };
}

function without(attributes: Readonly<Record<string, string>>, names: readonly string[]): Tag['attributes'] {
  return Object.fromEntries(Object.entries(attributes).filter(([name]) => !names.includes(name)));
}
