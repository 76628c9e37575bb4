// Each component is mounted, and then each of its buttons is clicked in turn. `counts` is what a browser then has.
export const svelteCases = {
  Chain: {
    source: `<script>
  let n = $state(0);
</script>
{#if n === 0}
  <b>zero</b>
{:else if n === 1}
  <i>one</i>
{:else}
  <u>many</u>
{/if}
{#if n > 5}{/if}
<button onclick={() => n++}>more</button>`,
    counts: [
      "2 statement 1: $state(0)",
      "2 call 1: $state(0)",
      "4 true 1: {#if n === 0}",
      "6 false 1: {:else if n === 1}",
      "6 true 1: {:else if n === 1}",
      "8 false 0: {:else}",
      "11 true 0: {#if n > 5",
      "11 missing-else 2: {#if",
      "12 function 1: () => n++",
      "12 statement 1: n++",
    ],
  },
  Lists: {
    files: { "Row.svelte": "<tr><td>row</td></tr>" },
    source: `<script>
  import { flip } from "svelte/animate";
  import Row from "./Row.svelte";
  let rows = $state([{ id: 1 }, { id: 2, size: 5 }]);
</script>
{#each rows as { id }, at (id)}<p animate:flip>{id} {at}</p>{:else}none{/each}
<table><tbody>{#each { length: 3 }}<Row />{/each}</tbody></table>
{#each [] as { size = 1 }}{size}{:else}
  empty
{/each}
<button onclick={() => rows.push({ id: 3, size: 2 })}>add</button>`,
    counts: [
      "4 statement 1: $state([{ id: 1 }, { id:",
      "4 call 1: $state([{ id: 1 }, { id:",
      "6 list-item 3: {#each rows as { id }, a",
      "6 list-empty 0: {:else}none",
      "7 list-item 3: {#each { length: 3 }}<Ro",
      "8 list-item 0: {#each [] as { size = 1",
      "8 default-value 0: 1",
      "8 list-empty 1: {:else}",
      "11 function 1: () => rows.push({ id: 3,",
      "11 statement 1: rows.push({ id: 3, size:",
      "11 call 1: rows.push({ id: 3, size:",
    ],
  },
  Promises: {
    source: `<script>
  const later = new Promise((done) => setTimeout(done, 0, "late"));
</script>
{#await later}waiting{:then value}{value}{:catch error}{error}{/await}
{#await Promise.reject(1) catch reason}{reason}{/await}
{#await 2 then number}{number}{/await}`,
    counts: [
      "2 statement 1: new Promise((done) => se",
      "2 call 1: new Promise((done) => se",
      "2 function 1: (done) => setTimeout(don",
      '2 statement 1: setTimeout(done, 0, "lat',
      '2 call 1: setTimeout(done, 0, "lat',
      "4 pending 1: {#await later}waiting",
      "4 fulfilled 1: {:then value}{value}",
      "4 rejected 0: {:catch error}{error}",
      "5 rejected 1: {#await Promise.reject(1",
      "5 call 1: Promise.reject(1)",
      "6 fulfilled 1: {#await 2 then number}{n",
    ],
  },
  Runes: {
    props: { given: 1 },
    source: `<script module lang="ts">
  export const double = (n: number): number => n * 2;
</script>
<script lang="ts">
  let { given = 0, size = $bindable(3), bare = $bindable(), done = () => {} } = $props();
  let count = $state(0);
  const twice = $derived(double(count));
  const unread = $derived(count > 0 ? double(1) : 0);
  $effect(() => {
    $inspect.trace();
    if (count > 9) done();
  });
</script>
<button onclick={() => { count += given as number; }}>{twice} {size} {bare}</button>`,
    counts: [
      "2 statement 1: (n: number): number => n",
      "2 function 2: (n: number): number => n",
      "2 statement 2: n * 2",
      "5 default-value 0: 0",
      "5 default-value 1: () => {}",
      "5 function 0: () => {}",
      "5 statement 1: $props()",
      "6 statement 1: $state(0)",
      "6 call 1: $state(0)",
      "7 statement 1: $derived(double(count))",
      "7 call 1: $derived(double(count))",
      "7 call 2: double(count)",
      "8 statement 1: $derived(count > 0 ? dou",
      "8 call 1: $derived(count > 0 ? dou",
      "8 true 0: double(1)",
      "8 call 0: double(1)",
      "8 false 0: 0",
      "9 statement 1: $effect(() => {",
      "9 call 1: $effect(() => {",
      "9 function 2: () => {",
      "11 statement 2: if (count > 9) done();",
      "11 missing-else 2: if",
      "11 true 0: done();",
      "11 statement 0: done();",
      "11 call 0: done()",
      "14 function 1: () => { count += given a",
      "14 statement 1: count += given as number",
    ],
  },
  Snippets: {
    source: `{#snippet row(name, size = 1)}
  {@const label = name.toUpperCase()}
  <p>{label} {size}</p>
{/snippet}
{#snippet unused()}{/snippet}
{@render row("a")}
{@render row("b".trim(), 2)}`,
    counts: [
      "1 function 2: {#snippet row(name, size",
      "1 default-value 1: 1",
      "2 statement 2: name.toUpperCase()",
      "2 call 2: name.toUpperCase()",
      "5 function 0: {#snippet unused()}{/sni",
      '7 call 1: "b".trim()',
    ],
  },
  Legacy: {
    props: { given: 2 },
    source: `<script>
  export let given = 1, missing = String(5);
  let count = 0, box = { size: 0 }, groups = { a: [] };
  $: doubled = count * given
  $: ({ length } = String(doubled));
  $: box.size = length;
  $: if (count > 1) box = null;
</script>
<button on:click={() => count++}>{doubled} {box.size || missing}</button>
{#each count ? [box] : [] as item}<input bind:value={item.size}>{/each}
<input type="checkbox" value="x" bind:group={groups[String("a")]}>`,
    counts: [
      "2 default-value 0: 1",
      "2 default-value 1: String(5)",
      "2 call 1: String(5)",
      "3 statement 1: 0",
      "3 statement 1: { size: 0 }",
      "3 statement 1: { a: [] }",
      "4 statement 2: doubled = count * given",
      "5 statement 2: ({ length } = String(dou",
      "5 call 2: String(doubled)",
      "6 statement 1: box.size = length;",
      "7 statement 2: if (count > 1) box = nul",
      "7 missing-else 2: if",
      "7 true 0: box = null;",
      "7 statement 0: box = null;",
      "9 function 1: () => count++",
      "9 statement 1: count++",
      "9 right-skipped 2: ||",
      "9 right-ran 0: missing",
      "10 list-item 1: {#each count ? [box] : [",
      "10 true 1: [box]",
      "10 false 1: []",
    ],
  },
  Styles: {
    props: { on: true },
    source: `<script>
  let { on } = $props();
  let first = null;
  const second = () => (first = () => (on = false));
</script>
<p class={on ? "a" : "b"}>in no rule</p>
<p class="c {on && 'd'}">in one</p>
<p class={["e", on && "f"]} style:color={on ? "red" : null}>in none</p>
<button onclick={first ?? second}>1</button>
<button onclick={first ?? second}>2</button>
<style>.d { color: red }</style>`,
    counts: [
      "2 statement 1: $props()",
      "3 statement 1: null",
      "4 statement 1: () => (first = () => (on",
      "4 function 1: () => (first = () => (on",
      "4 statement 1: first = () => (on = fals",
      "4 function 1: () => (on = false)",
      "4 statement 1: on = false",
      '6 true 1: "a"',
      '6 false 1: "b"',
      "7 right-skipped 1: &&",
      "7 right-ran 1: 'd'",
      "8 right-skipped 1: &&",
      '8 right-ran 1: "f"',
      '8 true 1: "red"',
      "8 false 1: null",
      "9 right-skipped 0: ??",
      "9 right-ran 1: second",
      "10 right-skipped 1: ??",
      "10 right-ran 0: second",
    ],
  },
  Tags: {
    files: { "Frame.svelte": "<script>let { children, size } = $props();</script>{@render children?.()} {size}" },
    source: `<script>
  import Frame from "./Frame.svelte";
  const SIZE = 2;
  let text = $state("a");
</script>
{SIZE > 1 ? "large" : "small"}
{#key text.trim()}{@html text.repeat(2)}{/key}
<svelte:element this={SIZE ? "h1" : "h2"} {...Object.freeze({ id: "x" })} />
<Frame size={String(SIZE)} unread={String(0)}>{let clicks = $state(0), step = SIZE}<button onclick={() => (clicks += step)}>{clicks}</button></Frame>
<input bind:value={() => text, (value) => (text = value)}>`,
    counts: [
      "3 statement 1: 2",
      '4 statement 1: $state("a")',
      '4 call 1: $state("a")',
      '6 true 1: "large"',
      '6 false 0: "small"',
      "7 call 1: text.trim()",
      "7 call 1: text.repeat(2)",
      '8 true 2: "h1"',
      '8 false 0: "h2"',
      '8 call 1: Object.freeze({ id: "x"',
      "9 call 1: String(SIZE)",
      "9 call 1: String(0)",
      "9 statement 1: SIZE",
      "9 function 1: () => (clicks += step)",
      "9 statement 1: clicks += step",
      "10 function 2: () => text",
      "10 statement 2: text",
      "10 function 0: (value) => (text = value",
      "10 statement 0: text = value",
    ],
  },
  Classes: {
    source: `<script>
  import { readable } from "svelte/store";
  class Tally { total = $state(0); double = $derived(this.total * 2); }
  let a = $state(1), tally = new Tally(), b = $derived(a + 1);
  const say = readable((word) => word);
</script>
<button onclick={() => (tally.total ||= b)}>{$say(tally.double)}</button>`,
    counts: [
      "3 statement 1: $state(0)",
      "3 call 1: $state(0)",
      "3 statement 1: $derived(this.total * 2)",
      "3 call 1: $derived(this.total * 2)",
      "4 statement 1: $state(1)",
      "4 call 1: $state(1)",
      "4 statement 1: new Tally()",
      "4 call 1: new Tally()",
      "4 statement 1: $derived(a + 1)",
      "4 call 1: $derived(a + 1)",
      "5 statement 1: readable((word) => word)",
      "5 call 1: readable((word) => word)",
      "5 function 2: (word) => word",
      "5 statement 2: word",
      "7 function 1: () => (tally.total ||= b",
      "7 statement 1: tally.total ||= b",
      "7 right-skipped 0: ||=",
      "7 right-ran 1: b",
      "7 call 2: $say(tally.double)",
    ],
  },
  Typed: {
    source: `<script lang="ts">
  const form = $state({ tags: ["a"] });
</script>
{#each form.tags.slice() as tag, at}{tag}{at}{/each}
{#each Array(2)}.{/each}
<button onclick={() => (form.tags = ["b"])}>1</button>
<button onclick={event => form.tags = [event.type]}>2</button>
<button onclick={({ type = "" }: Event) => (form.tags = [type, "c"])}>3</button>`,
    counts: [
      '2 statement 1: $state({ tags: ["a"] })',
      '2 call 1: $state({ tags: ["a"] })',
      "4 list-item 2: {#each form.tags.slice()",
      "4 call 4: form.tags.slice()",
      "5 list-item 2: {#each Array(2)}.",
      "5 call 1: Array(2)",
      '6 function 1: () => (form.tags = ["b"]',
      '6 statement 1: form.tags = ["b"]',
      "7 function 1: event => form.tags = [ev",
      "7 statement 1: form.tags = [event.type]",
      '8 function 1: ({ type = "" }: Event) =',
      '8 default-value 0: ""',
      '8 statement 1: form.tags = [type, "c"]',
    ],
  },
  Props: {
    files: {
      "Parent.svelte": `<script>import Props from "./Props.svelte"; let given = $state({}), unset = $state();</script>
<Props {...given} bind:unset inner /><button onclick={() => (given = { other: 1 })}>change</button>`,
    },
    source: `<script>
  import Parent from "./Parent.svelte";
  let { inner = false, kept = 1 > 2 ? "a" : "b", bound = "", unset = $bindable(undefined), list = $bindable([]) } = $props();
  kept = "written";
</script>
{#if inner}{kept} {list.length}<input bind:value={bound}>{:else}<Parent />{/if}`,
    counts: [
      "3 default-value 1: false",
      "3 default-value 2: []",
      "3 statement 2: $props()",
      '4 statement 2: kept = "written";',
      "6 true 1: {#if inner}{kept} {list.",
      "6 false 1: {:else}<Parent />",
    ],
  },
  Static: {
    source: "<hr>\n",
    counts: ["1 statement 1: <hr>"],
  },
  Attributes: {
    source: `{#if Math.PI}
  yes
{:else}
  <!-- @coverage off -- not in a </script> -->
  <p>{String(1)}</p>
{/if}
<!-- @coverage always -->
{#if Math.E}a{/if}
<!-- @coverage always -->
{#if Math.LN2}b{:else if Math.LN10}{String(2)}{/if}`,
    counts: ["1 true 1: {#if Math.PI}", "8 true 1: {#if Math.E}a", "10 true 1: {#if Math.LN2}b"],
  },
};
