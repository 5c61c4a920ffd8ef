// Makes media/icon.png from icon.svg, and takes media/screenshot.png in the real VS Code.
import fs from 'node:fs';
import path from 'node:path';
import { initWasm, Resvg } from '@resvg/resvg-wasm';
import { ROOT } from '../../../scripts/lib/paths';
import { launch } from '../harness';
import { Panel } from './panel';

const EXAMPLE = 'shop.dot';

function media(name: string): string {
  return path.join(ROOT, 'media', name);
}

async function makeIcon(): Promise<void> {
  await initWasm(fs.readFileSync(require.resolve('@resvg/resvg-wasm/index_bg.wasm')));
  fs.writeFileSync(media('icon.png'), new Resvg(fs.readFileSync(media('icon.svg'), 'utf8')).render().asPng());
}

async function takeScreenshot(): Promise<void> {
  const code = await launch({
    files: { [EXAMPLE]: fs.readFileSync(media(`examples/${EXAMPLE}`)) },
    settings: {
      'breadcrumbs.enabled': false,
      'editor.fontSize': 12,
      'editor.wordWrap': 'on',
      'workbench.colorTheme': 'Default Dark Modern',
    },
    viewport: { width: 1460, height: 820 },
    deviceScaleFactor: 1.5,
  });
  try {
    await code.runCommand('View: Toggle Primary Side Bar Visibility');
    await code.openFile(EXAMPLE);
    await code.runCommand('Graphwright: Open Preview to the Side');
    const panel = await new Panel(code, EXAMPLE).settled();
    await panel.click(await panel.box('gateway'));
    await panel.button('Pin').click();
    await panel.button('Unpin').waitFor();
    await panel.click(await panel.box('mailer'));
    await panel.moveTo(await panel.corner());
    await code.page.screenshot({ path: media('screenshot.png'), animations: 'disabled' });
  } finally {
    await code.close();
  }
}

void makeIcon().then(takeScreenshot);
