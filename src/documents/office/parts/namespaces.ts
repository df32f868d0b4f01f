/** By how the address ends, which is where Transitional and Strict OOXML agree. */
const USUAL_PREFIXES: readonly (readonly [RegExp, string])[] = [
  [/\/wordprocessingml\/(?:2006\/)?main$/, "w"],
  [/\/spreadsheetml\/(?:2006\/)?main$/, "x"],
  [/\/drawingml\/(?:2006\/)?main$/, "a"],
  [/\/officeDocument\/(?:2006\/)?math$/, "m"],
  [/\/officeDocument\/(?:2006\/)?relationships$/, "r"],
  [/\/drawingml\/(?:2006\/)?wordprocessingDrawing$/, "wp"],
  [/\/drawingml\/(?:2006\/)?spreadsheetDrawing$/, "xdr"],
  [/\/markup-compatibility\/2006$/, "mc"],
  [/\/2010\/wordprocessing(?:Shape|Group|Canvas)$/, "wps"],
  [/\/drawing\/2010\/main$/, "a14"],
  [/:vml$/, "v"],
  [/-com:office:office$/, "o"],
  [/:xmlns:drawing:1\.0$/, "draw"],
  [/:xmlns:xsl-fo-compatible:1\.0$/, "fo"],
  [/:xmlns:svg-compatible:1\.0$/, "svg"],
  [/\/1999\/xlink$/, "xlink"],
  [/\/Math\/MathML$/, "math"],
];

/** The prefix that the readers know a namespace by, whichever one a file gives it. */
function usualPrefix(address: string): string {
  const known = USUAL_PREFIXES.find(([pattern]) => pattern.test(address));
  return known?.[1] ?? /:xmlns:(office|style|table|text|manifest|loext):1\.0$/.exec(address)?.[1] ?? "other";
}

/** The namespaces that an element declares, within those of the elements around it. */
export class Namespaces {
  private readonly names = new Map<string, string>();

  constructor(
    private readonly declared: ReadonlyMap<string, string> = new Map(),
    private readonly outer?: Namespaces,
  ) {}

  within(attributes: readonly (readonly [name: string, value: string])[]): Namespaces {
    const declarations = attributes.filter(([name]) => name === "xmlns" || name.startsWith("xmlns:"));
    if (declarations.length === 0) return this;
    return new Namespaces(new Map(declarations.map(([name, address]) => [name.slice(6), usualPrefix(address)])), this);
  }

  prefix(written: string): string {
    return this.declared.get(written) ?? this.outer?.prefix(written) ?? written;
  }

  /** The name with its usual prefix. */
  resolve(written: string): string {
    let name = this.names.get(written);
    if (name === undefined) {
      const colon = written.indexOf(":");
      name = `${this.prefix(written.slice(0, Math.max(colon, 0)))}:${written.slice(colon + 1)}`;
      this.names.set(written, name);
    }
    return name;
  }
}
