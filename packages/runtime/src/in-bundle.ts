// What a bundler's plugin puts at the top of a bundle. The build wraps it so that it runs only under Node.
import { startSaving } from "./saver.ts";

startSaving();
