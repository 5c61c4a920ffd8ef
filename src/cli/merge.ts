import { readBytes } from '../files/load';
import { decodeText } from '../formats/decode';
import { readSidecar } from '../formats/sidecar';
import { contestNote, mergeSidecars } from '../formats/sidecar-merging/merge-files';
import { parseOptions, UsageError } from './arguments';
import { deliver, reading } from './subcommand-files';
import type { Terminal } from './terminal';

export const MERGE_HELP = `Usage: graphwright merge BASE OURS THEIRS

Merges two layout files node by node, and writes the result to OURS. BASE is the file that
both came from, or an empty one. If one cannot be read, OURS stays and the status is 1.

To let git call it:
  echo '*.layout.json merge=graphwright' >> .gitattributes
  git config merge.graphwright.driver 'graphwright merge %O %A %B'
`;

export async function runMerge(args: string[], terminal: Terminal): Promise<void> {
  const { positionals } = parseOptions(args, {});
  if (positionals.length !== 3) throw new UsageError('Give three layout files.');
  const [base, ours, theirs] = positionals.map((path, index) =>
    reading(path, () => {
      const text = decodeText(readBytes(path), 'layout.json');
      if (index > 0 || text.trim() !== '') readSidecar(text);
      return text;
    }),
  );
  const { text, contested } = mergeSidecars({ base, ours, theirs });
  await deliver(text, positionals[1], terminal);
  if (contested.length > 0) terminal.tell(`graphwright: note: ${contestNote(contested)}`);
}
