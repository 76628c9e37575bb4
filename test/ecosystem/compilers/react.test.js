import React from "react";
import renderer from "react-test-renderer";
import { expect, test } from "vitest";
import { load, measured, withBabel } from "./support.js";

globalThis.IS_REACT_ACT_ENVIRONMENT = true;

function compile(code) {
  const events = [];
  const logger = { logEvent: (_, { kind, fnLoc }) => events.push(`${fnLoc.start.line} ${kind}`) };
  const plugins = [["babel-plugin-react-compiler", { logger }]];
  const presets = [["@babel/preset-react", { runtime: "automatic" }]];
  return { code: withBabel(code, "a.jsx", { plugins, presets }), events };
}

/** Renders `View` with each set of props, and gives how often it had `Kid` render. */
function play(code, source, allProps) {
  const { exports, misses } = load(compile(code).code, source);
  let renders = 0;
  const Kid = () => void renders++;
  let root;
  for (const props of allProps) {
    const element = React.createElement(exports.View, { Kid, ...props });
    renderer.act(() => {
      if (root) root.update(element);
      else root = renderer.create(element);
    });
  }
  return { renders, misses };
}

const list = [1, 2];
const user = { name: "Ann" };

test.each([
  "export function View({ Kid, n, user }) { const options = { user }; return <p title={n}><Kid o={options} /></p>; }",
  "export const View = ({ Kid, n, user }) => <p title={String(n)}><Kid o={{ user }} /></p>;",
  "export const View = memo(({ Kid, n, list }) => <p title={n}>{list.map((x) => <Kid key={x} />)}</p>);",
  "export const View = ({ Kid, n, size = 2, items = [], onClick = () => {} }) => <p title={n}><Kid s={size} c={onClick} /></p>;",
  "export function View({ Kid, n, user }) { const o = { user }, on = o.user && n; return <p title={on}><Kid o={o} /></p>; }",
  "export function View({ Kid, n, user }) { return <p title={n}>{user ? <Kid a={user.name} b={join(user.x ? 1 : 2)} /> : 0}</p>; }",
  "export function View({ Kid, n }) { const [s, set] = useState(0); const f = useCallback(() => set(1), []); return <p title={n + s}><Kid f={f} /></p>; }",
  "export function View({ Kid, n, user }) { const o = useMemo(() => [join(user?.name)], [user?.name]); return <p title={n}><Kid o={o} /></p>; }",
  "export function View({ Kid, n, user }) { let o; try { o = [join(user.name)]; } catch { o = 0; } return <p title={n}><Kid o={o} /></p>; }",
  `export function View({ Kid, list }) {
     const all = Array.isArray(list) ? list : [list];
     useEffect(() => {}, [all]);
     return all.map((x) => <Kid key={x} />);
   }`,
  `function useOptions(user) { const [first] = useState(user); return { first }; }
   export function View({ Kid, n, user }) { const o = useOptions(user); return <p title={n}><Kid o={o} /></p>; }`,
])("React Compiler memoises as much: %s", (text) => {
  const source = `import { memo, useCallback, useEffect, useMemo, useState } from "react"; const join = String;\n${text}`;
  const code = measured(source, "a.jsx");
  expect(compile(code).events).toEqual(compile(source).events);
  const props = [1, 2, 3].map((n) => ({ n, user, list }));
  const { renders } = play(source, source, props);
  expect(renders).toBeLessThan(3);
  expect(play(code, source, props).renders).toBe(renders);
});

test("code that React Compiler skips makes no other arm look visited", () => {
  const source = `export function View({ Kid, on, kind }) {
      const a = on && [on];
      const b = on ? [1] : [2];
      const c = [];
      if (on) c.push(1);
      switch (kind) { case 1: c.push([kind].concat(1)); case 2: c.push(2); }
      return <Kid a={a} b={b} c={c} d={(kind === 1 && on) || <i />} />;
    }`;
  const props = Array(3).fill({ on: true, kind: 1 });
  const { renders, misses } = play(measured(source, "a.jsx"), source, props);
  expect(renders).toBe(1);
  expect(misses()).toEqual([
    "right-skipped &&",
    "false [2]",
    "missing-else if",
    "case case 2: c.push(2);",
    "right-skipped &&",
    "right-ran <i />",
  ]);
});
