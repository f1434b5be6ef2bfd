// The build gives yargs this in place of the package string-width. It measures only our own help.
export { widthOf as default } from "../syntax/width.ts";
