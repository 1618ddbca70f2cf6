// Hands calls to the worker one at a time, so that a cancelled call can be dropped before it starts.
// Excel on the web has no shared memory through which to stop a running one: we end the worker.
import type { Rows } from "../common/cells";
import { NetflowError, messageOf } from "../common/errors";
import type { Reply, Request } from "./messages";

/** A cancelled call may run this long. If it finishes, the worker lives on, and so does its cache. */
const GRACE_MS = 250;

interface Job {
  readonly request: Request;
  readonly settle: (reply: Reply) => void;
}

export class WorkerQueue {
  private worker?: Worker;
  private running?: Job;
  private readonly waiting = new Set<Job>();

  constructor(private readonly spawn: () => Worker) {}

  call(request: Request, signal: AbortSignal): Promise<Rows> {
    return new Promise((resolve, reject) => {
      const settle = (reply: Reply): void => {
        if ("rows" in reply) resolve(reply.rows);
        else reject(new NetflowError(reply.code, reply.message));
      };
      const job = { request, settle };
      signal.addEventListener("abort", () => {
        this.cancel(job);
      });
      this.waiting.add(job);
      this.startNext();
    });
  }

  private cancel(job: Job): void {
    job.settle({ code: "#N/A", message: "The call was cancelled." });
    this.waiting.delete(job);
    setTimeout(() => {
      if (this.running === job) this.abandon("cancelled");
    }, GRACE_MS);
  }

  private startNext(): void {
    const [job] = this.waiting;
    if (this.running || this.waiting.size === 0) return;
    this.waiting.delete(job);
    this.running = job;
    try {
      this.worker ??= this.start();
      this.worker.postMessage(job.request);
    } catch (error) {
      this.abandon(messageOf(error));
    }
  }

  private start(): Worker {
    const worker = this.spawn();
    worker.onmessage = ({ data }: MessageEvent<Reply>): void => {
      if (worker === this.worker) this.finish(data);
    };
    const fail = (event: Event): void => {
      if (worker === this.worker) this.abandon("message" in event ? String(event.message) : "it could not run");
    };
    worker.onerror = worker.onmessageerror = fail;
    return worker;
  }

  private finish(reply: Reply): void {
    this.running?.settle(reply);
    this.running = undefined;
    this.startNext();
  }

  private abandon(reason: string): void {
    this.worker?.terminate();
    this.worker = undefined;
    this.finish({ code: "#N/A", message: `The solver stopped (${reason}). Recalculate to try again.` });
  }
}
