// The build gives yargs this in place of string-width, which takes as long to set up as a small check to run.
export { widthOf as default } from "../syntax/width.ts";
