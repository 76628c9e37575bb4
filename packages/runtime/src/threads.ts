// A worker thread that is terminated cannot save. So its counters live in shared memory, and the main thread
// writes its file for it.
import {
  BroadcastChannel,
  getEnvironmentData,
  isMainThread,
  receiveMessageOnPort,
  setEnvironmentData,
} from "node:worker_threads";
import { type Entry, REGISTRY } from "@outedge/data";

/** What a worker tells the main thread: a new entry, the file that it now saves to, or that it has ended. */
export interface Bulletin {
  thread: number;
  file?: string;
  entry?: Entry;
  ended?: boolean;
}

export interface WorkerCounts {
  file: string;
  entries: Entry[];
}

export function isWatchedWorker(): boolean {
  return !isMainThread && getEnvironmentData(REGISTRY) === true;
}

export function post(bulletin: Bulletin): void {
  // An open channel would collect the bulletins of every other worker.
  const channel = new BroadcastChannel(REGISTRY);
  channel.postMessage(bulletin);
  channel.close();
}

/** Returns a function that lists the workers that have not saved their last counts. */
export function watchWorkers(onEntry: () => void): () => WorkerCounts[] {
  const workers = new Map<number, WorkerCounts>();
  const read = ({ thread, file, entry, ended }: Bulletin): void => {
    const worker = workers.get(thread) ?? { file: "", entries: [] };
    if (ended) workers.delete(thread);
    else workers.set(thread, worker);
    worker.file = file ?? worker.file;
    if (entry) worker.entries.push(entry);
  };
  const channel = new BroadcastChannel(REGISTRY);
  channel.onmessage = (event) => {
    read((event as { data: Bulletin }).data);
    onEntry();
  };
  channel.unref();
  setEnvironmentData(REGISTRY, true);
  return () => {
    const receive = (): { message: Bulletin } | undefined => receiveMessageOnPort(channel as never);
    for (let next = receive(); next !== undefined; next = receive()) read(next.message);
    return [...workers.values()];
  };
}
