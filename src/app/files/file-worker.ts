import type { FileService } from "../../../workers/file-service.ts";
import { SupervisedWorker } from "../../../workers/supervised-worker.ts";
import { supervise } from "../store/pool.ts";

export const fileWorker = new SupervisedWorker<FileService>((onCrash) =>
  supervise(new Worker(new URL("../../../workers/file-entry.ts", import.meta.url), { type: "module" }), onCrash),
);
