// The exports that need large libraries. The build makes this a bundle of its own, which is loaded on first use.
export { toPdf } from './pdf';
export { toPng } from './png';
