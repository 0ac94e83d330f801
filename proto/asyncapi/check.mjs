// Validates asyncapi.yaml, and checks that its schemas are those of the .proto files. With --write, it brings them up to date.
import { readFileSync, writeFileSync } from "node:fs";
import { Parser } from "@asyncapi/parser";
import { ProtoBuffSchemaParser } from "@asyncapi/protobuf-schema-parser";
import { parseDocument } from "yaml";

const FILE = "asyncapi.yaml";
const HEADER = 'syntax = "proto3";\npackage shoal.v1;\nimport "google/protobuf/timestamp.proto";\n';

const sources = ["job", "result", "status"]
  .map((name) => readFileSync(`../src/main/protobuf/shoal/v1/${name}.proto`, "utf8"))
  .join("");
const definitions = new Map(
  [...sources.matchAll(/^(?:\/\/.*\n)*(?:message|enum) (\w+) \{(?:\}|[\s\S]*?^\})/gm)].map(([text, name]) => [name, text]),
);

/** AsyncAPI's tools follow no imports, so a schema has its message and every type that this one uses. */
function schema(root) {
  const names = new Set([root]);
  for (const name of names) {
    for (const word of definitions.get(name).replace(/\/\/.*/g, "").match(/\w+/g)) {
      if (definitions.has(word)) {
        names.add(word);
      }
    }
  }
  return `${HEADER}\n${[...names].map((name) => definitions.get(name)).join("\n\n")}\n`;
}

const stored = readFileSync(FILE, "utf8");
const document = parseDocument(stored);
for (const message of Object.keys(document.toJS().components.messages)) {
  document.setIn(["components", "messages", message, "payload", "schema"], schema(message));
}
const current = document.toString({ lineWidth: 0 });
if (process.argv.includes("--write")) {
  writeFileSync(FILE, current);
} else if (current !== stored) {
  console.error(`${FILE} differs from the .proto files. In its folder, run: node check.mjs --write`);
  process.exit(1);
}

const { diagnostics } = await new Parser({ schemaParsers: [ProtoBuffSchemaParser()] }).parse(current);
const ERROR = 0;
const WARNING = 1;
const faults = diagnostics.filter(({ severity }) => severity === ERROR || severity === WARNING);
for (const { path, message } of faults) {
  console.error(`${FILE}, ${path.join(".")}: ${message}`);
}
process.exit(faults.length === 0 ? 0 : 1);
