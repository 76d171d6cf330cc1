import { useQuery } from "@tanstack/react-query";
import { Link, Outlet, ScrollRestoration } from "react-router";
import { sessionQuery } from "../api/queries";
import { fromParts } from "../parts";
import { Empty, Loaded } from "../ui/feedback";
import { PageFrame } from "../ui/PageFrame";
import { SignInPage } from "./SignInPage";

export function App() {
  const session = useQuery(sessionQuery);
  return (
    <Loaded query={session}>
      {(found) =>
        found.account ? (
          <>
            <Outlet />
            {fromParts("everywhere").map((Part, place) => (
              <Part key={place} user={found.account!.id} />
            ))}
            <ScrollRestoration />
          </>
        ) : (
          <SignInPage session={found} />
        )
      }
    </Loaded>
  );
}

export function NotFound() {
  return (
    <PageFrame crumbs={[{ name: "Not found" }]}>
      <Empty
        title="There is no such page"
        actions={
          <Link className="button" to="/">
            Go to your projects
          </Link>
        }
      />
    </PageFrame>
  );
}

export function Crash() {
  return (
    <main className="page">
      <Empty
        title="This page has run into an error"
        actions={<button onClick={() => location.reload()}>Reload</button>}
      >
        Your steps are kept. The browser's console has the details.
      </Empty>
    </main>
  );
}
