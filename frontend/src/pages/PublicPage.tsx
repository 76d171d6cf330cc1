import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { Download } from "lucide-react";
import { Link } from "react-router";
import { api, byId, byIdWith, call } from "../api/client";
import { SentenceTree } from "../tree/SentenceTree";
import { Empty, Loaded } from "../ui/feedback";
import { useFilters, useId } from "../ui/hooks";
import { Paged } from "../ui/Paged";
import { Heading } from "../ui/Shell";
import { number } from "../ui/words";

/** A project's gold, for anyone. */
export function PublicPage() {
  const id = useId();
  const filters = useFilters();
  const query = useQuery({
    queryKey: ["public", id],
    queryFn: () => call(api.GET("/api/v1/public/projects/{id}/", byId(id))),
  });
  return (
    <>
      <title>{`${query.data?.name ?? "Gold"} · Treewright`}</title>
      <header className="topbar">
        <nav aria-label="Where you are">
          <Link to="/" className="brand">
            <img src="/icon.svg" alt="" /> Treewright
          </Link>
        </nav>
      </header>
      <main className="page">
        <Loaded query={query}>
          {({ name, description, treebanks }) => {
            const shown =
              treebanks.find((one) => one.id === Number(filters.get("treebank"))) ?? treebanks[0];
            const download = shown && (
              <a className="button" href={`/api/v1/public/treebanks/${shown.id}/file/`}>
                <Download /> CoNLL-U
              </a>
            );
            return (
              <>
                <Heading title={name} actions={download}>
                  {description}
                </Heading>
                <div className="row wrap">
                  <div className="chips grow" role="group" aria-label="Treebank">
                    {treebanks.map((one) => (
                      <button
                        key={one.id}
                        aria-pressed={one === shown}
                        onClick={() => filters.set("treebank", one.id)}
                      >
                        <bdi>{one.name}</bdi>{" "}
                        <span className="figure">{number(one.sentences)}</span>
                      </button>
                    ))}
                  </div>
                  <input
                    type="search"
                    dir="auto"
                    aria-label="Find text"
                    placeholder="Find text"
                    defaultValue={filters.get("text")}
                    onChange={({ target }) => filters.set("text", target.value)}
                  />
                </div>
                {shown ? <Trees treebank={shown.id} /> : <Empty title="No treebanks yet" />}
              </>
            );
          }}
        </Loaded>
      </main>
    </>
  );
}

function Trees({ treebank }: { treebank: number }) {
  const { page, setPage, get } = useFilters();
  const wanted = { page, page_size: 10, text: get("text") };
  const sentences = useQuery({
    queryKey: ["public sentences", treebank, wanted],
    queryFn: () =>
      call(api.GET("/api/v1/public/treebanks/{id}/sentences/", byIdWith(treebank, wanted))),
    placeholderData: keepPreviousData,
  });
  return (
    <Paged query={sentences} onPage={setPage} empty={<Empty title="No gold sentence matches" />}>
      {(found) => (
        <>
          {found.results.map(({ id, name, tree }) => (
            <section key={id} className="card padded stack tight">
              <p className="muted small-text">{name}</p>
              <p className="sentence-text" dir="auto">
                {tree.text}
              </p>
              <SentenceTree tree={tree} name={name} zoom={0.85} />
            </section>
          ))}
        </>
      )}
    </Paged>
  );
}
