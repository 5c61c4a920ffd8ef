import { RefusedEdit } from '../model/edit';
import type { Graph } from '../model/graph';
import { SourceText, type TextEdit } from '../model/source';
import { EditSequence } from './edit-sequence';
import { applyLayoutAttributes } from './layout-attributes';

/** Each step reads the text again. Past this many characters in all, an edit would keep the user waiting. */
const MOST_CHARACTERS_READ = 200_000_000;

export type ReadGraph = (source: SourceText, graphIndex: number) => Graph;

/** A file in the middle of an edit that takes several steps. */
export class Draft {
  private readonly sequence: EditSequence;
  private current: Graph | undefined;
  private charactersRead = 0;

  constructor(
    text: string,
    private readonly first: Graph,
    private readonly read: ReadGraph,
  ) {
    this.sequence = new EditSequence(text);
    this.current = first;
  }

  get text(): string {
    return this.sequence.text;
  }

  get graphIndex(): number {
    return this.first.graphIndex;
  }

  get edits(): TextEdit[] {
    return this.sequence.edits;
  }

  /** As the text is now. Its closed groups are open if those of the first graph were. */
  get graph(): Graph {
    if (this.current) return this.current;
    const source = new SourceText(this.text);
    const graph = this.read(source, this.first.graphIndex);
    applyLayoutAttributes(graph, source);
    return (this.current = this.first.nodes.some((node) => node.folded) ? (graph.opened ?? graph) : graph);
  }

  apply(edits: readonly TextEdit[]): void {
    if (edits.length === 0) return;
    if (this.charactersRead > MOST_CHARACTERS_READ)
      throw new RefusedEdit('That is too much at once for a file of this size. Take fewer nodes and edges.');
    this.charactersRead += this.text.length;
    this.sequence.apply(edits);
    this.current = undefined;
  }
}
