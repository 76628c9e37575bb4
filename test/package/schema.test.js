import { toJsonSchema } from "@valibot/to-json-schema";
import { expect, test } from "vitest";
import { settingsSchema } from "../../packages/project/src/settings.ts";

test("schema.json comes from the definition that validates the settings (`npm run docs` rewrites it)", async () => {
  const schema = { title: "outedge settings", ...toJsonSchema(settingsSchema, { errorMode: "ignore" }) };
  expect(schema.properties.thresholds.properties.min).toMatchObject({ type: "number", minimum: 0, maximum: 100 });
  await expect(`${JSON.stringify(schema, null, 2)}\n`).toMatchFileSnapshot("../../schema.json");
});
