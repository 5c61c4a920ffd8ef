// Graphviz's -Tjson holds DOT's own attributes, so it is written out as DOT and read by the DOT reader.
import type { Graph } from '../../model/graph';
import { InputError, SourceText, type SourceRange } from '../../model/source';
import { partitionPoint } from '../binary-search';
import { rangeOf } from '../builder';
import { readDot } from '../dot/read';
import { checkLimit } from '../limits';
import { toBoolean, toNumber } from '../values';
import type { JsonGraph } from './shape';
import { isObject, textOf, type Json, type JsonObject } from './value';

const STRUCTURAL = /^(_.*|name|directed|strict|tail|head|xdotversion)$/;

function isGraphviz(root: Json): root is JsonObject {
  return isObject(root) && (root.has('_subgraph_cnt') || root.objects('objects')[0]?.has('_gvid') === true);
}

export function graphvizGraph(root: Json): JsonGraph | undefined {
  return isGraphviz(root)
    ? { name: root.text('name') ?? '', read: (source) => read(root, source) }
    : undefined;
}

function read(root: JsonObject, source: SourceText): Graph {
  const dot = new DotText(root, source);
  try {
    const graph = readDot(new SourceText(dot.text), 0);
    for (const element of [...graph.nodes, ...graph.edges]) element.range = dot.origin(element.range);
    for (const problem of graph.problems)
      if (problem.severity !== 'hint') source.report(problem.severity, problem.message, dot.origin(problem));
    return { ...graph, format: 'json', problems: source.problems };
  } catch (error) {
    throw error instanceof InputError && error.range
      ? source.error(error.message, dot.origin(error.range))
      : error;
  }
}

class DotText {
  text: string = '';
  private readonly starts: number[] = [];
  private readonly origins: JsonObject[] = [];
  private readonly subgraphs: Map<number, JsonObject> = new Map();
  private readonly nodes: Map<number, JsonObject> = new Map();

  constructor(
    root: JsonObject,
    private readonly source: SourceText,
  ) {
    const subgraphCount = root.number('_subgraph_cnt') ?? 0;
    root.objects('objects').forEach((object, index) => {
      (index < subgraphCount ? this.subgraphs : this.nodes).set(object.number('_gvid') ?? index, object);
    });
    const directed = toBoolean(root.get('directed')) ?? true;
    this.write(root, `${directed ? 'digraph' : 'graph'} ${nameOf(root)} { graph ${attributeList(root)}`);
    for (const node of this.nodes.values()) this.write(node, `${nameOf(node)} ${attributeList(node)}`);
    const inner = new Set(
      [...this.subgraphs.values()].flatMap((subgraph) => subgraph.items('subgraphs').map(toNumber)),
    );
    for (const id of [...this.subgraphs.keys()]) if (!inner.has(id)) this.writeSubgraph(id, 0);
    for (const edge of root.objects('edges')) {
      const [tail, head] = ['tail', 'head'].map((end) => this.nodes.get(edge.number(end) ?? -1));
      if (tail && head)
        this.write(edge, `${nameOf(tail)} ${directed ? '->' : '--'} ${nameOf(head)} ${attributeList(edge)}`);
      else source.report('warning', 'An end of this edge is no node, so it is not drawn.', edge);
    }
    this.text += '}';
  }

  /** The object that the DOT at this place was written for. */
  origin({ start }: SourceRange): SourceRange {
    return rangeOf(this.origins[partitionPoint(this.starts, (each) => each <= start) - 1]);
  }

  private write(origin: JsonObject, statement: string): void {
    this.starts.push(this.text.length);
    this.origins.push(origin);
    this.text += `${statement}\n`;
  }

  private writeSubgraph(id: number, depth: number): void {
    const subgraph = this.subgraphs.get(id);
    if (!subgraph) return;
    this.subgraphs.delete(id);
    checkLimit('depth', depth, this.source, subgraph);
    this.write(subgraph, `subgraph ${nameOf(subgraph)} { graph ${attributeList(subgraph)}`);
    for (const inner of subgraph.items('subgraphs')) this.writeSubgraph(toNumber(inner) ?? -1, depth + 1);
    const members = subgraph.items('nodes').flatMap((member) => this.nodes.get(toNumber(member) ?? -1) ?? []);
    this.write(subgraph, `${members.map(nameOf).join('; ')} }`);
  }
}

function nameOf(object: JsonObject): string {
  return inQuotes(object.text('name') ?? object.text('_gvid') ?? '');
}

/** Backslashes are DOT's own escapes and stay, but none may swallow a quote. */
function inQuotes(text: string): string {
  return `"${text.replace(/\\[^"]|\\|"/g, (match) => (match.length === 1 ? `\\${match}` : match))}"`;
}

function attributeList(object: JsonObject): string {
  const assignments = object.entries().flatMap(([name, value]) => {
    const text = textOf(value);
    if (text === undefined || STRUCTURAL.test(name)) return [];
    return `${inQuotes(name)}=${name.endsWith('label') && isHtml(text) ? `<${text}>` : inQuotes(text)}`;
  });
  return `[${assignments.join(' ')}];`;
}

/** The JSON does not say which labels stood in angle brackets. */
function isHtml(text: string): boolean {
  return (
    /<\/(table|font|b|i|u|o|s|sub|sup)>|<br\b[^<>]*\/>/i.test(text) &&
    !/[<>]/.test(text.replace(/<[^<>]*>/g, ''))
  );
}
