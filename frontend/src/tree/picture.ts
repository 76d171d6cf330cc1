/** A drawn tree as a file that stands alone: black on white, without the page's marks. */

const STYLE = `
  text { font-family: "Inter Variable", Inter, Helvetica, Arial, sans-serif; font-weight: 500; }
  text, .tip { fill: #1a1d23; }
  rect { fill: #fff; }
  .halo { fill: none; stroke: #fff; stroke-width: 4; }
  .line, .token path { fill: none; stroke: #4a515c; stroke-width: 1.2; }
  .enhanced .line { stroke-dasharray: 4 3; }
  .arc text, .phrase text { font-size: 11.5px; }
  .phrase rect { stroke: #4a515c; }
  .phrase text { font-weight: 600; }
  .word rect { fill: none; }
  .form { font-size: 17px; }
  .empty-node .form { font-style: italic; }
  .tag, .edge-label text { font-size: 11px; fill: #4a515c; }
  .note { font-size: 11px; fill: #4a515c; }
  .note.lemma, .note.misc { font-style: italic; }
  .id { font-size: 9.5px; }
  .token text { font-size: 13px; }`;
const SVG = "http://www.w3.org/2000/svg";
// Browsers refuse a canvas much larger than this.
const LONGEST_SIDE = 16000;
const MOST_PIXELS = 2 ** 26;

const asAddress = (blob: Blob) =>
  new Promise<string>((resolve) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result as string);
    reader.readAsDataURL(blob);
  });

/** The faces that the page has loaded, since labels were measured in them. */
async function fontFaces(): Promise<string> {
  const loaded = [...document.fonts].filter((face) => face.status === "loaded");
  const rules = [...document.styleSheets]
    .flatMap((sheet) => [...sheet.cssRules])
    .filter((rule) => rule instanceof CSSFontFaceRule)
    .filter(({ style }) =>
      loaded.some((face) => face.unicodeRange === style.getPropertyValue("unicode-range")),
    );
  const faces = rules.map(async ({ cssText, parentStyleSheet }) => {
    const address = /url\("(.*?)"\)/.exec(cssText)?.[1] ?? "";
    const font = await fetch(new URL(address, parentStyleSheet?.href ?? location.href));
    return cssText.replace(address, await asAddress(await font.blob()));
  });
  // Offline, the picture falls back on a system font.
  return (await Promise.all(faces).catch(() => [])).join("\n");
}

export async function asSvg(drawn: SVGSVGElement): Promise<Blob> {
  const { width, height } = drawn.viewBox.baseVal;
  const svg = drawn.cloneNode(true) as SVGSVGElement;
  for (const passing of svg.querySelectorAll(".preview, .root-target, .drag-line"))
    passing.remove();
  const paper = document.createElementNS(SVG, "rect");
  for (const element of [svg, paper]) {
    element.setAttribute("width", String(width));
    element.setAttribute("height", String(height));
  }
  paper.setAttribute("y", String(drawn.viewBox.baseVal.y));
  svg.setAttribute("text-anchor", "middle");
  const style = document.createElementNS(SVG, "style");
  style.textContent = STYLE + (await fontFaces());
  svg.prepend(style, paper);
  return new Blob([new XMLSerializer().serializeToString(svg)], { type: "image/svg+xml" });
}

export async function asPng(drawn: SVGSVGElement): Promise<Blob> {
  const { width, height } = drawn.viewBox.baseVal;
  const image = new Image();
  image.src = await asAddress(await asSvg(drawn));
  await image.decode();
  const scale = Math.min(
    3,
    LONGEST_SIDE / Math.max(width, height),
    Math.sqrt(MOST_PIXELS / (width * height)),
  );
  const canvas = new OffscreenCanvas(Math.floor(width * scale), Math.floor(height * scale));
  canvas.getContext("2d")!.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob();
}

export function save(file: Blob, name: string): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(file);
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
