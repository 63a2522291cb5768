import { Component, type ReactNode } from "react";
import { messageOf } from "../ocean/errors.ts";
import { useWorkbench } from "./store/workbench.ts";

/** Keeps a failure in one part of the page from blanking the rest. The part is tried again at the next edit. */
export class Guard extends Component<{ children: ReactNode }, { failure?: string }> {
  override state: { failure?: string } = {};
  #unsubscribe?: () => void;

  static getDerivedStateFromError(error: unknown): { failure: string } {
    return { failure: messageOf(error) };
  }

  override componentDidMount(): void {
    this.#unsubscribe = useWorkbench.subscribe(() => this.state.failure && this.setState({ failure: undefined }));
  }

  override componentWillUnmount(): void {
    this.#unsubscribe?.();
  }

  override render(): ReactNode {
    if (!this.state.failure) return this.props.children;
    return (
      <p role="alert" className="empty">
        This part of the page could not be shown ({this.state.failure}). Your work is saved: undo the last change, or
        reload.
      </p>
    );
  }
}
