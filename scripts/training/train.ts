import type { Selector } from '../../src/layout/styles/auto/selector';
import type { Graph } from '../../src/model/graph';
import type { MeasureName } from './quality';
import { drawWith, fitSelector, trialsOf, type Trial } from './trials';

export interface Training {
  selector: Selector;
  trials: Trial[];
}

/** How well splitting does depends on the choices for the clusters, so those are learnt first. */
export function train(
  graphs: readonly Graph[],
  measure: MeasureName,
  seed: number,
  progress: (done: number, count: number) => void,
): Training {
  const trials = graphs.flatMap(trialsOf);
  if (trials.length === 0) throw new Error('No graph has three connected nodes.');
  const splittable = trials.filter(({ open }) => open.includes('split'));
  const count = trials.length + splittable.length;
  trials.forEach((trial, index) => {
    for (const choice of trial.open) if (choice !== 'split') trial.results[choice] = drawWith(trial, choice);
    progress(index + 1, count);
  });
  const forClusters = fitSelector(trials, measure, seed);
  splittable.forEach((trial, index) => {
    trial.results.split = drawWith(trial, 'split', forClusters);
    progress(trials.length + index + 1, count);
  });
  return { selector: fitSelector(trials, measure, seed), trials };
}
