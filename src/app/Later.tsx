import { type ReactNode, Suspense } from "react";
import { Guard } from "./Guard.tsx";
import { useFirstFieldShown } from "./store/field.ts";

/** Loads behind the first field. */
export function Later({ children }: { children: ReactNode }): ReactNode {
  return (
    useFirstFieldShown() && (
      <Guard>
        <Suspense>{children}</Suspense>
      </Guard>
    )
  );
}
