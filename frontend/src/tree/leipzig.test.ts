import { expect, test } from "vitest";
import type { Tree } from "./layout";
import { asHtml, asLatex, asText, exampleOf } from "./leipzig";

/** Each word is `form/MISC`; one that ends in `+` has no blank after it. */
function sentence(...tokens: string[]): Tree {
  let at = 0;
  const words = tokens.map((token) => {
    const [form = "", misc = "_"] = token.replace(/\+$/, "").split("/");
    const [start, end] = [at, at + form.length];
    at = end + Number(!token.endsWith("+"));
    const blank = { lemma: "_", upos: "_", xpos: "_", feats: "_", deprel: "_", deps: "_" };
    return { ...blank, head: null, form, misc, start, end };
  });
  const comments = ["sent_id = a_1", "text_en = 50% <b> & more"];
  return {
    text: "",
    direction: "ltr",
    comments,
    words,
    multiword_tokens: [],
    empty_nodes: [],
    faults: [],
  };
}

const example = exampleOf(
  sentence(
    "i=/Gloss=DEF.M=",
    "kam/Gloss=camel",
    "-a/Gloss=-PL+",
    ",",
    "ini/Gloss=said|MSeg=i-ni|MGloss=3SG-say\\PFV",
    "Sharg/Gloss=go to Sharg",
    "ee",
  ),
  "name",
);

test("morphs are joined into words, each over its gloss", () => {
  expect(asText(example).split("\n")).toEqual([
    "i=kam-a,\ti-ni\tSharg\tee",
    "DEF.M=camel-PL\t3SG-say\\PFV\tgo.to.Sharg\t",
    "‘50% <b> & more’ (a_1)",
  ]);
});

test("labels are in small capitals, and text stays text", () => {
  expect(asLatex(example).split("\n").slice(3, 5)).toEqual([
    "     \\textsc{def}.\\textsc{m}=camel-\\textsc{pl} " +
      "3\\textsc{sg}-say\\textbackslash{}\\textsc{pfv} go.to.Sharg {} \\\\",
    "\\glt `50\\% \\textless{}b\\textgreater{} \\symbol{38} more' (a\\_1)",
  ]);
  expect(asHtml(example, "ltr")).toContain("50% &#60;b&#62; &#38; more");
});
