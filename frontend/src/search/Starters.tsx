import { Link } from "react-router";
import { type Question, searchAddress, useProject } from "./question";

const STARTERS = [
  { title: "Words in a row, with * for any letters", query: "of the *s" },
  {
    title: "Verbs with an object but no subject",
    query: "pattern { V [upos=VERB]; V -[obj]-> O }\nwithout { V -[1=nsubj]-> S }",
  },
  {
    title: "The order of subject, verb and object",
    query: "pattern { V -[nsubj]-> S; V -[obj]-> O }",
    view: "table",
    rows: "S#V#O",
  },
  {
    title: "Labels by the tag of the dependent",
    query: "pattern { e: H -[!enhanced]-> D }",
    view: "table",
    rows: "e.label",
    columns: "D.upos",
  },
  {
    title: "Subjects that disagree in number",
    query: "pattern { V -[1=nsubj]-> S;\n  V.Number <> S.Number }",
  },
  { title: "Sentences with crossing arcs", query: "global { is_not_projective }", view: "trees" },
  {
    title: "A phrase somewhere inside another",
    query: "pattern { A [cat=NP]; B [cat=PP]; A ->> B }",
  },
  { title: "XPath, as in GrETEL", query: '//node[@rel="obj" and node[@rel="amod"]]' },
  {
    title: "A rule that adds the preposition to obl",
    query: "pattern { e: V -[1=obl]-> N; N -[case]-> P }\ncommands { e.2 = P.lemma }",
    view: "rewrite",
  },
];

/** What the page shows before anything is asked. */
export function Starters({ question }: { question: Question }) {
  const { id, rights } = useProject();
  const offered = STARTERS.filter(({ view }) => view !== "rewrite" || rights.includes("annotate"));
  return (
    <section className="stack tight" aria-labelledby="starters">
      <h2 id="starters" className="eyebrow">
        Queries to start from
      </h2>
      <div className="cards starters">
        {offered.map(({ title, ...fields }) => (
          <Link
            key={title}
            className="card padded"
            to={searchAddress(id, { ...question, ...fields })}
          >
            <h3>{title}</h3>
            <pre>{fields.query}</pre>
          </Link>
        ))}
      </div>
    </section>
  );
}
