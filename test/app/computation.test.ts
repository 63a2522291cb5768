import { expect, test } from "vitest";
import { Computation } from "../../src/app/store/computation.ts";

const tick = () => new Promise((resolve) => setTimeout(resolve));

/** A task that ends only when told to, cancelled or not. */
function manual(key, { rough = false, seconds = 0 } = {}) {
  const task = { key, rough, started: 0 };
  task.run = (progress) => {
    progress.approve({ seconds });
    task.started++;
    return new Promise((resolve) => {
      task.finish = () => resolve(key) ?? tick();
    });
  };
  return task;
}

test("the newest edit wins, and what it overtook is never shown", async () => {
  const computation = new Computation();
  const [a, b, c] = ["a", "b", "c"].map((key) => manual(key));
  for (const task of [a, b, c]) computation.submit(task);
  await a.finish();
  expect(computation.store.getState().value).toBeUndefined();
  await c.finish();
  expect(b.started).toBe(0);
  expect(computation.store.getState()).toMatchObject({ value: "c", stale: false, status: { phase: "done" } });
});

test("in a drag an overtaken preview is shown, marked stale", async () => {
  const computation = new Computation();
  const [a, b] = ["a", "b"].map((key) => manual(key, { rough: true }));
  computation.submit(a);
  computation.submit(b);
  await a.finish();
  expect(computation.store.getState()).toMatchObject({ value: "a", stale: true, rough: true });
  expect(b.started).toBe(1);
});

test("a drag that changes nothing recomputes nothing", async () => {
  const computation = new Computation();
  const tasks = [manual("a"), manual("a", { rough: true }), manual("a")];
  computation.submit(tasks[0]);
  await tasks[0].finish();
  computation.submit(tasks[1]);
  computation.submit(tasks[2]);
  expect(tasks.map(({ started }) => started)).toEqual([1, 0, 0]);
});

test("consent to a long run holds for that run only", async () => {
  const computation = new Computation();
  const [a, b] = ["a", "b"].map((key) => manual(key, { seconds: 60 }));
  computation.submit(a);
  await tick();
  expect(computation.store.getState().status).toEqual({ phase: "asking", seconds: 60 });
  computation.proceed();
  await a.finish();
  computation.submit(b);
  await tick();
  expect(computation.store.getState()).toMatchObject({ value: "a", stale: true, status: { phase: "asking" } });
});
