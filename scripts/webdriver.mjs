// Starts Firefox or WebKitGTK, and gives the few WebDriver commands that both answer. Playwright drives only its own builds of them.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { connect, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";

/** The first truthy answer of `attempt`, which may throw until then. */
export async function eventually(attempt, what) {
  let failure;
  for (const end = Date.now() + 60_000; Date.now() < end; await sleep(250)) {
    try {
      const answer = await attempt();
      if (answer) return answer;
    } catch (error) {
      failure = error;
    }
  }
  throw new Error(`Gave up waiting for ${what}`, { cause: failure });
}

/** Marionette sends each message as its length in bytes, a colon and JSON. A reply is [1, id, error, result]. */
function marionette(socket) {
  const waiting = [];
  let unread = Buffer.alloc(0);
  socket.on("data", (chunk) => {
    unread = Buffer.concat([unread, chunk]);
    for (let colon = unread.indexOf(":"); colon > 0; colon = unread.indexOf(":")) {
      const end = colon + 1 + Number(unread.subarray(0, colon));
      if (unread.length < end) return;
      const message = JSON.parse(unread.subarray(colon + 1, end));
      unread = unread.subarray(end);
      if (Array.isArray(message)) waiting[message[1]](message.slice(2));
    }
  });
  return async (command, parameters = {}) => {
    const text = JSON.stringify([0, waiting.length, `WebDriver:${command}`, parameters]);
    const reply = new Promise((resolve) => waiting.push(resolve));
    socket.write(`${Buffer.byteLength(text)}:${text}`);
    const [error, result] = await reply;
    if (error) throw new Error(error.message);
    return result && "value" in result ? result.value : result;
  };
}

async function stopped(child) {
  if (child.kill()) await once(child, "exit");
}

export async function withFirefox(work) {
  const profile = mkdtempSync(join(tmpdir(), "sonocline-firefox-"));
  writeFileSync(join(profile, "user.js"), 'user_pref("marionette.port", 0);');
  const child = spawn("firefox-esr", ["--headless", "--marionette", "--profile", profile], { stdio: "ignore" });
  try {
    const port = await eventually(() => Number(readFileSync(join(profile, "MarionetteActivePort"))), "Firefox");
    const send = marionette(connect(port, "127.0.0.1"));
    const { capabilities } = await send("NewSession");
    await work({
      version: capabilities.browserVersion,
      resize: (width, height) => send("SetWindowRect", { width, height }),
      visit: (url) => send("Navigate", { url }),
      execute: (script, args) => send("ExecuteScript", { script, args, sandbox: null }),
      perform: (actions) => send("PerformActions", { actions }),
      screenshot: () => send("TakeScreenshot", { full: false }),
    });
  } finally {
    await stopped(child);
    rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
  }
}

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** It needs a display. */
export async function withWebKit(work) {
  const port = await freePort();
  const child = spawn("WebKitWebDriver", [`--port=${port}`, "--host=127.0.0.1"], { stdio: "ignore" });
  const send = async (path, body, method = body ? "POST" : "GET") => {
    const response = await fetch(`http://127.0.0.1:${port}/${path}`, { method, body: JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${value.error}: ${value.message}`);
    return value;
  };
  try {
    await eventually(() => send("status"), "WebKitWebDriver");
    const { sessionId, capabilities } = await send("session", { capabilities: {} });
    const session = `session/${sessionId}`;
    await work({
      version: capabilities.browserVersion,
      resize: (width, height) => send(`${session}/window/rect`, { width, height }),
      visit: (url) => send(`${session}/url`, { url }),
      execute: (script, args) => send(`${session}/execute/sync`, { script, args }),
      perform: (actions) => send(`${session}/actions`, { actions }),
      screenshot: () => send(`${session}/screenshot`),
    }).finally(() => send(session, undefined, "DELETE"));
  } finally {
    await stopped(child);
  }
}
