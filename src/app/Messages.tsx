import { Button, CloseButton } from "@mantine/core";
import type { ReactNode } from "react";
import { dismiss, useMessages } from "./store/messages.ts";

export function Messages(): ReactNode {
  const messages = useMessages();
  return (
    <div className="messages" aria-live="polite">
      {messages.map((message) => (
        <div
          key={message.text}
          className={`message ${message.tone}`}
          role={message.tone === "error" ? "alert" : "status"}
        >
          <span>{message.text}</span>
          {message.action && (
            <Button
              variant="default"
              onClick={() => {
                message.action?.run();
                dismiss(message);
              }}
            >
              {message.action.label}
            </Button>
          )}
          <CloseButton aria-label="Dismiss" onClick={() => dismiss(message)} />
        </div>
      ))}
    </div>
  );
}
