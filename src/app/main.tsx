import "./app.css";
import { StrictMode } from "react";
import { createRoot } from "react-dom/client";
import { App } from "./App.tsx";
import { followScenario } from "./store/field.ts";
import { workOffline } from "./store/offline.ts";
import { resumeWork } from "./store/persistence.ts";

resumeWork();
followScenario();
if (import.meta.env.PROD) workOffline();
createRoot(document.getElementById("root") as HTMLElement).render(
  <StrictMode>
    <App />
  </StrictMode>,
);
