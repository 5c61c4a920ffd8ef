// The jobs behind building a network and behind the insights panel, and the panel's messages.
import type { Insights } from '../analysis/network/insights';
import type { Overlap } from '../analysis/network/overlap';
import type { TableName } from '../analysis/network/table';
import type { BuiltNetwork } from '../formats/matrix/network';
import type { NamedBytes, StudyFiles } from '../formats/matrix/study';
import type { Encoded } from './encoded';
import type { Source } from './snapshot';

/** Why a table cannot be read. Lines and columns count from 1. */
export interface TableFault {
  file: keyof StudyFiles;
  message: string;
  line: number;
  column: number;
}

export interface Findings extends Insights {
  /** Such as `|score| ≥ 2`. */
  threshold?: string;
  categories: string[];
  category?: string;
  /** Why the table of attributes is not used. */
  attributesProblem?: string;
}

export interface InsightsJobs {
  /** The worker remembers the study for the two jobs that follow. */
  readStudy(input: StudyFiles): { threshold: number } | { fault: TableFault };
  /** `calmer` is a threshold that gives a network which is quick to draw, where this one does not. */
  countArcs(input: { threshold: number }): { arcs: number; calmer?: { threshold: number; arcs: number } };
  buildNetwork(input: { threshold: number }): BuiltNetwork | { fault: TableFault };
  /** Where the nodes lack `category`, the likeliest stands in. `key` changes whenever the edges do. */
  findInsights(input: { source: Source; category?: string; attributes?: NamedBytes }): {
    findings: Encoded<Findings>;
    category?: string;
    key: string;
  };
  findOverlap(input: { source: Source; reference: Source }): { overlap: Encoded<Overlap> };
}

export type Comparison =
  | { kind: 'none' }
  | { kind: 'working'; reference: string; fraction: number }
  | { kind: 'done'; reference: string }
  | { kind: 'failed'; reference: string; problem: string };

export interface InsightsState {
  isWorking: boolean;
  /** Why the figures are not those of the present text. */
  problem?: string;
  attributesName?: string;
  comparison: Comparison;
}

/** What the page keeps for the host through a reload of the window. All but `category` are URIs. */
export interface InsightsSubject {
  uri: string;
  category?: string;
  attributes?: string;
  reference?: string;
}

export type HostToInsights =
  | { type: 'subject'; subject: InsightsSubject }
  | { type: 'state'; state: InsightsState }
  /** It belongs in front of the bytes of the next message that has any. */
  | { type: 'piece'; bytes: Uint8Array }
  | { type: 'findings'; bytes: Encoded<Findings> }
  | { type: 'overlap'; bytes: Encoded<Overlap> };

export type InsightsToHost =
  | { type: 'ready' }
  | { type: 'select'; nodes: string[] }
  | { type: 'chooseCategory'; category: string }
  | { type: 'chooseFile'; role: 'reference' | 'attributes' }
  | { type: 'export'; table: TableName; csv: Uint8Array };
