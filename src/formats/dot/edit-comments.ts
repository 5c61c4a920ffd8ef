// A comment at the end of a line is about that line's statement. Left behind, it would seem to be about the next one.
import type { SourceRange } from '../../model/source';
import type { Draft } from '../draft';
import { indentBefore, insertion } from '../splice';
import { restoreComments, traceOf } from './edit-attributes';
import { forEachStatement, type ChainStatement } from './syntax';
import type { Trace } from './trace';

/** The statements that name one node or make one edge, each with those names. */
function simpleStatements({ graph }: Trace): [ChainStatement, string[]][] {
  const found: [ChainStatement, string[]][] = [];
  forEachStatement(graph.syntax, (statement) => {
    if (statement.kind !== 'chain' || statement.operands.length > 2) return;
    const names = statement.operands.flatMap((operand) =>
      operand.kind === 'nodes' && operand.nodes.length === 1 ? operand.nodes[0].id.text : [],
    );
    if (names.length === statement.operands.length) found.push([statement, names]);
  });
  return found;
}

function restOfLine(text: string, start: number): string {
  const rest = /[^\r\n]*/y;
  rest.lastIndex = start;
  return rest.exec(text)?.[0] ?? '';
}

/** Runs `move`, and takes the comments along that end the lines of the simple statements that it moves. */
export function withLineComments(
  draft: Draft,
  before: Trace,
  isMoved: (statement: ChainStatement, names: readonly string[]) => boolean,
  move: (trace: Trace) => void,
): void {
  const comments = new Map<string, SourceRange & { text: string }>();
  for (const [statement, names] of simpleStatements(before)) {
    if (!isMoved(statement, names) || indentBefore(draft.text, statement.start) === undefined) continue;
    const [start, text] = [statement.end, restOfLine(draft.text, statement.end)];
    const key = JSON.stringify(names);
    if (/^[ \t]*\/\//.test(text) && !comments.has(key))
      comments.set(key, { start, end: start + text.length, text });
  }
  if (comments.size === 0) return move(before);
  draft.apply([...comments.values()].map(({ start, end }) => ({ start, end, text: '' })));
  move(traceOf(draft));
  const last = new Map(
    simpleStatements(traceOf(draft)).map(([{ end }, names]) => [JSON.stringify(names), end]),
  );
  draft.apply(
    [...comments].flatMap(([key, { text }]) => {
      const end = last.get(key);
      return end !== undefined && restOfLine(draft.text, end).trim() === '' ? insertion(end, text) : [];
    }),
  );
  restoreComments(draft, before);
}
