// Each component is mounted, and then each of its buttons is clicked in turn. `counts` is what a browser then has.
export const vueCases = {
  Chain: {
    source: `<script setup>
import { ref } from "vue";
const n = ref(0);
</script>
<template>
  <b v-if="n === 0">zero</b>
  <!-- between the arms -->
  <i v-else-if="n === 1">one</i>
  <u v-else>many</u>
  <p v-if=n>some</p>
  <button @click="n++">more</button>
</template>`,
    counts: [
      "3 statement 1: ref(0)",
      "3 call 1: ref(0)",
      '6 true 1: <b v-if="n === 0">zero</',
      '8 false 1: <i v-else-if="n === 1">o',
      '8 true 1: <i v-else-if="n === 1">o',
      "9 false 0: <u v-else>many</u>",
      "10 true 1: <p v-if=n>some</p>",
      "10 missing-else 1: v-if",
      "11 statement 1: n++",
    ],
  },
  RootChain: {
    props: { on: true, class: "given", title: "falls through" },
    source: `<script setup>defineProps(["on"])</script>
<template>
  <Transition><b v-if="on" class="own">on</b><i v-else-if="on === null">unset</i></Transition>
</template>
<style scoped>b { color: red }</style>`,
    counts: [
      '1 statement 1: defineProps(["on"])',
      '1 call 1: defineProps(["on"])',
      '3 true 1: <b v-if="on" class="own"',
      '3 false 0: <i v-else-if="on === nul',
      '3 true 0: <i v-else-if="on === nul',
      "3 missing-else 0: v-else-if",
    ],
  },
  Lists: {
    source: `<script setup>
const rows = [{ id: 1 }, { id: 2, size: 5 }];
const none = [];
</script>
<template>
  <p v-for="row in rows" :key="row.id">{{ row.id }}</p>
  <p v-for="({ size = 1 }, at) of rows.slice()">{{ size }} {{ at }}</p>
  <template v-for="(value, key, at) in { a: 1, b: 2, c: 3 }">{{ value }}{{ key }}{{ at }}</template>
  <p v-for="(, at) in 4">{{ at }}</p>
  <p v-for="row in rows" v-memo="[row.id]" :key="row.id">{{ row.id }}</p>
  <p v-for="row in none">{{ row }}</p>
  <p v-for="row in rows" v-if="none.length &gt; 0 &amp;&amp; rows">{{ row }}</p>
</template>`,
    counts: [
      "2 statement 1: [{ id: 1 }, { id: 2, siz",
      "3 statement 1: []",
      '6 list-item 2: <p v-for="row in rows" :',
      '7 list-item 2: <p v-for="({ size = 1 },',
      "7 default-value 1: 1",
      "7 call 1: rows.slice()",
      '8 list-item 3: <template v-for="(value,',
      '9 list-item 4: <p v-for="(, at) in 4">{',
      '10 list-item 2: <p v-for="row in rows" v',
      '11 list-item 0: <p v-for="row in none">{',
      '12 true 0: <p v-for="row in rows" v',
      '12 list-item 0: <p v-for="row in rows" v',
      "12 missing-else 1: v-if",
      "12 right-skipped 1: &a",
      "12 right-ran 0: rows",
    ],
  },
  Handlers: {
    source: `<script setup>
import { ref } from "vue";
const log = ref([]);
let total = 0;
const say = (word) => log.value.push(word);
const named = (event) => say(event.type);
</script>
<template>
  <button @click="named" @keyup="say('never')" />
  <button @click="say($event.type); total += 2" />
  <button @click='(event) => { if (event.shiftKey) return; say("arrow") }' />
  <button @click="function () { say('function') }" />
  <button v-on="{ click: () => { say('object') }, keyup() {} }" />
  <button @click="[1].forEach((n) => { total ||= n })" />
  {{ log.map((word) => { if (word) return word.length }) }} {{ total }}
</template>`,
    counts: [
      "3 statement 1: ref([])",
      "3 call 1: ref([])",
      "4 statement 1: 0",
      "5 statement 1: (word) => log.value.push",
      "5 function 5: (word) => log.value.push",
      "5 statement 5: log.value.push(word)",
      "5 call 5: log.value.push(word)",
      "6 statement 1: (event) => say(event.typ",
      "6 function 1: (event) => say(event.typ",
      "6 statement 1: say(event.type)",
      "6 call 1: say(event.type)",
      "9 statement 0: say('never')",
      "9 call 0: say('never')",
      "10 statement 1: say($event.type);",
      "10 call 1: say($event.type)",
      "10 statement 1: total += 2",
      "11 function 1: (event) => { if (event.s",
      "11 statement 1: if (event.shiftKey) retu",
      "11 missing-else 1: if",
      "11 true 0: return;",
      "11 statement 0: return;",
      '11 statement 1: say("arrow")',
      '11 call 1: say("arrow")',
      "12 function 1: function () { say('funct",
      "12 statement 1: say('function')",
      "12 call 1: say('function')",
      "13 function 1: () => { say('object') }",
      "13 statement 1: say('object')",
      "13 call 1: say('object')",
      "13 function 0: keyup() {}",
      "14 statement 1: [1].forEach((n) => { tot",
      "14 call 1: [1].forEach((n) => { tot",
      "14 function 1: (n) => { total ||= n }",
      "14 statement 1: total ||= n",
      "14 right-skipped 1: ||=",
      "14 right-ran 0: n",
      "15 call 6: log.map((word) => { if (",
      "15 function 15: (word) => { if (word) re",
      "15 statement 15: if (word) return word.le",
      "15 missing-else 0: if",
      "15 true 15: return word.length",
      "15 statement 15: return word.length",
    ],
  },
  Macros: {
    props: { i: 1 },
    source: `<script setup lang="ts">
const SMALL = 1 > 2 ? 3 : 4, LARGE = SMALL;
const LIMIT = -1 + 2, NAME = "n" || "m";
const { i, f = LIMIT, list = [NAME.trim()], pick = (n: number) => n + 1 } = defineProps<{
  i: number; f?: number; list?: string[]; pick?: (n: number) => number;
}>();
const emit = defineEmits({ done: (n: number) => n > 0 });
const model = defineModel({ default: () => "text" });
defineOptions({ name: "Named", created() { this.$options.name; } });
defineExpose({ SMALL });
</script>
<template><button @click="emit('done', i as number)">{{ f }} {{ list }} {{ pick(LARGE) }} {{ model }}</button></template>`,
    counts: [
      "2 statement 1: 1 > 2 ? 3 : 4",
      "2 statement 1: SMALL",
      "3 statement 1: -1 + 2",
      '3 statement 1: "n" || "m"',
      "4 call 1: NAME.trim()",
      "4 function 1: (n: number) => n + 1",
      "4 statement 1: n + 1",
      "4 statement 1: defineProps<{",
      "7 statement 1: defineEmits({ done: (n:",
      "7 call 1: defineEmits({ done: (n:",
      "7 function 1: (n: number) => n > 0",
      "7 statement 1: n > 0",
      "8 statement 1: defineModel({ default: (",
      "8 call 1: defineModel({ default: (",
      '8 function 1: () => "text"',
      '8 statement 1: "text"',
      '9 statement 1: defineOptions({ name: "N',
      '9 call 1: defineOptions({ name: "N',
      "9 function 1: created() { this.$option",
      "9 statement 1: this.$options.name;",
      "10 statement 1: defineExpose({ SMALL });",
      "10 call 1: defineExpose({ SMALL })",
      "12 statement 1: emit('done', i as number",
      "12 call 1: emit('done', i as number",
      "12 call 1: pick(LARGE)",
    ],
  },
  Defaults: {
    source: `<script setup lang="ts">
const WORD = "word";
withDefaults(defineProps<{ a?: string; b?: string[]; c?: () => void }>(), { a: WORD, b: () => [WORD], c() {} });
</script>
<template>{{ a }} {{ b }}</template>`,
    counts: [
      '2 statement 1: "word"',
      "3 statement 1: withDefaults(defineProps",
      "3 call 1: withDefaults(defineProps",
      "3 function 1: () => [WORD]",
      "3 statement 1: [WORD]",
      "3 function 0: c() {}",
    ],
  },
  TwoScripts: {
    source: `<template><p>{{ twice(size) ?? "none" }}</p></template>
<script setup>
const size = twice(1);
</script>
<script>
export function twice(n) { return n * 2; }
export default { inheritAttrs: false }; // ends the line</script>`,
    counts: [
      "1 call 1: twice(size)",
      "1 right-skipped 1: ??",
      '1 right-ran 0: "none"',
      "3 statement 1: twice(1)",
      "3 call 1: twice(1)",
      "6 function 2: function twice(n) { retu",
      "6 statement 2: return n * 2;",
    ],
  },
  Options: {
    source: `<script>
export default {
  data: () => ({ form: { a: "x", b: "y" }, first: true }),
  methods: { flip() { this.first = !this.first; }, unused() {} },
};
</script>
<template>
  <input v-model="form[first ? 'a' : 'b']">
  <button :class="{ on: first && form.a }" @click="flip">{{ first ? form.a : form.b }}</button>
  <p v-once>{{ first ? 1 : 2 }}</p>
  <p v-pre>{{ a ? b : c }}</p>
</template>`,
    counts: [
      '3 function 1: () => ({ form: { a: "x",',
      '3 statement 1: { form: { a: "x", b: "y"',
      "4 function 1: flip() { this.first = !t",
      "4 statement 1: this.first = !this.first",
      "4 function 0: unused() {}",
      "8 true 1: 'a'",
      "8 false 1: 'b'",
      "9 right-skipped 1: &&",
      "9 right-ran 1: form.a",
      "9 true 1: form.a",
      "9 false 1: form.b",
      "10 true 1: 1",
      "10 false 0: 2",
    ],
  },
  Slots: {
    files: { "Frame.vue": `<template><div><slot name="a" :n="1" /><slot name="b" /><slot /></div></template>` },
    source: `<script setup>import Frame from "./Frame.vue";</script>
<template>
  <Frame>
    <template v-if="Frame" #a="{ n, m = 2 }">{{ n }} {{ m }}</template>
    <template v-for="name in ['b', 'c']" #[name]>{{ name.trim() }}</template>
  </Frame>
</template>`,
    counts: [
      '4 true 1: <template v-if="Frame" #',
      "4 missing-else 0: v-if",
      "4 default-value 1: 2",
      '5 list-item 2: <template v-for="name in',
      "5 call 1: name.trim()",
    ],
  },
  NoScript: {
    source: `<template><p>{{ true ? "constant" : "never" }}</p><p v-if="$attrs.x">x</p></template>`,
    counts: [
      '1 true 1: "constant"',
      '1 false 0: "never"',
      '1 true 0: <p v-if="$attrs.x">x</p>',
      "1 missing-else 1: v-if",
    ],
  },
  Members: {
    source: `<script setup>
import { ref } from "vue";
const emit = defineEmits(["done"]), box = ref(), { a = 1 } = {};
const useLater = () => useNow(box.value ||= a);
function useNow(value) { return value; }
class Tally { total = ref(0); add = (by = (box.value &&= 2)) => by; }
</script>
<template><button @click="$emit('done', useLater(), new Tally().add())">{{ box }}</button></template>`,
    counts: [
      '3 statement 1: defineEmits(["done"])',
      '3 call 1: defineEmits(["done"])',
      "3 statement 1: ref()",
      "3 call 1: ref()",
      "3 default-value 1: 1",
      "3 statement 1: {}",
      "4 statement 1: () => useNow(box.value |",
      "4 function 1: () => useNow(box.value |",
      "4 statement 1: useNow(box.value ||= a)",
      "4 call 1: useNow(box.value ||= a)",
      "4 right-skipped 0: ||=",
      "4 right-ran 1: a",
      "5 function 1: function useNow(value) {",
      "5 statement 1: return value;",
      "6 statement 1: ref(0)",
      "6 call 1: ref(0)",
      "6 statement 1: (by = (box.value &&= 2))",
      "6 function 1: (by = (box.value &&= 2))",
      "6 default-value 1: box.value &&= 2",
      "6 right-skipped 0: &&=",
      "6 right-ran 1: 2",
      "6 statement 1: by",
      "8 statement 1: $emit('done', useLater()",
      "8 call 1: $emit('done', useLater()",
      "8 call 1: useLater()",
      "8 call 1: new Tally().add()",
      "8 call 1: new Tally()",
    ],
  },
  Static: {
    source: "<template>\n  <hr>\n</template>\n",
    counts: ["1 statement 1: <template>"],
  },
  Attributes: {
    source: `<script setup>
const ready = true;
/* @coverage off */
function debug() {}
</script>
<template>
  <p v-if="ready">ready</p>
  <!-- @coverage off -- not in a </script> -->
  <p v-else @click="debug()">waiting</p>
  <!-- @coverage always -->
  <p v-if="ready">a</p>
  <!-- @coverage always -->
  <p v-if="ready">b</p>
  <p v-else>{{ debug() }}</p>
</template>`,
    counts: [
      "2 statement 1: true",
      '7 true 1: <p v-if="ready">ready</p',
      '11 true 1: <p v-if="ready">a</p>',
      '13 true 1: <p v-if="ready">b</p>',
    ],
  },
};
