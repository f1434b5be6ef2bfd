export { checkResult } from "./report/json.ts"; // PLACEHOLDER
