import { isDotAttribute, whyIgnored } from './attributes';

/** Graphviz shows these in its picture, where its other attributes only tune its methods and back ends. */
const VISIBLE = new Set(
  `_background area center clusterrank dpi headclip imagepos labelangle labeldistance labelfloat landscape layerselect
  layers nojustify pack packmode pad page radius ratio resolution rotate rotation samehead sametail size sortv
  stylesheet tailclip TBbalance viewport`.split(/\s+/),
);

/** For an attribute that has no effect here: whether its author expects to see one. So does one who misspells a name. */
export function wouldChangePicture(name: string): boolean {
  return isDotAttribute(name) ? VISIBLE.has(name) : (whyIgnored(name)?.includes('Did you mean') ?? false);
}
