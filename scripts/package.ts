import { runScript } from './lib/run.mjs';
import { packageExtension } from './lib/vsix';

void runScript(async () => void (await packageExtension()));
