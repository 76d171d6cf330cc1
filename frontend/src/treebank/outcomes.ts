/** How a person's decisions can fare on a new parse. */
export const OUTCOMES = {
  same: { name: "Same", tone: "good" },
  different: { name: "Different", tone: "warn" },
  ambiguous: { name: "Still ambiguous", tone: "" },
  over_constrained: { name: "Over-constrained", tone: "bad" },
  no_parse: { name: "No parse", tone: "bad" },
};
