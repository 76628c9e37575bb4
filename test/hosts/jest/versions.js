// The tests that each version of Jest must pass. `from` is the folder whose Jest is to run.
import { expect, test } from "vitest";
import { createProject } from "../../support/project.js";
import { cjsRootCounts, passed, ROOT, run, visits } from "../node/support.js";

function jestProject(files, jest, from) {
  const config = { cacheDirectory: "<rootDir>/.cache", watchman: false, ...jest };
  return createProject({ "package.json": { jest: config }, ...files }, { packages: ["jest"], from });
}

/** A transformer that fills in the word from its options. */
const WORDS = `exports.createTransformer = ({ word }) => ({ process: (code) => ({ code: code.replace("WORD", word) }) });`;

export function testEachKindOfSource(from) {
  test("sources with a shebang, with no transformer, and that Jest is not to transform are all measured", () => {
    const project = jestProject(
      {
        "src/cli.js": `#!/usr/bin/env node\n${ROOT.cjs}`,
        "src/plain.jsx": ROOT.cjs,
        "src/ignored/root.js": `${ROOT.cjs}// WORD\n`,
        "src/ignored/word.js": 'exports.word = "WORD";\n',
        "src/word.cjs": 'exports.word = "WORD";\n',
        "test/words.js": WORDS,
        "test/a.test.js": `test("a", () => {
          for (const name of ["cli.js", "plain.jsx", "ignored/root.js"]) require("../src/" + name).root(1);
          expect(["ignored/word.js", "word.cjs"].map((name) => require("../src/" + name).word)).toEqual(["WO" + "RD", "cjs"]);
          expect("WORD").toBe("js");
          try { require("../src/cli.js").root(-1); } catch (error) { expect(error.stack).toContain("cli.js:3:20"); }
        });`,
      },
      {
        transform: {
          "\\.js$": ["<rootDir>/test/words.js", { word: "js" }],
          "\\.cjs$": ["<rootDir>/test/words.js", { word: "cjs" }],
        },
        transformIgnorePatterns: ["/node_modules/", "^<rootDir>/src/ignored/"],
      },
      from,
    );
    passed(run(project, ["jest"]));
    expect(visits(project)).toEqual({
      "src/cli.js": cjsRootCounts(1, 1),
      "src/plain.jsx": cjsRootCounts(1),
      "src/ignored/root.js": cjsRootCounts(1),
      "src/ignored/word.js": [1],
      "src/word.cjs": [1],
    });
  });

  test("by hand, each entry keeps its own transformer, which is found from Jest's rootDir", () => {
    const wrapping = (name, word) => ["outedge/jest", { transformer: [name, { word }] }];
    const project = jestProject(
      {
        "src/word.cjs": 'exports.word = "WORD";\n',
        "src/__tests__/words.cjs": WORDS,
        "src/a.test.js": 'test("a", () => expect("WORD" + require("./word.cjs").word).toBe("ab"));',
      },
      {
        rootDir: "src",
        testMatch: ["**/*.test.js"],
        transform: {
          "\\.js$": wrapping("<rootDir>/__tests__/words.cjs", "a"),
          "\\.cjs$": wrapping("./__tests__/words.cjs", "b"),
        },
      },
      from,
    );
    passed(project.exec("jest", []));
    expect(visits(project)).toEqual({ "src/word.cjs": [1] });
  });
}
