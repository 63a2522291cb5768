// Writes docs/scenario.schema.json from the Scenario's own schema. Run `npm run build:node` first and `npm run format` after.
import { writeFileSync } from "node:fs";
import { z } from "zod";
import { scenarioSchema } from "../dist/src/ocean/scenario.js";

const schema = { title: "Sonocline scenario", ...z.toJSONSchema(scenarioSchema, { io: "input" }) };
writeFileSync(new URL("../docs/scenario.schema.json", import.meta.url), `${JSON.stringify(schema)}\n`);
