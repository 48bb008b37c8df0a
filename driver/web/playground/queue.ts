// Jobs wait here for the one worker. A job whose signal is aborted is dropped; if it is already
// running and does not end soon, the worker is replaced, which is the only way to stop it.

import { CRASHED, type Job, type Outcome } from "./worker/jobs";

const GRACE_MS = 40;
const TIME_LIMIT_S = 20;

interface Entry {
  job: Job;
  signal: AbortSignal;
  resolve: (outcome: Outcome) => void;
}

export class JobQueue {
  private waiting: Entry[] = [];
  private running?: Entry;
  private worker: Worker;
  private timer = 0;

  constructor(
    private script: string,
    private core: WebAssembly.Module,
  ) {
    this.worker = this.startWorker();
  }

  /** Rejects with the signal's reason once that is aborted. */
  run(job: Job, signal: AbortSignal): Promise<Outcome> {
    return new Promise((resolve, reject) => {
      signal.throwIfAborted();
      const entry = { job, signal, resolve };
      signal.addEventListener("abort", () => {
        reject(signal.reason);
        if (this.running === entry) this.stopAfter(GRACE_MS, "");
      });
      this.waiting.push(entry);
      this.startNext();
    });
  }

  private startWorker(): Worker {
    const worker = new Worker(this.script);
    worker.onmessage = ({ data }: MessageEvent<Outcome>) => this.finish(data);
    worker.onerror = (event) => this.stopAfter(0, `the worker failed: ${event.message}`);
    worker.postMessage(this.core);
    return worker;
  }

  private startNext(): void {
    if (this.running) return;
    this.waiting = this.waiting.filter(({ signal }) => !signal.aborted);
    this.running = this.waiting.shift();
    if (!this.running) return;
    this.worker.postMessage(this.running.job);
    this.stopAfter(TIME_LIMIT_S * 1000, `stopped after ${TIME_LIMIT_S} seconds`);
  }

  private stopAfter(delay: number, err: string): void {
    if (!this.running) return;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      this.worker.onmessage = null;
      this.worker.terminate();
      this.worker = this.startWorker();
      this.finish({ status: CRASHED, out: "", err });
    }, delay);
  }

  private finish(outcome: Outcome): void {
    clearTimeout(this.timer);
    this.running?.resolve(outcome);
    this.running = undefined;
    this.startNext();
  }
}
