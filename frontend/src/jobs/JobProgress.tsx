import { useQuery } from "@tanstack/react-query";
import { Download } from "lucide-react";
import { api, ApiError, byId, call, type Schema } from "../api/client";
import { queryClient, useAction } from "../api/queries";
import { Bar } from "../ui/feedback";

type Job = Schema["Job"];

export const unfinished = (job: Job) => job.state === "queued" || job.state === "running";
export const downloadAddress = (job: Job) => `/api/v1/jobs/${job.id}/file/`;

/** A running job loads and reads before it can tell how far it has come. */
export const howFar = ({ state, progress }: Pick<Job, "state" | "progress">) =>
  state === "queued" ? "Waiting" : progress < 0.01 ? "Starting" : `${Math.round(progress * 100)}%`;

/** A job, followed until it ends. */
export function useJob(started: Job): Job {
  return useQuery({
    queryKey: ["job", started.id],
    async queryFn() {
      const job = await call(api.GET("/api/v1/jobs/{id}/", byId(started.id)));
      if (!unfinished(job))
        void queryClient.invalidateQueries({ predicate: ({ queryKey }) => queryKey[0] !== "job" });
      return job;
    },
    initialData: started,
    refetchInterval: ({ state }) => state.data && unfinished(state.data) && 400,
  }).data;
}

export function JobProgress({ job }: { job: Job }) {
  const cancel = useAction(() => call(api.POST("/api/v1/jobs/{id}/cancel/", byId(job.id))));
  return (
    <div className="job-progress">
      <span className="title">{job.title}</span>
      <Bar share={job.progress} label={job.title} />
      <span className="muted figure">{howFar(job)}</span>
      {cancel.error instanceof ApiError && cancel.error.status === 400 ? (
        <span className="muted small-text" role="alert" title={cancel.error.message}>
          Too late to cancel
        </span>
      ) : (
        <button className="quiet small" disabled={cancel.isPending} onClick={() => cancel.mutate()}>
          Cancel
        </button>
      )}
    </div>
  );
}

/** The file that a job has made. */
export function JobFile({ job }: { job: Job }) {
  return (
    <a className="button primary job-file" href={downloadAddress(job)} download>
      <Download /> <span>Download {job.file_name}</span>
    </a>
  );
}
