// Writes docs/scenario.schema.json from the Scenario's own schema. Run it as `npm run schema`.
import { writeFileSync } from "node:fs";
import { z } from "zod";
import { scenarioSchema } from "../dist/src/ocean/scenario.js";

const schema = { title: "Sonocline scenario", ...z.toJSONSchema(scenarioSchema, { io: "input" }) };
writeFileSync(new URL("../docs/scenario.schema.json", import.meta.url), `${JSON.stringify(schema)}\n`);
