// All that we take from the private parts of Svelte (5.0 to 5.61): the code that it compiles a `{@const}` to.
import type { Plugin } from "vite";

/** One of ours. In development it is also tagged and read. */
const UNREAD_CONST = /\b((?:const|let|var) __visit\d+ = )(\$\.derived(?:_safe_equal)?)\(/g;

/**
 * A block of Svelte's markup is counted in a `{@const}`, the only code that it can hold without rendering something.
 * For a browser in production, that would run only when read, and nothing reads it.
 */
export const countSvelteBlocks: Plugin = {
  name: "outedge:svelte",
  transform: {
    order: "post",
    handler(code, id) {
      if (!/\.svelte(?:$|\?)/.test(id)) return undefined;
      const reading = code.replace(UNREAD_CONST, "$1((d) => ($$.get(d = $2(d)), d))(");
      return reading === code ? undefined : { code: reading, map: null };
    },
  },
};
