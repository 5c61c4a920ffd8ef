import { initWasm, Resvg } from '@resvg/resvg-wasm';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';

let loading: Promise<void> | undefined;

/** The build puts the module beside the bundle; unbundled, it is in its package. */
function wasmPath(): string {
  const beside = join(__dirname, 'resvg.wasm');
  return existsSync(beside) ? beside : createRequire(__filename).resolve('@resvg/resvg-wasm/index_bg.wasm');
}

/** An SVG document as a PNG file of the given width in pixels. Only the fonts handed in draw text. */
export async function rasterise(svg: string, width: number, fonts: Uint8Array[]): Promise<Uint8Array> {
  await (loading ??= initWasm(readFileSync(wasmPath())));
  const renderer = new Resvg(svg, { fitTo: { mode: 'width', value: width }, font: { fontBuffers: fonts } });
  try {
    const image = renderer.render();
    const bytes = image.asPng();
    image.free();
    return bytes;
  } finally {
    renderer.free();
  }
}
