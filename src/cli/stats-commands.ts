// `graphwright stats` and `graphwright network`.
import { existsSync } from 'node:fs';
import { parseArguments, UsageError } from './arguments';
import { FileError } from './stats-files';
import { NETWORK_HELP, runNetwork } from './stats-network';
import { runStats, STATS_HELP } from './stats-tables';
import type { Terminal } from './terminal';

const SUBCOMMANDS = new Map([
  ['stats', { run: runStats, help: STATS_HELP }],
  ['network', { run: runNetwork, help: NETWORK_HELP }],
]);

export const SUBCOMMANDS_HELP = `  graphwright stats FILE        degrees, hubs and overlap with a reference graph
  graphwright network MATRIX    a network from a CSV or TSV matrix
  Each has a --help of its own.`;

/** Gives what runs it and returns the exit status, if the arguments call a subcommand. */
export function subcommandOf(args: string[]): ((terminal: Terminal) => number) | undefined {
  const [name, ...rest] = args;
  const subcommand = SUBCOMMANDS.get(name);
  if (!subcommand || drawsFileOfThatName(args)) return undefined;
  return (terminal) => {
    try {
      if (rest.includes('--help') || rest.includes('-h')) terminal.write(subcommand.help);
      else subcommand.run(rest, terminal);
      return 0;
    } catch (error) {
      return report(error, subcommand.help, terminal);
    }
  };
}

/** A subcommand is followed by its file, so a name that stands alone is an input. */
function drawsFileOfThatName(args: string[]): boolean {
  try {
    const job = parseArguments(args);
    return existsSync(args[0]) && typeof job !== 'string' && job.inputs.length === 1;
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
