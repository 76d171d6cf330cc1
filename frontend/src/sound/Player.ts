import type { Schema } from "../api/client";
import type { Stretch } from "../tree/speech";

// The last moments are timed by the clock, since a frame would be too late for a short word.
const LAST_MS = 40;
const MISSED_MS = 500;
const PAUSE_IN_LOOP_MS = 350;

/** Plays stretches of one recording. */
export class Player {
  readonly element: HTMLMediaElement;
  /** What is being played, and which button or key asked for it. */
  playing: (Stretch & { what: string }) | null = null;
  failure: "unplayable" | "unseekable" | "too short" | null = null;
  private loops = false;
  private resting = false;
  private frame = 0;
  private timer = 0;
  private watchers = new Set<() => void>();

  private static latest?: Player;

  static get hasOpened() {
    return Boolean(Player.latest);
  }

  static get isPlaying() {
    return Boolean(Player.latest?.playing);
  }

  /** The next sentence is mostly in the same recording, which is then not opened again. */
  static for({ address, is_video }: Schema["Medium"]): Player {
    const { latest } = Player;
    if (latest?.address === address && !latest.element.error) return latest;
    return (Player.latest = new Player(address, is_video));
  }

  private constructor(
    readonly address: string,
    isVideo: boolean,
  ) {
    this.element = document.createElement(isVideo ? "video" : "audio");
    Object.assign(this.element, { preload: "metadata", playsInline: true, src: address });
    this.element.addEventListener("error", () => this.stop("unplayable"));
    // A tab in the background gets no frames.
    this.element.addEventListener("timeupdate", this.tick);
    this.element.addEventListener("ended", () => !this.resting && this.finish());
  }

  subscribe = (watcher: () => void) => {
    this.watchers.add(watcher);
    return () => void this.watchers.delete(watcher);
  };

  /** The time that is being heard, or null. */
  get now(): number | null {
    return this.playing && !this.resting ? 1000 * this.element.currentTime : null;
  }

  /** In milliseconds, once it is known. */
  get duration(): number {
    return 1000 * this.element.duration || Infinity;
  }

  configure(loops: boolean, rate: number) {
    this.loops = loops;
    this.element.defaultPlaybackRate = this.element.playbackRate = rate;
  }

  /** Has the browser fetch this part of the recording before anyone asks to hear it. */
  cue(time: number) {
    if (!this.playing) this.element.currentTime = time / 1000;
  }

  play(stretch: Stretch, what: string) {
    this.stop();
    if (this.element.error) this.element.load();
    if (stretch.begin >= this.duration) return this.stop("too short");
    this.playing = { begin: stretch.begin, end: stretch.end, what };
    if (Math.abs(1000 * this.element.currentTime - stretch.begin) >= 1)
      this.element.currentTime = stretch.begin / 1000;
    this.element.play().catch(({ name }: Error) => name === "NotAllowedError" && this.stop());
    this.tick();
  }

  stop(failure: Player["failure"] = null) {
    this.halt();
    [this.playing, this.failure, this.resting] = [null, failure, false];
    this.tell();
  }

  private halt() {
    cancelAnimationFrame(this.frame);
    clearTimeout(this.timer);
    this.element.pause();
  }

  private tick = () => {
    const { playing, element, now } = this;
    if (!playing || now === null) return;
    cancelAnimationFrame(this.frame);
    clearTimeout(this.timer);
    const running = !element.seeking && element.readyState > element.HAVE_CURRENT_DATA;
    const left = (playing.end - now) / element.playbackRate;
    // A host that serves no ranges would have the wrong stretch played.
    if (running && now < Math.min(playing.begin, this.duration) - MISSED_MS)
      return this.stop("unseekable");
    if (running && left <= 0) return this.finish();
    if (running && left < LAST_MS) this.timer = window.setTimeout(() => this.finish(), left);
    this.frame = requestAnimationFrame(this.tick);
    this.tell();
  };

  private finish() {
    const { playing } = this;
    if (playing && playing.begin >= this.duration) return this.stop("too short");
    if (!playing || !this.loops) return this.stop();
    this.halt();
    this.resting = true;
    const again = () => (this.loops ? this.play(playing, playing.what) : this.stop());
    this.timer = window.setTimeout(again, PAUSE_IN_LOOP_MS);
    this.tell();
  }

  private tell() {
    for (const watcher of this.watchers) watcher();
  }
}
