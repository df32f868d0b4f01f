import { availableParallelism } from "node:os";
import { setImmediate } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import { parentPort, Worker, workerData } from "node:worker_threads";
import { parseAssignment } from "../assignment/parse.js";
import { Batch, type Call, type Overrides, type Row } from "./batch.js";
import { readUnicodeFile } from "./files.js";
import { Progress } from "./progress.js";

/** A thread has to load and warm up, which fewer students than this do not repay. */
const STUDENTS_PER_THREAD = 1500;
/** Each has a heap of its own, so more would cost much memory. */
const MOST_THREADS = 3;
const CHUNK = 20;

interface Task {
  readonly call: Call;
  readonly overrides: Overrides;
  readonly students: readonly string[];
  /** Shared: the first student whom no thread has taken yet. */
  readonly next: Int32Array;
}

interface Chunk {
  readonly first: number;
  readonly rows: readonly Row[];
}

async function* chunksOf(batch: Batch, { next, overrides, students }: Task): AsyncGenerator<Chunk> {
  for (let first = Atomics.add(next, 0, CHUNK); first < students.length; first = Atomics.add(next, 0, CHUNK)) {
    const rows: Row[] = [];
    for (let index = first; index < Math.min(first + CHUNK, students.length); index++)
      rows.push(await batch.grade(index, overrides));
    yield { first, rows };
  }
}

/** In the class's order. Students are graded apart from each other, so who grades whom changes no byte. */
export async function gradeAll(batch: Batch, overrides: Overrides, wanted?: number): Promise<Row[]> {
  const { call, students } = batch;
  const task: Task = { call, overrides, students, next: new Int32Array(new SharedArrayBuffer(4)) };
  const threads =
    wanted ?? Math.min(availableParallelism(), MOST_THREADS, Math.floor(students.length / STUDENTS_PER_THREAD));
  // Left alone, V8 lets the heap grow to four times what is live.
  if (students.length >= STUDENTS_PER_THREAD) setFlagsFromString("--heap-growing-percent=40");
  const progress = new Progress(students.length);
  const all = new Array<Row>(students.length);
  const collect = ({ first, rows }: Chunk): void => {
    for (const [offset, row] of rows.entries()) {
      all[first + offset] = row;
      progress.advance();
    }
  };
  const workers = Array.from(
    { length: threads - 1 },
    () => new Worker(process.argv[1], { workerData: task, resourceLimits: { maxYoungGenerationSizeMb: 16 } }),
  );
  const ends = workers.map(
    (worker) => new Promise((ended) => worker.on("message", collect).on("error", ended).on("exit", ended)),
  );
  try {
    for await (const chunk of chunksOf(batch, task)) {
      // A message may be a slice of its student's whole file, and would keep that in memory; a copy is not.
      collect(structuredClone(chunk));
      if (workers.length > 0) await setImmediate();
    }
    await Promise.all(ends);
  } finally {
    for (const worker of workers) void worker.terminate();
  }
  // What a failed worker left is done here, where an error is reported in the usual way.
  for (const index of students.keys())
    if (!all[index]) collect({ first: index, rows: [await batch.grade(index, overrides)] });
  return all;
}

/** A worker's whole life. It finds the class for itself, as files that are not read yet cannot be passed to it. */
export async function assist(): Promise<void> {
  const task: Task = workerData;
  const { assignmentPath } = task.call;
  const batch = new Batch(parseAssignment(readUnicodeFile(assignmentPath), assignmentPath), task.call);
  if (batch.students.join("\0") !== task.students.join("\0")) return;
  for await (const chunk of chunksOf(batch, task)) parentPort?.postMessage(chunk);
}
