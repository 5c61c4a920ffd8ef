// In the files of yEd and yEd Live, labels are part of the graphics, and a node without graphics is blank.
import { RefusedEdit } from '../../model/edit';
import type { Graph } from '../../model/graph';
import type { TextEdit } from '../../model/source';
import { measureLabel } from '../../render/measure';
import type { Keys } from './keys';
import { tag, type Tag } from './markup';
import type { XmlSplicer } from './splice';
import { childOf, childrenOf, leadingText, localName, type XmlElement } from './xml';
import { isLiveDocument } from './yed';
import { withoutHtml } from './yed-labels';
import { propertyElement } from './yed-live-values';
import { nodeRealizer } from './yed-nodes';

export interface XmlDocument {
  root: XmlElement;
  keys: Keys;
  splicer: XmlSplicer;
  /** Of GraphML's own elements. */
  prefix: string;
}

export class YedEditing {
  private readonly isLive: boolean;
  private readonly y: string;

  constructor(
    private readonly document: XmlDocument,
    private readonly graph: Graph,
  ) {
    this.isLive = isLiveDocument(document.keys);
    this.y = this.prefixOf(this.isLive ? /yfiles-common\/[23]\.0$/ : /yworks\.com\/xml\/graphml$/) ?? 'y';
  }

  /** It has a size but no place, so that the layout finds room for it. Nothing unless the file is yEd's. */
  newNodeData(text: string): Tag[] | undefined {
    if (this.isLive) return this.liveLabel('NodeLabels', text);
    const { y } = this;
    const { width, height } = measureLabel({ text, font: { size: 12 } });
    const realizer = tag(`${y}:ShapeNode`, {}, [
      tag(`${y}:Geometry`, { width: Math.ceil(width) + 24, height: Math.ceil(height) + 16 }),
      tag(`${y}:Fill`, { color: this.usualFill() }),
      tag(`${y}:NodeLabel`, {}, text),
    ]);
    return this.data('nodegraphics', realizer);
  }

  /** It has no box, and so is drawn round its members. */
  newGroupData(text: string): Tag[] | undefined {
    if (this.isLive) return this.liveLabel('NodeLabels', text);
    const { y } = this;
    const realizer = tag(`${y}:GroupNode`, {}, [
      tag(`${y}:Fill`, { color: '#F5F5F5' }),
      tag(`${y}:BorderStyle`, { color: '#000000', type: 'dashed', width: '1.0' }),
      tag(`${y}:NodeLabel`, { modelName: 'internal', modelPosition: 't' }, text),
    ]);
    return this.data(
      'nodegraphics',
      tag(`${y}:ProxyAutoBoundsNode`, {}, [tag(`${y}:Realizers`, { active: 0 }, [realizer])]),
    );
  }

  newEdgeData(): Tag[] | undefined {
    const arrows = tag(`${this.y}:Arrows`, {
      source: 'none',
      target: this.graph.directed ? 'standard' : 'none',
    });
    return this.data('edgegraphics', tag(`${this.y}:PolyLineEdge`, {}, [arrows]));
  }

  /** Nothing if the element has no graphics to hold a label. */
  setLabel(element: XmlElement, shown: string | undefined, text: string): TextEdit[] | undefined {
    const kind = localName(element) === 'node' ? 'Node' : 'Edge';
    if (this.isLive) return this.setLiveLabel(element, `${kind}Labels`, shown, text);
    const { keys, splicer } = this.document;
    const realizer =
      kind === 'Node' ? nodeRealizer(element, keys) : childOf(keys.data(element, 'edgegraphics'));
    if (!realizer) return undefined;
    const labels = childrenOf(realizer, `${kind}Label`);
    const { label, part } = chooseLabel(labels, leadingText, shown, text);
    if (!label) return [splicer.append(realizer, tag(`${this.y}:${kind}Label`, {}, text))];
    const flags = ['hasText', 'visible'].filter((name) => label.attributes[name] === 'false');
    return [
      ...flags.flatMap((name) => splicer.setAttribute(label, name, 'true')),
      splicer.setText(label, part),
    ];
  }

  private setLiveLabel(
    element: XmlElement,
    name: string,
    shown: string | undefined,
    text: string,
  ): TextEdit[] | undefined {
    const { keys, splicer } = this.document;
    const list = childOf(keys.data(element, name));
    if (!list)
      return this.liveLabel(name, text)?.map((data) =>
        splicer.insert(element, childrenOf(element, 'data').at(-1), data),
      );
    const textOf = (label: XmlElement): string =>
      label.attributes.Text ?? propertyElement(label, 'Text')?.text ?? '';
    const { label, part } = chooseLabel(childrenOf(list, 'Label'), textOf, shown, text);
    if (!label) return [splicer.append(list, this.liveLabelTag(text))];
    if ('Text' in label.attributes) return splicer.setAttribute(label, 'Text', part.replace(/^\{/, '{}{'));
    const holder = propertyElement(label, 'Text');
    return [
      holder ? splicer.setText(holder, part) : splicer.append(label, tag(`${label.name}.Text`, {}, part)),
    ];
  }

  private liveLabel(name: string, text: string): Tag[] | undefined {
    return this.data(
      name,
      tag(`${this.prefixOf(/yfiles-common\/markup\//) ?? 'x'}:List`, {}, [this.liveLabelTag(text)]),
    );
  }

  private liveLabelTag(text: string): Tag {
    return tag(`${this.y}:Label`, {}, [tag(`${this.y}:Label.Text`, {}, text)]);
  }

  private data(name: string, content: Tag): Tag[] | undefined {
    const key = this.document.keys.all.find((each) => each.name === name);
    return key && [tag(`${this.document.prefix}data`, { key: key.id }, [content])];
  }

  private usualFill(): string {
    const fill = this.graph.nodes.findLast((node) => !node.group && typeof node.look.fill === 'string')?.look
      .fill;
    return typeof fill === 'string' ? fill.toUpperCase() : '#FFCC00';
  }

  private prefixOf(namespace: RegExp): string | undefined {
    const bindings = Object.entries(this.document.root.attributes);
    return bindings
      .find(([name, uri]) => name.startsWith('xmlns:') && namespace.test(uri))?.[0]
      .slice('xmlns:'.length);
  }
}

/** What is shown may be several labels, or one with compartments round it. Finds the one that the new text changes. */
function chooseLabel(
  labels: readonly XmlElement[],
  textOf: (label: XmlElement) => string,
  shown: string = '',
  text: string,
): { label?: XmlElement; part: string } {
  const parts = labels.flatMap((label) => {
    const own = withoutHtml(textOf(label)).trimEnd();
    const at = own ? `\n${shown}\n`.indexOf(`\n${own}\n`) : -1;
    return at < 0 ? [] : [{ label, before: shown.slice(0, at), after: shown.slice(at + own.length) }];
  });
  const changed = parts.find(
    ({ before, after }) =>
      text.length >= before.length + after.length && text.startsWith(before) && text.endsWith(after),
  );
  if (changed)
    return {
      label: changed.label,
      part: text.slice(changed.before.length, text.length - changed.after.length),
    };
  if (parts.length > 0 && text.includes('\n'))
    throw new RefusedEdit('This text has several parts. Change one at a time, or change them in the file.');
  return { label: parts[0]?.label ?? labels[0], part: text };
}
