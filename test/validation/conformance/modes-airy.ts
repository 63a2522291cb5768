export * from "./modes.ts";
