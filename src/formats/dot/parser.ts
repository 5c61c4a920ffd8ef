import type { Problem, SourceRange, SourceText } from '../../model/source';
import { checkLimit } from '../limits';
import { interned } from './attribute-map';
import { Lexer, type TokenKind } from './lexer';
import { mention, unexpectedToken } from './messages';
import type {
  Assignment,
  AttributeList,
  Block,
  GraphSyntax,
  Id,
  Listener,
  NodeList,
  NodeReference,
  Operand,
  Statement,
  SubgraphSyntax,
} from './syntax';

const MAX_ERRORS = 20;
const MAX_PARTS = 1_000_000;

/** Unwinds to the nearest place where parsing can go on; the error is already recorded. */
class RecoverableError extends Error {}

/**
 * The graphs of a file, of which the listener hears one. After an error it goes on at the next statement, and at
 * the end throws them all.
 */
export function parseDot(source: SourceText, graphIndex: number, listener: Listener): GraphSyntax[] {
  return new Parser(source).file(graphIndex, listener);
}

class Parser {
  private readonly lexer: Lexer;
  private readonly errors: Problem[] = [];
  private edgeOperator: TokenKind = '->';
  private readonly attributeNames = new Map<string, string>();
  private listener: Listener | undefined;
  private depth = 0;
  private inBrackets = false;

  constructor(private readonly source: SourceText) {
    this.lexer = new Lexer(source, (message, range) => this.record(message, range));
  }

  file(graphIndex: number, listener: Listener): GraphSyntax[] {
    const graphs: GraphSyntax[] = [];
    this.lexer.advance();
    try {
      do {
        this.listener = graphs.length === graphIndex && this.errors.length === 0 ? listener : undefined;
        graphs.push(this.graph(graphs.length === 0));
        this.checkCount(graphs.length, 'graphs in the file');
      } while (!this.at('end'));
    } catch (error) {
      if (!(error instanceof RecoverableError)) throw error;
    }
    if (this.errors.length > 0) this.throwErrors();
    return graphs;
  }

  private graph(first: boolean): GraphSyntax {
    const { start } = this.lexer;
    const strict = this.accept('strict');
    const directed = this.accept('digraph');
    if (!directed && !this.accept('graph')) {
      if (first || strict) this.unexpected('"graph" or "digraph"');
      const { line } = this.source.locate(this.lexer.previousEnd - 1);
      this.abandon(`The graph has ended on line ${line}. Is there a "}" too many, or a "{" missing?`);
    }
    this.edgeOperator = directed ? '->' : '--';
    const name = this.atId() ? this.id('a name').text : undefined;
    const graph: GraphSyntax = {
      name,
      directed,
      strict,
      open: this.lexer.start,
      statements: [],
      start,
      end: start,
    };
    this.body(graph);
    while (this.at(';')) this.skipSpareSemicolon();
    return graph;
  }

  private body(block: Block): void {
    const brace = this.lexer.range();
    if (!this.accept('{')) this.unexpected('"{"');
    checkLimit('depth', this.depth++, this.source, brace);
    this.listener?.enter(block);
    while (!this.at('}') && !this.at('end')) {
      if (this.at(';')) this.skipSpareSemicolon();
      else this.addStatement(block);
    }
    this.depth--;
    if (!this.accept('}') && this.errors.length === 0)
      this.record('This "{" is never closed: add "}".', brace);
    block.end = this.lexer.previousEnd;
    this.listener?.leave(block);
  }

  private addStatement(block: Block): void {
    const { start } = this.lexer;
    try {
      const statement = this.statement();
      if (this.accept(';')) statement.end = this.lexer.previousEnd;
      if (this.listener?.keepsTree) block.statements.push(statement);
      this.listener?.statement(statement);
    } catch (error) {
      if (!(error instanceof RecoverableError)) throw error;
      this.skipStatement(start);
    }
  }

  private statement(): Statement {
    const { kind, start } = this.lexer;
    if (kind === 'graph' || kind === 'node' || kind === 'edge') return this.defaults(kind);
    if (!this.atId()) return this.chain(this.operand('a node, an edge, an attribute or "}"'));
    const id = this.id('a name');
    if (!this.at('=')) return this.chain(this.nodeList(id));
    const assignment = this.assignment(id);
    const { end } = assignment;
    return { kind: 'graph', attributes: { items: [assignment], start, end }, start, end };
  }

  private defaults(kind: 'graph' | 'node' | 'edge'): Statement {
    const keyword = this.lexer.range();
    this.lexer.advance();
    // Graphviz takes a macro name here, and ignores it.
    const named = this.atId() && !this.lexer.startsLine() && this.id('a name');
    if ((named && !this.accept('=')) || !this.at('[')) {
      this.abandon(
        `"${kind}" is a keyword, and needs "[" after it. To use it as a name, put it in quotes.`,
        keyword,
      );
    }
    const attributes = this.attributeList();
    return { kind, attributes, start: keyword.start, end: attributes.end };
  }

  private chain(first: Operand): Statement {
    const operands = [first];
    while (this.at('->') || this.at('--')) {
      if (!this.at(this.edgeOperator)) {
        const advice = this.at('->')
          ? 'a graph is written "--"; for arrows, start with "digraph"'
          : 'a digraph is written "->"';
        this.record(`An edge in ${advice}.`, this.lexer.range());
      }
      this.lexer.advance();
      operands.push(this.operand('a node or a subgraph for the edge to end at'));
      this.checkCount(operands.length - 1, 'edges in one chain');
    }
    const attributes = this.at('[') ? this.attributeList() : undefined;
    return { kind: 'chain', operands, attributes, start: first.start, end: this.lexer.previousEnd };
  }

  private operand(expected: string): Operand {
    return this.at('{') || this.at('subgraph') ? this.subgraph() : this.nodeList(this.id(expected));
  }

  private subgraph(): SubgraphSyntax {
    const { start } = this.lexer;
    const name = this.accept('subgraph') && this.atId() ? this.id('a name').text : undefined;
    const subgraph: SubgraphSyntax = {
      kind: 'subgraph',
      name,
      open: this.lexer.start,
      statements: [],
      start,
      end: start,
    };
    this.body(subgraph);
    return subgraph;
  }

  private nodeList(first: Id): NodeList {
    const nodes = [this.nodeReference(first)];
    while (this.accept(',')) {
      nodes.push(this.nodeReference(this.id('another node after ","')));
      this.checkCount(nodes.length, 'nodes in one list');
    }
    const list: NodeList = { kind: 'nodes', nodes, start: first.start, end: this.lexer.previousEnd };
    this.listener?.nodeList(list);
    return list;
  }

  private nodeReference(id: Id): NodeReference {
    let port: string | undefined;
    if (this.accept(':')) {
      port = this.id('a port after ":"').text;
      if (this.accept(':')) port += `:${this.id('a compass point after ":"').text}`;
    }
    return { id, port, start: id.start, end: this.lexer.previousEnd };
  }

  private attributeList(): AttributeList {
    const { start } = this.lexer;
    const items: Assignment[] = [];
    this.inBrackets = true;
    for (let open = start; this.accept('['); open = this.lexer.start) {
      while (!this.accept(']')) {
        items.push(this.listItem(open));
        this.checkCount(items.length, 'attributes in one list');
        if (!this.accept(',')) this.accept(';');
      }
    }
    this.inBrackets = false;
    return { items, start, end: this.lexer.previousEnd };
  }

  private listItem(open: number): Assignment {
    const name = this.atId() ? this.id('a name') : undefined;
    if (name && this.at('=')) return this.assignment(name);
    if (['->', '--', '[', '{', '}', 'end', 'node', 'edge', 'subgraph'].includes(this.lexer.kind)) {
      this.inBrackets = false;
      this.abandon('This "[" is never closed: add "]".', { start: open, end: open + 1 });
    }
    if (!name || this.at('stray')) return this.unexpected('an attribute or "]"');
    return this.abandon(
      `Expected "=" and a value after ${mention(name.text)}. A value with spaces or commas needs quotes.`,
      name,
    );
  }

  private assignment(name: Id): Assignment {
    const { end } = this.lexer;
    this.lexer.advance();
    if (this.lexer.start > end) this.checkForUnquotedColor(end);
    if (!this.atId()) this.unexpected(`a value for ${mention(name.text)}`);
    const value = this.id('a value');
    return { name: this.attributeName(name.text), value, start: name.start, end: value.end };
  }

  private attributeName(name: string): string {
    let known = this.attributeNames.get(name);
    if (known === undefined) {
      this.attributeNames.set(name, (known = interned(name)));
      this.checkCount(this.attributeNames.size, 'attribute names');
    }
    return known;
  }

  private checkCount(count: number, what: string): void {
    if (count > MAX_PARTS)
      throw this.source.error(`There are more than 1,000,000 ${what}, which is the limit.`, this.lexer);
  }

  /** Outside brackets Graphviz takes the next line's first word for the value, so there it is only a warning. */
  private checkForUnquotedColor(from: number): void {
    const found = /^([ \t]*)#[\da-f]{3,8}\b/i.exec(this.source.text.slice(from, this.lexer.start));
    if (!found) return;
    const range = { start: from + found[1].length, end: from + found[0].length };
    const message = '"#" starts a comment. Put the colour in quotes.';
    if (this.inBrackets || !this.atId()) this.abandon(message, range);
    this.source.report('warning', message, range);
  }

  private id(expected: string): Id {
    const { lexer } = this;
    if (!this.atId()) this.unexpected(expected);
    const { kind } = lexer;
    const id: Id = { text: lexer.value, html: kind === 'html', start: lexer.start, end: lexer.end };
    lexer.advance();
    while (kind !== 'word' && this.accept('+')) {
      if (!this.at('quoted') && !this.at('html')) this.unexpected('a quoted string after "+"');
      id.text += lexer.value;
      id.html = false;
      id.end = lexer.end;
      lexer.advance();
    }
    return id;
  }

  private at(kind: TokenKind): boolean {
    return this.lexer.kind === kind;
  }

  private atId(): boolean {
    const { kind } = this.lexer;
    return kind === 'word' || kind === 'quoted' || kind === 'html';
  }

  private accept(kind: TokenKind): boolean {
    if (this.lexer.kind !== kind) return false;
    this.lexer.advance();
    return true;
  }

  private skipSpareSemicolon(): void {
    this.source.report('warning', 'This ";" ends no statement, and Graphviz refuses it.', this.lexer.range());
    this.lexer.advance();
  }

  /** Moves past the statement that began at `start`, minding its brackets and braces. */
  private skipStatement(start: number): void {
    const { lexer } = this;
    for (let braces = 0; !this.at('end'); lexer.advance()) {
      if (braces === 0 && lexer.start > start) {
        if (this.at('}')) break;
        if (!this.inBrackets && (this.accept(';') || lexer.startsLine())) break;
      }
      if (this.at('[') || this.at(']')) this.inBrackets = this.at('[');
      else if (this.at('{')) braces++;
      else if (this.at('}')) braces--;
    }
    this.inBrackets = false;
  }

  private unexpected(expected: string): never {
    const { kind, start, end } = this.lexer;
    return this.abandon(unexpectedToken(expected, kind, this.source.text.slice(start, end)));
  }

  private abandon(message: string, range: SourceRange = this.lexer.range()): never {
    this.record(message, range);
    throw new RecoverableError();
  }

  private record(message: string, range: SourceRange): void {
    const { cutShort, runawayString } = this.lexer;
    this.listener = undefined;
    if (cutShort) return;
    const { start, end } = runawayString ?? range;
    const cause = runawayString
      ? 'This string runs on into the next lines. Is its closing quote missing?'
      : message;
    this.errors.push({ severity: 'error', message: cause, start, end, ...this.source.locate(start) });
    // After a missing quote, strings and names have changed places, and further errors would be noise.
    if (runawayString || this.errors.length >= MAX_ERRORS) this.throwErrors();
  }

  private throwErrors(): never {
    const [first, ...others] = this.errors;
    throw this.source.error(first.message, first, others);
  }
}
