/** The text of a script of src/page/, which scripts/build.js bundles for the browser. */
declare module 'page:*' {
  const text: string;
  export default text;
}
