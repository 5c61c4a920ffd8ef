import type { Drawing } from '../../src/model/drawing';
import { encode } from '../../src/protocol/encoded';
import type { Answers, Question } from '../../src/protocol/explore';
import type { ViewToHost } from '../../src/protocol/view';
import type { ViewerData } from '../../src/protocol/viewer';
import { detailsOf } from '../../src/search/attributes';
import { search, type Searched } from '../../src/search/search';
import { Preview } from '../preview';
import { requested } from './local-host';

/** A preview that cannot be edited, and that answers its own questions from the page's data. */
export class Viewer extends Preview {
  private readonly graph: Searched;

  constructor(stage: HTMLElement, { drawing, attributes }: ViewerData) {
    super(stage);
    const [ofNode, ofEdge] = [new Map(attributes.nodes), new Map(attributes.edges)];
    this.graph = {
      nodes: drawing.nodes.map((node) => ({
        ...node,
        label: { text: node.label },
        attributes: new Map(ofNode.get(node.id)),
      })),
      edges: drawing.edges.map((edge) => ({ ...edge, attributes: new Map(ofEdge.get(edge.id)) })),
    };
    requested.listen((message) => this.reply(message));
  }

  override get editable(): boolean {
    return false;
  }

  show(drawing: Drawing): void {
    this.receive({ type: 'drawing', version: this.version + 1, drawing: encode(drawing) });
    this.receive({ type: 'status', status: { kind: 'ready' } });
  }

  private reply(message: ViewToHost): void {
    if (message.type !== 'explore' || message.request.kind !== 'ask') return;
    const { serial, question } = message.request;
    const news = { kind: 'answer', serial, answer: encode(this.answerTo(question)) } as const;
    this.explorer.receive({ type: 'explore', news });
  }

  private answerTo(question: Question): Answers[Question['kind']] {
    if (question.kind === 'search') return search(this.graph, question.query);
    const { kind, id } = question.element;
    return detailsOf(this.graph[`${kind}s`].find((element) => element.id === id)?.attributes);
  }
}
