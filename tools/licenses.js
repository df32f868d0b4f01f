import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

/** The licence texts of the packages that went into these esbuild results, and of the data in `dataFolders`, by name. */
export function licensesOf(results, dataFolders) {
  const inputs = results.flatMap(({ metafile }) => Object.keys(metafile.inputs));
  const folders = new Set(inputs.flatMap((input) => /^[^:]*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? []));
  const notices = [...folders].sort().map((folder) => {
    const { name, version, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    return noticeOf(`${name} ${version} (${license})`, folder);
  });
  notices.push(...Object.entries(dataFolders).map(([name, folder]) => noticeOf(name, folder)));
  return `${["The bundles in this folder hold code and data from these packages.", ...notices].join(`\n\n${"-".repeat(80)}\n`)}\n`;
}

function noticeOf(title, folder) {
  const files = readdirSync(folder).filter((file) => /^(?:licen[cs]e|copying|notice)/i.test(file));
  return [title, ...files.map((file) => readFileSync(join(folder, file), "utf8").trim())].join("\n\n");
}
