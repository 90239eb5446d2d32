// Python, in workers. One is usually enough. A second starts only if a job has to wait for long,
// so that the expansion goes on following the source while a program runs.

const MOST_WORKERS = 2;
const PATIENCE = 400; // milliseconds

export class Python {
  // While no worker is ready, `onLoading` hears the percentage fetched, and then null.
  // `onFailure` hears why none can start.
  constructor({ onLoading, onFailure }) {
    Object.assign(this, { onLoading, onFailure, workers: new Set(), waiting: [], hasStarted: false });
    this.addWorker();
  }

  // Calls a method of `Job` in service.py. The promise gives its answer, or else `{ stopped }` or
  // `{ crash }`, and has a method `stop`.
  ask(request, onOutput) {
    const job = { request: JSON.stringify(request), onOutput };
    const promise = new Promise((resolve) => (job.finish = resolve));
    this.waiting.push(job);
    this.share();
    setTimeout(() => this.waiting.includes(job) && this.addWorker(), PATIENCE);
    return Object.assign(promise, { stop: () => this.stop(job) });
  }

  // Without headers that a static host may not send, a worker can be ended but not interrupted.
  stop(job) {
    this.waiting = this.waiting.filter((each) => each !== job);
    const worker = [...this.workers].find((each) => each.job === job);
    if (worker) this.replace(worker);
    job.finish({ stopped: true, failed: true, problems: [] });
  }

  share() {
    for (const worker of this.workers) {
      if (!worker.isReady || worker.job || !this.waiting.length) continue;
      worker.job = this.waiting.shift();
      worker.postMessage(worker.job.request);
    }
  }

  addWorker() {
    if (this.workers.size >= MOST_WORKERS || [...this.workers].some((each) => !each.isReady)) return;
    const worker = new Worker("worker.js", { type: "module" });
    worker.addEventListener("message", ({ data }) => this.workers.has(worker) && this.hear(worker, data));
    worker.addEventListener("error", ({ message }) => this.hear(worker, { crash: message ?? "worker.js did not load" }));
    this.workers.add(worker);
  }

  replace(worker) {
    worker.terminate();
    this.workers.delete(worker);
    if (!this.workers.size || this.waiting.length) this.addWorker();
  }

  hear(worker, { percent, ready, output, answer, crash }) {
    const { job } = worker;
    if (output !== undefined) {
      job.onOutput(output);
    } else if (percent !== undefined) {
      if (!this.hasStarted) this.onLoading(percent);
    } else if (ready) {
      worker.isReady = this.hasStarted = true;
      this.onLoading(null);
    } else if (answer !== undefined) {
      worker.job = null;
      job.finish(JSON.parse(answer));
    } else if (worker.isReady) {
      this.replace(worker);
      job?.finish({ crash, failed: true, problems: [] });
    } else {
      worker.terminate();
      this.workers.delete(worker);
      if (!this.workers.size) this.onFailure(crash);
    }
    this.share();
  }
}
