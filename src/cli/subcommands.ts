import { existsSync } from 'node:fs';
import { parseArguments, UsageError } from './arguments';
import { DIFF_HELP, runDiff } from './diff';
import { MERGE_HELP, runMerge } from './merge';
import { FileError } from './subcommand-files';
import { NETWORK_HELP, runNetwork } from './stats-network';
import { runStats, STATS_HELP } from './stats-tables';
import { isFolder } from './plan';
import type { Terminal } from './terminal';

const SUBCOMMANDS = new Map([
  ['stats', { run: runStats, help: STATS_HELP }],
  ['network', { run: runNetwork, help: NETWORK_HELP }],
  ['diff', { run: runDiff, help: DIFF_HELP }],
  ['merge', { run: runMerge, help: MERGE_HELP }],
]);

const FILE_COUNTS = new Map([
  ['diff', 2],
  ['merge', 3],
]);

export const SUBCOMMANDS_HELP = `  graphwright stats FILE        degrees, hubs and overlap with a reference graph
  graphwright network MATRIX    a network from a CSV or TSV matrix
  graphwright diff OLD NEW      one picture of what changed
  graphwright merge BASE OURS THEIRS
                                merges layout files, as a merge driver of git
  Each has a --help of its own.`;

/** Gives what runs it and returns the exit status, if the arguments call a subcommand. */
export function subcommandOf(args: string[]): ((terminal: Terminal) => Promise<number>) | undefined {
  const [name, ...rest] = args;
  const subcommand = SUBCOMMANDS.get(name);
  if (!subcommand || drawsFileOfThatName(args)) return undefined;
  return async (terminal) => {
    try {
      if (rest.includes('--help') || rest.includes('-h')) terminal.write(subcommand.help);
      else await subcommand.run(rest, terminal);
      return 0;
    } catch (error) {
      return report(error, subcommand.help, terminal);
    }
  };
}

/** A subcommand is followed by its files, so a name that stands alone is an input. So is a folder called `diff`, unless two files follow. */
function drawsFileOfThatName(args: string[]): boolean {
  try {
    const job = parseArguments(args);
    if (!existsSync(args[0]) || typeof job === 'string') return false;
    const files = job.inputs.slice(1);
    const wanted = FILE_COUNTS.get(args[0]);
    return (
      files.length === 0 ||
      (wanted !== undefined &&
        (files.length !== wanted || files.some(isFolder) || job.outputFolder !== undefined))
    );
  } catch {
    return false;
  }
}

function report(error: unknown, help: string, terminal: Terminal): number {
  if (error instanceof FileError) {
    terminal.tell(error.message);
    return 1;
  }
  if (!(error instanceof UsageError)) throw error;
  terminal.tell(`graphwright: ${error.message}`);
  terminal.tell(`${help.split('\n')[0]}; --help lists the options.`);
  return 2;
}
