import { Bar } from "../ui/feedback";

/** How far the job has come that builds the index, while a search would have to wait for it. */
export function Indexing({ share, asked }: { share: number; asked: boolean }) {
  return (
    <section className="card padded stack tight indexing" aria-label="The index">
      <div className="row">
        <strong role="status">Building the search index</strong>
        <Bar share={share} label="Building the search index" />
        <span className="muted figure">{Math.floor(share * 100)}%</span>
      </div>
      <p className="muted small-text">
        {asked ? "Your search runs as soon as it is ready." : "You can write your query meanwhile."}{" "}
        The index is then kept for everyone, and follows every edit.
      </p>
    </section>
  );
}
