import type { Paragraph, Step } from "./queries";

/** A paragraph as it will be once these steps have reached the server, as far as can be told. */
export function withPending(paragraph: Paragraph, steps: Step[]): Paragraph {
  return steps.reduce((row, step) => ({ ...row, ...effect(row, step) }), paragraph);
}

function effect(row: Paragraph, step: Step): Partial<Paragraph> {
  const at = step.position ?? NaN;
  if (step.kind === "delete_above" && row.position < at) return { deleted: true };
  if (step.kind === "delete_below" && row.position > at) return { deleted: true };
  if (row.position !== at) return {};
  const withText = (text: string) => ({ text, stretches: [{ text, start: 0 }], edited: true });
  switch (step.kind) {
    case "delete":
      return { deleted: true };
    case "restore":
      return { deleted: false, proposal: null };
    case "link":
      return { linked: true, proposal: null };
    case "unlink":
      return { linked: false };
    case "title":
      return { role: "title", proposal: null };
    case "paragraph":
      return { role: "paragraph" };
    case "dismiss":
      return { proposal: null };
    case "accept":
      if (row.proposal === "link") return { linked: true, proposal: null };
      return { deleted: row.deleted || row.proposal !== null };
    case "edit":
      return withText(step.to ?? "");
    case "break":
    case "unbreak":
      return {
        tokens: row.tokens.map((token) =>
          token.start === step.start ? { ...token, opens_sentence: step.kind === "break" } : token,
        ),
      };
    default:
      return {};
  }
}
