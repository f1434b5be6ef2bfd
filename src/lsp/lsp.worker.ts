import { Checker } from "./checker.ts";

new Checker();
