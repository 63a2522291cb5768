import { expose } from "comlink";
import { SolverService } from "./solver-service.ts";

expose(new SolverService());
