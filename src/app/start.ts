/** The page's entry. It is small, so that a worker can load its solver while the rest of the page is being parsed. */
import { pool } from "./store/pool.ts";

pool.warmUp();
void import("./main.tsx");
