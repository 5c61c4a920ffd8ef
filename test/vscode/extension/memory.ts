// What is really held, once garbage is collected.
import { setImmediate as nextTurn } from 'node:timers/promises';
import v8 from 'node:v8';
import vm from 'node:vm';
import type { Worker } from 'node:worker_threads';

export function collectGarbage(): void {
  v8.setFlagsFromString('--expose-gc');
  vm.runInNewContext('gc')();
}

export async function heldByHost(): Promise<number> {
  collectGarbage();
  // Buffers are swept in the background, which the next collection waits for.
  await nextTurn();
  collectGarbage();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

/** The sum of all live objects in a snapshot of its heap. */
export async function heldByWorker(worker: Worker): Promise<number> {
  const chunks = await (await worker.getHeapSnapshot()).toArray();
  const { snapshot, nodes } = JSON.parse(Buffer.concat(chunks).toString());
  const fields: string[] = snapshot.meta.node_fields;
  const code = snapshot.meta.node_types[0].indexOf('code');
  let bytes = 0;
  // Compiled code grows as the engine warms up, and is no leak.
  for (let at = 0; at < nodes.length; at += fields.length)
    if (nodes[at + fields.indexOf('type')] !== code) bytes += nodes[at + fields.indexOf('self_size')];
  return bytes;
}
