// The learned selector: a forest of regression trees that tells, from a graph's features, how much worse than the best
// each choice will draw it. Users keep the models that they train, so this format opens in every later release.
import { PART_CHOICES, type PartChoice } from '../../../model/parts';
import { isOneOf } from '../../../model/style';
import { FEATURE_NAMES, type FeatureName, type Features } from './features';

export const SELECTOR_FORMAT = 'graphwright-selector';
export const SELECTOR_VERSION = 1;

/** A regret, or a question: is the feature at most this much? Then the first tree answers, else the second. */
export type DecisionTree = number | [feature: FeatureName, threshold: number, DecisionTree, DecisionTree];

export interface Selector {
  format: typeof SELECTOR_FORMAT;
  version: typeof SELECTOR_VERSION;
  /** The quality measure that it was trained for. */
  measure: string;
  /** A choice that no training graph was open to has no trees. */
  forests: Partial<Record<PartChoice, DecisionTree[]>>;
}

const MAX_TREE_DEPTH = 32;

/** The logarithm of the expected score over the best score. */
export function regretOf({ forests }: Selector, choice: PartChoice, features: Features): number {
  const trees = forests[choice];
  if (!trees) return Infinity;
  let sum = 0;
  for (let tree of trees) {
    while (typeof tree !== 'number') tree = features[tree[0]] <= tree[1] ? tree[2] : tree[3];
    sum += tree;
  }
  return sum / trees.length;
}

/** Throws an error that says what is wrong with it. */
export function checkSelector(data: unknown): Selector {
  const { format, version, measure, forests } = (data ?? {}) as Record<string, unknown>;
  if (format !== SELECTOR_FORMAT) throw new Error('This is not a model that the training wrote.');
  if (version !== SELECTOR_VERSION) throw new Error('This model needs another release of Graphwright.');
  if (typeof measure !== 'string') throw new Error('"measure" must be a text.');
  const entries = typeof forests === 'object' && forests !== null ? Object.entries(forests) : [];
  if (entries.length === 0) throw new Error('"forests" must hold the trees of at least one style.');
  for (const [choice, trees] of entries) {
    if (!isOneOf(PART_CHOICES, choice))
      throw new Error(`"forests" names "${choice}", which is not one of ${PART_CHOICES.join(', ')}.`);
    if (!Array.isArray(trees) || trees.length === 0) throw new Error(`forests.${choice} must list trees.`);
    const broken = trees.findIndex((tree) => !isTree(tree, MAX_TREE_DEPTH));
    if (broken >= 0) throw new Error(`forests.${choice}[${broken}] is not a decision tree.`);
  }
  return data as Selector;
}

function isTree(tree: unknown, depthLeft: number): boolean {
  if (!Array.isArray(tree)) return Number.isFinite(tree);
  const [feature, threshold, ...branches] = tree as unknown[];
  return (
    depthLeft > 0 &&
    isOneOf(FEATURE_NAMES, feature) &&
    Number.isFinite(threshold) &&
    branches.length === 2 &&
    branches.every((branch) => isTree(branch, depthLeft - 1))
  );
}
