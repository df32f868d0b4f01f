import { spawnSync } from "node:child_process";

export interface Measurement {
  readonly milliseconds: number;
  /** Peak resident memory; only for Node processes. */
  readonly megabytes: number;
  readonly stdout: string;
}

const REPORT_MEMORY =
  'data:text/javascript,process.on("exit",()=>console.error("maxRSS",process.resourceUsage().maxRSS))';

export const node = (...args: string[]) => [process.execPath, ...args];
export const withMemory = (...args: string[]) => node("--import", REPORT_MEMORY, ...args);

export function median(values: readonly number[]): number {
  return values.toSorted((left, right) => left - right)[values.length >> 1];
}

/** Runs whole processes in turn, so that a change in the machine's load hits all alike, and gives medians. */
export function sideBySide(runs: number, commands: readonly string[][], before = () => {}): Measurement[] {
  const rounds = Array.from({ length: runs }, () =>
    commands.map(([program, ...args]): Measurement => {
      before();
      const start = performance.now();
      const { status, stdout, stderr } = spawnSync(program, args, {
        encoding: "utf8",
        maxBuffer: 1 << 28,
        timeout: 600_000,
      });
      const milliseconds = performance.now() - start;
      // `check` exits with 1 when it finds a mistake.
      if (status !== 0 && !(status === 1 && args.includes("check")))
        throw new Error(`${args.join(" ")} failed: ${stderr}`);
      return { milliseconds, megabytes: Number(/maxRSS (\d+)/.exec(stderr)?.[1]) / 1024, stdout };
    }),
  );
  return commands.map((_, index) => ({
    milliseconds: median(rounds.map((round) => round[index].milliseconds)),
    megabytes: median(rounds.map((round) => round[index].megabytes)),
    stdout: rounds[0][index].stdout,
  }));
}
