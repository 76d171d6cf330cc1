import type { ReactNode } from "react";
import { csrfToken } from "../api/client";

/** The frame of the pages that someone sees before they are signed in. */
export function SignedOutFrame({ title, children }: { title: string; children: ReactNode }) {
  return (
    <main className="gate card padded stack">
      <title>{`${title} · Treewright`}</title>
      <h1 className="brand">
        <img src="/icon.svg" alt="" /> Treewright
      </h1>
      {children}
    </main>
  );
}

/** Leaves for the OpenID Connect provider, and comes back to this page. */
export function ProviderButton({ connect, children }: { connect?: boolean; children: ReactNode }) {
  const here = location.pathname + location.search.replace(/^\?link=\w+$/, "");
  return (
    <form method="post" action="/accounts/oidc/sso/login/" className={connect ? "row" : "stack"}>
      <input type="hidden" name="csrfmiddlewaretoken" value={csrfToken()} />
      <input type="hidden" name="process" value={connect ? "connect" : "login"} />
      <input type="hidden" name="next" value={here} />
      <button>{children}</button>
    </form>
  );
}
