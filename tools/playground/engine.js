// Runs jobs in a worker, one at a time. A job gives way to a later one of the same name.

const PATIENCE = 1500;

export class Engine {
  waiting = new Map();

  /** @param {(busy: boolean) => void} onBusy */
  constructor(onBusy) {
    this.onBusy = onBusy;
  }

  /** Resolves with the job's result, or with undefined if it was cancelled or gave way. */
  run(name, settings) {
    this.waiting.get(name)?.resolve();
    if (this.running?.name === name && performance.now() - this.running.since > PATIENCE) this.stop();
    return new Promise((resolve, reject) => {
      this.waiting.set(name, { name, settings: structuredClone(settings), resolve, reject });
      this.advance();
    });
  }

  cancel() {
    for (const job of this.waiting.values()) job.resolve();
    this.waiting.clear();
    if (this.running) this.stop();
    this.advance();
  }

  // The library cannot hear of a cancellation while it runs, so the worker goes.
  stop() {
    this.worker?.terminate();
    this.running?.resolve();
    this.worker = this.running = undefined;
  }

  finish({ result = undefined, failure = undefined }) {
    if (failure) this.running?.reject(failure);
    else this.running?.resolve(result);
    this.running = undefined;
    if (failure?.fatal) this.stop();
    this.advance();
  }

  advance() {
    const [job] = this.waiting.values();
    if (job && !this.running) {
      this.waiting.delete(job.name);
      this.running = { ...job, since: performance.now() };
      this.worker ??= new Worker(new URL("worker.js", import.meta.url), { type: "module" });
      this.worker.onmessage = ({ data }) => this.finish(data);
      this.worker.onerror = () => this.finish({ failure: { message: "the generator could not start", fatal: true } });
      this.worker.postMessage({ name: job.name, settings: job.settings });
    }
    this.onBusy(Boolean(this.running));
  }
}
