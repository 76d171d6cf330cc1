import { useQuery } from "@tanstack/react-query";
import { ScanText } from "lucide-react";
import { useState } from "react";
import { Link } from "react-router";
import { api, byId, call, type Schema } from "../api/client";
import { Dialog } from "../ui/Dialog";
import { Scan } from "./Scan";

/** On the annotation page: the page that a sentence was read from. */
export function SentencePlace({ workspace: { id } }: { workspace: Schema["Workspace"] }) {
  const [open, setOpen] = useState(false);
  const place = useQuery({
    queryKey: ["place", id],
    queryFn: () => call(api.GET("/api/v1/sentences/{id}/place/", byId(id))),
    staleTime: Infinity,
  }).data?.place;
  if (!place) return null;
  return (
    <>
      <button className="small ask-precedents" onClick={() => setOpen(true)}>
        <ScanText /> Show page <bdi>{place.page_name}</bdi>
      </button>
      {open && (
        <Dialog
          title={`${place.name}, page ${place.page_name}`}
          wide
          onClose={() => setOpen(false)}
        >
          <Scan text={place.text} page={place.page} position={place.position}>
            <Link to={`/texts/${place.text}?at=${place.position}`}>Open the text here</Link>
          </Scan>
        </Dialog>
      )}
    </>
  );
}
