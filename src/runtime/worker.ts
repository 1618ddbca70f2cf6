// The Web Worker. Excel restarts an add-in whose page is busy for five seconds, so all work happens here.
import { NetflowError, messageOf } from "../common/errors";
import { Engine } from "./engine";
import type { Reply, Request } from "./messages";

const engine = new Engine();

function answer({ name, args }: Request): Reply {
  try {
    return { rows: engine.call(name, args) };
  } catch (error) {
    return { code: error instanceof NetflowError ? error.code : "#N/A", message: messageOf(error) };
  }
}

self.onmessage = ({ data }: MessageEvent<Request>): void => {
  self.postMessage(answer(data));
};
