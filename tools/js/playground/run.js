// One run of the solver, in a worker of its own.
"use strict";

// How long Stop waits for one more update, in milliseconds.
const STOP_PATIENCE = 1000;

class Run {
  /**
   * The listener has `progress({report, solution})`, `warning({message})` and `end(outcome, message)`,
   * where the outcome is "report", "error" or "stopped".
   */
  constructor(workerUrl, job, listener) {
    Object.assign(this, { listener, worker: new Worker(workerUrl), deadline: null });
    this.worker.onmessage = ({ data }) => this.receive(data);
    this.worker.onerror = ({ message = "the browser did not start the worker" }) => this.end("error", { message });
    this.worker.postMessage(job);
  }

  receive(message) {
    if (message.kind === "warning") return this.listener.warning(message);
    if (message.kind !== "progress") return this.end(message.kind, message);
    this.listener.progress(message);
    if (this.deadline != null) this.end("stopped");
  }

  /** A busy worker reads no message, and a page from a file may share no memory, so it is ended. */
  stop() {
    this.deadline ??= setTimeout(() => this.end("stopped"), STOP_PATIENCE);
  }

  end(outcome, message) {
    this.abandon();
    this.listener.end(outcome, message);
  }

  abandon() {
    clearTimeout(this.deadline);
    this.worker.onmessage = this.worker.onerror = null;
    this.worker.terminate();
  }
}
