import { version } from '../../package.json';
import { parseArguments, STANDARD_INPUT, UsageError, type Job } from './arguments';
import { Exporter } from './exporter';
import { HELP } from './help';
import { OverwriteCheck } from './overwrite-check';
import { Planner } from './plan';
import { subcommandOf } from './subcommands';
import type { Terminal } from './terminal';
import { Watch } from './watch';

/** Runs the command and returns its exit status. */
export async function run(args: string[], terminal: Terminal): Promise<number> {
  const subcommand = subcommandOf(args);
  if (subcommand) return subcommand(terminal);
  try {
    const job = parseArguments(args);
    if (typeof job !== 'string') return (await runJob(job, terminal)) ? 0 : 1;
    terminal.write(job === 'help' ? HELP : `${version}\n`);
    return 0;
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    terminal.tell(`graphwright: ${error.message}`);
    terminal.tell('Usage: graphwright INPUT [-o OUTPUT] [options]; --help lists the options.');
    return 2;
  }
}

/** Gives whether all went well. An input that fails does not stop the others. */
async function runJob(job: Job, terminal: Terminal): Promise<boolean> {
  const [planner, exporter] = [new Planner(job), new Exporter(job, terminal)];
  const { items, failures } = planner.plan();
  const overwrites = new OverwriteCheck(
    items,
    job,
    job.inputs[0] === STANDARD_INPUT ? terminal.input?.fd : undefined,
  );
  if (job.output !== undefined && overwrites.isSource(job.output))
    throw new UsageError('The output would replace the input.');
  if (!exporter.loadModel()) return false;
  if (job.watch) return new Watch(job, planner, exporter).run(terminal).then(() => true);
  const results: boolean[] = failures.map(({ path, error }) => exporter.fail(path, error));
  for (const item of items) results.push(await exporter.export(item, overwrites));
  return results.length > 0
    ? results.every(Boolean)
    : exporter.fail(job.inputs[0], new Error('It holds no graph.'));
}
