import { expose } from "comlink";
import { FileService } from "./file-service.ts";

expose(new FileService());
