import { type MessagePort, parentPort } from "node:worker_threads";
import { expose } from "comlink";
import { SolverService } from "../../workers/solver-service.ts";
import { nodeEndpoint } from "./threads.ts";

expose(new SolverService(), nodeEndpoint(parentPort as MessagePort));
