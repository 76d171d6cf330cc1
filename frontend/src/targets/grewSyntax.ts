import type { StreamParser } from "@codemirror/language";

const KEYWORDS = new Set(
  `rule package strat include import from pattern with without global commands
   Seq Alt Pick Try Iter Onf If Empty add_edge del_edge add_node del_node del_feat
   shift shift_in shift_out append_feats prepend_feats unorder insert`.split(/\s+/),
);

/** Enough of Grew's language to colour it. */
export const grew: StreamParser<unknown> = {
  token(stream) {
    if (stream.match(/^%.*/)) return "comment";
    if (stream.match(/^(re)?"([^"\\]|\\.)*"?/)) return "string";
    if (stream.match(/^#(BEGIN|END)/)) return "keyword";
    if (stream.match(/^[\p{L}\p{N}_]+/u)) return KEYWORDS.has(stream.current()) ? "keyword" : null;
    stream.next();
    return null;
  },
};
