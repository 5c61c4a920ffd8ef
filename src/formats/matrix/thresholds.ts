// Which threshold to offer, and how far below it a network's file reaches.
import { arcsAt, type Scores } from './scores';

/** Two standard deviations. */
const USUAL = 2;
/** Where the values are on another scale, this share of them becomes arcs. */
const USUAL_SHARE = 0.05;
/** Weak arcs are many, and each costs time whenever the file is read. */
const SPARE_ARCS = { least: 5_000, most: 50_000 };

export function usualThreshold(scores: Scores): number {
  const { length } = scores.strengths;
  const arcs = arcsAt(scores, USUAL);
  if (arcs > 0 && arcs < length) return USUAL;
  const nonZero = arcsAt(scores, Number.MIN_VALUE);
  return nonZero === 0
    ? USUAL
    : roundedDown(scores.strengths[length - Math.min(nonZero, Math.ceil(USUAL_SHARE * length))]);
}

/** A round threshold that gives about that many arcs, and no more. There must be more values than that. */
export function thresholdFor({ strengths }: Scores, arcs: number): number {
  const weaker = strengths[strengths.length - arcs - 1];
  const step = 10 ** (Math.floor(Math.log10(weaker || 1)) - 1);
  return weaker === 0
    ? roundedDown(strengths[strengths.findIndex(Boolean)])
    : Number((roundedDown(weaker) + step).toPrecision(2));
}

/** Half the threshold, or more where that would swell the file. */
export function floorBelow(scores: Scores, threshold: number): number {
  const arcs = arcsAt(scores, threshold);
  const most = arcs + Math.min(SPARE_ARCS.most, Math.max(SPARE_ARCS.least, 2 * arcs));
  if (arcsAt(scores, threshold / 2) <= most) return threshold / 2;
  return Math.min(threshold, thresholdFor(scores, most));
}

/** To two digits. */
function roundedDown(value: number): number {
  return Number(value.toExponential().replace(/(\.\d)\d+/, '$1'));
}
