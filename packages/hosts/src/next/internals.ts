// All that we take from Next's private parts. Holds for Next 16.
import { REGISTRY } from "@outedge/data";
import { notice } from "@outedge/run";

type Sandbox = new (...args: never[]) => { context: object };

/**
 * For each module that `require` has loaded. Middleware and Edge routes run in a sandbox with a global object of its
 * own, where their counters would be out of the saver's reach.
 */
export function shareCountersIfEdgeRuntime(file: string, exports: unknown): void {
  if (!/[\\/]next[\\/]dist[\\/]compiled[\\/]edge-runtime[\\/]index\.js$/.test(file)) return;
  const { EdgeRuntime } = Object(exports) as { EdgeRuntime?: Sandbox };
  const isShared =
    typeof EdgeRuntime === "function" &&
    Reflect.defineProperty(exports as object, "EdgeRuntime", { value: new Proxy(EdgeRuntime, { construct }) });
  if (!isShared) notice("visits in the Edge runtime of this version of Next are not counted; upgrade outedge");
}

function construct(sandbox: Sandbox, args: never[]): object {
  const made = new sandbox(...args);
  Object.defineProperty(made.context, REGISTRY, { value: Reflect.get(globalThis, REGISTRY), configurable: true });
  return made;
}
