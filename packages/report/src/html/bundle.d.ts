/** The build puts here the text of a script or style sheet, with all that it imports. */
declare module "*?bundle" {
  const text: string;
  export default text;
}
