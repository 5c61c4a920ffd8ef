// Gives each word its role from the tokens next to it, so that a fault spoils nothing beyond its own statement.
import { KEYWORDS, type TokenKind } from '../formats/dot/lexer';
import { compact } from '../formats/dot/values';
import { MAX_DEPTH } from '../formats/limits';
import { isOneOf } from '../model/style';
import type { Block, Element, GraphText, Role, Statement, Structure, Word } from './structure';
import { Tokens } from './tokens';

const TOKENS_PER_PULSE = 20_000;

/** A block that is open. */
interface Frame {
  block: Block;
  schemes: Record<Element, string>;
  statement?: Statement;
}

/** `pulse` is called now and then, and may throw to end the work. */
export function scan(text: string, pulse?: () => void): Structure {
  return new Scanner(text).run(pulse);
}

class Scanner {
  private readonly tokens: Tokens;
  private readonly structure: Structure;
  private frames: Frame[] = [];
  private previous: TokenKind = 'end';
  private inList = false;
  /** The innermost block has had its keyword, but not yet its brace. */
  private inHeading = false;
  /** Braces past the limit of depth, which open no block. */
  private spareBraces = 0;

  constructor(text: string) {
    this.tokens = new Tokens(text);
    this.structure = { text, graphs: [], words: [] };
  }

  run(pulse?: () => void): Structure {
    const { tokens } = this;
    tokens.advance();
    for (let count = 1; !tokens.at('end'); count++) {
      const { kind } = tokens;
      if (isName(kind)) this.name(this.readWord());
      else if (isOneOf(KEYWORDS, kind)) this.keyword(kind, this.readWord());
      else this.mark(kind);
      this.previous = kind;
      const statement = this.frame?.statement;
      if (statement) statement.end = tokens.previousEnd;
      if (count % TOKENS_PER_PULSE === 0) pulse?.();
    }
    while (this.frame) this.close(this.structure.text.length);
    return this.structure;
  }

  private get frame(): Frame | undefined {
    return this.frames.at(-1);
  }

  private readWord(): Word {
    const { tokens } = this;
    const { kind, value: text, start, end, isOpen } = tokens;
    const form = kind === 'quoted' || kind === 'html' ? kind : 'bare';
    const word: Word = {
      text,
      start,
      end,
      form,
      isOpen,
      role: 'node',
      statement: undefined,
      owner: undefined,
    };
    tokens.advance();
    while (form !== 'bare' && tokens.at('+')) {
      tokens.advance();
      if (!tokens.at('quoted') && !tokens.at('html')) break;
      Object.assign(word, { text: word.text + tokens.value, end: tokens.end, isOpen: tokens.isOpen });
      tokens.advance();
    }
    return word;
  }

  private add(word: Word, role: Role, owner?: Word): void {
    const { frame } = this;
    word.role = role;
    word.owner = owner;
    word.statement = frame?.statement;
    frame?.block.graph.words.push(word);
    this.structure.words.push(word);
  }

  private name(word: Word): void {
    const { previous, tokens } = this;
    const last = this.structure.words.at(-1);
    const startsStatement = tokens.at('->') || tokens.at('--') || tokens.at('[');
    if (!this.frame && (startsStatement || tokens.at('='))) this.reopenGraph();
    const { frame } = this;
    if (!frame) return this.add(word, 'keyword');
    if (this.inHeading && !frame.block.title && !startsStatement) return this.title(word, frame.block);
    this.inHeading = false;
    if (tokens.at('=')) return this.attribute(word, frame);
    if (previous === '=' && last?.role === 'attribute' && !startsStatement)
      return this.value(word, last, frame);
    if (previous === ':' && (last?.role === 'node' || last?.role === 'port'))
      return this.add(word, last.role === 'node' ? 'port' : 'compass', last);
    if (this.inList && !startsStatement && !tokens.at(':')) return this.attribute(word, frame);
    this.operand(word.start, frame);
    this.add(word, 'node');
  }

  private title(word: Word, block: Block): void {
    block.title = word;
    this.add(word, 'title');
  }

  private attribute(name: Word, frame: Frame): void {
    const statement = (this.inList && frame.statement) || this.begin('graph', true, name.start, frame);
    (statement.settings ??= []).push({ name, value: undefined });
    this.add(name, 'attribute');
  }

  private value(word: Word, name: Word, { statement, schemes, block }: Frame): void {
    this.add(word, 'value', name);
    // The end of the list is probably inside the open string, or not typed either.
    if (word.isOpen) this.inList = false;
    const setting = statement?.settings?.at(-1);
    if (!statement || !setting) return;
    setting.value = word;
    if (name.text === 'colorscheme') statement.scheme = word.text;
    if (name.text === 'colorscheme' && statement.isDefaults) schemes[statement.element] = word.text;
    if (name.text === 'cluster' && statement.element === 'graph')
      block.isMarkedCluster = /^(?:true|yes|0*[1-9])/i.test(word.text);
  }

  /** A node or a subgraph goes on with the statement after an edge or a comma, and otherwise starts one. */
  private operand(start: number, frame: Frame): void {
    const { previous } = this;
    const goesOn = previous === '->' || previous === '--' || (previous === ',' && !this.inList);
    if (!goesOn || !frame.statement || frame.statement.isDefaults) this.begin('node', false, start, frame);
    this.inList = false;
  }

  private begin(element: Element, isDefaults: boolean, start: number, frame: Frame): Statement {
    const { block, schemes } = frame;
    const scheme = schemes[element];
    return (frame.statement = { element, isDefaults, block, settings: undefined, scheme, start, end: start });
  }

  private keyword(kind: (typeof KEYWORDS)[number], word: Word): void {
    const { tokens, frame } = this;
    const hasList = tokens.at('[');
    const isHeading = kind === 'digraph' || (kind === 'graph' && !hasList && (!frame || this.startsGraph()));
    if (isHeading) this.openGraph(kind === 'digraph', word.start);
    else if (frame && kind === 'subgraph') this.openSubgraph(word.start, frame);
    else if (frame && hasList && kind !== 'strict' && kind !== 'subgraph')
      this.begin(kind, true, word.start, frame);
    // It may be the start of a longer name, such as `nodesep`.
    else if (frame && kind !== 'strict') return this.halfTyped(word);
    this.add(word, 'keyword');
  }

  private halfTyped(word: Word): void {
    this.name(word);
    if (word.role === 'node') word.role = 'keyword';
  }

  /** Whether the rest of a heading follows, which shows that the graph before it lacks a brace. */
  private startsGraph(): boolean {
    const { start } = this.tokens;
    return /^(?:\w+|"[^"\n]*")?\s*\{/.test(this.structure.text.slice(start, start + 200));
  }

  private mark(kind: TokenKind): void {
    const { tokens, frame } = this;
    if (kind === '{') this.openBrace();
    else if (kind === '}') this.closeBrace();
    else if (kind === '[') this.inList = true;
    else if (kind === ']') this.closeList(frame?.statement);
    else if ((kind === '->' || kind === '--') && frame?.statement?.element === 'node')
      Object.assign(frame.statement, { element: 'edge', scheme: frame.schemes.edge });
    tokens.advance();
  }

  private closeList(statement: Statement | undefined): void {
    this.inList = false;
    if (statement?.settings) statement.settings = compact(statement.settings);
  }

  private openBrace(): void {
    const { frame } = this;
    if (frame && !this.inHeading) this.openSubgraph(this.tokens.start, frame);
    if (frame && !this.inHeading) this.spareBraces++;
    this.inHeading = false;
  }

  private closeBrace(): void {
    this.inList = this.inHeading = false;
    if (this.spareBraces > 0) this.spareBraces--;
    else this.close(this.tokens.end);
  }

  private openGraph(directed: boolean, start: number): void {
    const last = this.structure.words.at(-1);
    const from = this.previous === 'strict' && last ? last.start : start;
    while (this.frame) this.close(from);
    const graph: GraphText = { directed, blocks: [], words: [] };
    this.structure.graphs.push(graph);
    this.spareBraces = 0;
    this.open(graph, from, undefined);
  }

  private openSubgraph(start: number, outer: Frame): void {
    this.operand(start, outer);
    if (this.frames.length <= MAX_DEPTH) this.open(outer.block.graph, start, outer);
  }

  private open(graph: GraphText, start: number, outer: Frame | undefined): void {
    const parent = outer?.block;
    const isMarkedCluster = parent?.isMarkedCluster ?? false;
    const block: Block = {
      title: undefined,
      parent,
      graph,
      children: [],
      isMarkedCluster,
      start,
      end: start,
    };
    parent?.children.push(block);
    graph.blocks.push(block);
    this.frames.push({ block, schemes: { graph: '', node: '', edge: '', ...outer?.schemes } });
    this.inHeading = true;
    this.inList = false;
  }

  /** Statements after a graph's end show that it had a brace too many. */
  private reopenGraph(): void {
    const block = this.structure.graphs.at(-1)?.blocks[0];
    if (block) this.frames = [{ block, schemes: { graph: '', node: '', edge: '' } }];
  }

  private close(end: number): void {
    const frame = this.frames.pop();
    if (frame) frame.block.end = end;
  }
}

function isName(kind: TokenKind): boolean {
  return kind === 'word' || kind === 'quoted' || kind === 'html';
}
