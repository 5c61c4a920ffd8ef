// Fits a random forest of regression trees.
import { FEATURE_NAMES, type FeatureName, type Features } from '../../src/layout/styles/auto/features';
import type { DecisionTree } from '../../src/layout/styles/auto/selector';
import type { Random } from '../../src/model/random';

export interface Example {
  features: Features;
  value: number;
}

interface Question {
  feature: FeatureName;
  threshold: number;
  /** By how much it lowers the sum of squared errors. */
  gain: number;
}

const TREES = 12;
const MAX_DEPTH = 7;
const LEAST_LEAF = 5;
const FEATURES_TRIED = 14;
const LEAST_GAIN = 0.02;

export function fitForest(examples: readonly Example[], random: Random): DecisionTree[] {
  return Array.from({ length: TREES }, () => {
    const drawn = examples.map(() => examples[random.below(examples.length)]);
    return fitTree(drawn, MAX_DEPTH, random);
  });
}

function fitTree(examples: readonly Example[], depthLeft: number, random: Random): DecisionTree {
  const names = [...FEATURE_NAMES];
  random.shuffle(names);
  const [best] = names
    .slice(0, depthLeft > 0 ? FEATURES_TRIED : 0)
    .map((feature) => bestQuestion(examples, feature))
    .sort((a, b) => b.gain - a.gain);
  if (!best || best.gain < LEAST_GAIN) return Number((sumOf(examples) / examples.length).toFixed(3));
  const { feature, threshold } = best;
  const [yes, no] = [true, false].map((answer) =>
    fitTree(
      examples.filter(({ features }) => features[feature] <= threshold === answer),
      depthLeft - 1,
      random,
    ),
  );
  return [feature, threshold, yes, no];
}

function sumOf(examples: readonly Example[]): number {
  return examples.reduce((sum, { value }) => sum + value, 0);
}

function bestQuestion(examples: readonly Example[], feature: FeatureName): Question {
  const sorted = examples.toSorted((a, b) => a.features[feature] - b.features[feature]);
  const [count, whole] = [sorted.length, sumOf(sorted)];
  let best: Question = { feature, threshold: 0, gain: 0 };
  let left = 0;
  for (let size = 1; size <= count - LEAST_LEAF; size++) {
    left += sorted[size - 1].value;
    const [below, above] = [sorted[size - 1].features[feature], sorted[size].features[feature]];
    const threshold = Number(((below + above) / 2).toPrecision(4));
    if (size < LEAST_LEAF || threshold < below || threshold >= above) continue;
    const gain = left ** 2 / size + (whole - left) ** 2 / (count - size) - whole ** 2 / count;
    if (gain > best.gain) best = { feature, threshold, gain };
  }
  return best;
}
