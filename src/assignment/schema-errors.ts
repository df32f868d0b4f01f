import type { ErrorObject } from "ajv";
import { quote } from "../notation/line.js";
import { validate } from "./compiled-schema.js";
import { type Path, suggest, type YamlFile } from "./yaml-file.js";

const TYPE_NAMES: Readonly<Record<string, string>> = {
  string: "text",
  number: "a number",
  integer: "a whole number",
  boolean: "`true` or `false`",
  array: "a list, like `[a, b]`",
  object: "a map of keys and values",
};

/** Reports every breach of the schema to the file, and returns where they are. */
export function checkSchema(file: YamlFile): Path[] {
  if (validate(file.data)) return [];
  return (validate.errors ?? [])
    .filter(({ keyword }) => keyword !== "if")
    .map((error) => {
      const steps = error.instancePath
        .split("/")
        .slice(1)
        .map((step) => step.replaceAll("~1", "/").replaceAll("~0", "~"));
      report(file, steps, error);
      return steps;
    });
}

function report(file: YamlFile, path: Path, { keyword, params, data, parentSchema, message }: ErrorObject): void {
  const key = path.findLast((step) => !/^\d+$/.test(`${step}`));
  const name =
    key === undefined ? "the assignment" : key === path.at(-1) ? quote(`${key}`) : `this entry of ${quote(`${key}`)}`;
  if (keyword === "additionalProperties") {
    const unknown: string = params.additionalProperty;
    const cutOff = !(data as Record<string, unknown>)[unknown]
      ? "If it is the rest of a value with a comma in it, put that value in quotes"
      : undefined;
    file.errorAtKey(
      [...path, unknown],
      `unknown key ${quote(unknown)}. ${cutOff ?? suggest(unknown, Object.keys(parentSchema?.properties ?? {}))}`,
    );
  } else if (keyword === "required") {
    const wanted = parentSchema?.properties?.[params.missingProperty];
    const choices = wanted?.enum ? `, with one of: ${wanted.enum.join(", ")}` : "";
    file.error(path, `${name} lacks the key ${quote(params.missingProperty)}. Add it${choices}`);
  } else if (keyword === "enum") {
    const allowed = [...params.allowedValues, ...(key === "scoring" ? ["{per-mistake: 0.5}"] : [])];
    file.error(
      path,
      `unknown ${key} ${quote(typeof data === "string" ? data : JSON.stringify(data))}. ${suggest(`${data}`, allowed)}`,
    );
  } else if (keyword === "type") {
    const types = [params.type].flat().flatMap((type: string) => type.split(","));
    const bracketed =
      types.includes("string") && typeof data === "object"
        ? ". If it starts with a bracket or holds `: `, put it in quotes"
        : "";
    file.error(path, `${name} must be ${types.map((type) => TYPE_NAMES[type]).join(" or ")}${bracketed}`);
  } else if (keyword === "maximum" && key === "format") {
    file.error(path, `this assignment is in format ${data}, which is newer than this parsegrade. Upgrade parsegrade`);
  } else if (keyword === "pattern") {
    file.error(
      path,
      key === "id"
        ? `${quote(`${data}`)} cannot be a heading. Use letters and digits, with \`.\`, \`-\` or \`_\` between them`
        : `${name} must be one word`,
    );
  } else if (keyword === "minItems" || keyword === "minLength") file.error(path, `${name} is empty. Fill it in`);
  else if (keyword === "uniqueItems") file.error(path, `${name} lists a value twice. Remove one`);
  else file.error(path, `${name} ${message}`);
}
