// What pdfkit offers bundlers, which its published types do not know yet.
declare module 'pdfkit/standard-fonts/*' {
  const metrics: object;
  export default metrics;
}
