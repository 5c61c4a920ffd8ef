import type { Picture } from '../../src/analysis/metrics';
import type { EdgeStyle, Style } from '../../src/model/style';
import type { Engine } from '../graphviz';

export type Peer = Engine | 'ELK' | 'dagre' | 'fCoSE' | 'WebCola';
export type Contestant = Peer | { style: Style; edges?: EdgeStyle };

export interface Request {
  contestant: Contestant;
  dot: string;
  wantsPicture: boolean;
}

export interface Run {
  ms: number;
  /** The most resident memory that the process has had so far, in MB. */
  peak: number;
  /** The same before it was handed any graph. */
  idle: number;
  /** Empty unless it was asked for. */
  picture: Picture;
  notes: string[];
  /** The longest that our layout went without calling `progress`, in ms. */
  longestSilence: number;
}

export type Outcome = Run | { failure: string };
