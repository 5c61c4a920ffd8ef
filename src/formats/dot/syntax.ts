// The syntax tree of a DOT file. Every part knows its place, so that the text can be edited through it.
import type { SourceRange } from '../../model/source';

export interface Id extends SourceRange {
  /** Without its quotes or angle brackets. Backslashes stay, except before a quote or a line end. */
  text: string;
  html: boolean;
}

export interface Assignment extends SourceRange {
  name: string;
  value: Id;
}

/** One or more pairs of square brackets; `end` is after the last. */
export interface AttributeList extends SourceRange {
  items: Assignment[];
}

export interface NodeReference extends SourceRange {
  id: Id;
  /** `name`, `name:compass` or `compass`. */
  port: string | undefined;
}

export interface NodeList extends SourceRange {
  kind: 'nodes';
  nodes: NodeReference[];
}

/** What stands between braces; `end` is after the closing one. */
export interface Block extends SourceRange {
  name: string | undefined;
  /** The offset of the opening brace. */
  open: number;
  /** Empty unless the listener keeps the tree. */
  statements: Statement[];
}

export interface SubgraphSyntax extends Block {
  kind: 'subgraph';
}

export type Operand = NodeList | SubgraphSyntax;

/** Nodes or a subgraph, or a chain of edges between such. A statement's range includes its semicolon. */
export interface ChainStatement extends SourceRange {
  kind: 'chain';
  operands: Operand[];
  attributes: AttributeList | undefined;
}

/** `node […]`, `edge […]`, `graph […]` or `name = value`. */
export interface DefaultsStatement extends SourceRange {
  kind: 'graph' | 'node' | 'edge';
  attributes: AttributeList;
}

export type Statement = ChainStatement | DefaultsStatement;

export interface GraphSyntax extends Block {
  directed: boolean;
  strict: boolean;
}

/** Hears the parts of one graph as they are parsed, so that a large file need never be held as a tree. */
export interface Listener {
  keepsTree: boolean;
  /** First the graph, then each subgraph; its statements and its end are still to come. */
  enter(block: Block): void;
  leave(block: Block): void;
  /** An operand of the statement that is being parsed. */
  nodeList(list: NodeList): void;
  statement(statement: Statement): void;
}

export const IDLE_LISTENER: Listener = {
  keepsTree: false,
  enter() {},
  leave() {},
  nodeList() {},
  statement() {},
};

/** Visits statements in the order of the text, each before those inside it. The parser bounds the depth. */
export function forEachStatement(block: Block, visit: (statement: Statement, block: Block) => void): void {
  for (const statement of block.statements) {
    visit(statement, block);
    if (statement.kind !== 'chain') continue;
    for (const operand of statement.operands) {
      if (operand.kind === 'subgraph') forEachStatement(operand, visit);
    }
  }
}
