import model from './model.json';
import { checkSelector, type Selector } from './selector';

/** Written by `npm run train`. */
export const BUILT_IN_SELECTOR: Selector = checkSelector(model);
