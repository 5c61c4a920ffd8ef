import { hasValidChecksum, withChecksum } from '../files/checksum';
import { exportDrawing } from '../files/export';
import { isSourceGraph } from '../files/sources';
import { decode } from '../formats/decode';
import type { ExportJobs } from '../protocol/export';
import type { Reader } from './reader';
import type { JobTable } from './task';

export function exportJobs(reader: Reader): Pick<JobTable, keyof ExportJobs> {
  return {
    export: async ({ picture, format, options, sealed }) => {
      const { graph } = reader.read(picture.source);
      const { bytes, warnings } = await exportDrawing(format, graph, decode(picture.drawing), options);
      return { bytes: sealed ? withChecksum(bytes, format) : bytes, warnings };
    },
    hasIntactSeal: ({ bytes }) => hasValidChecksum(bytes),
    // Not every decoder takes shared memory.
    isSourceGraph: ({ bytes, fileName }) => isSourceGraph(bytes.slice(), fileName),
  };
}
