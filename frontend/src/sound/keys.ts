/** The keys of the player, as the list of keys shows them. */
export const SOUND_KEYS = {
  title: "Listen",
  keys: [
    ["Shift U", "Play the sentence, or stop"],
    ["Shift Space", "Play the word, or the marked words"],
    ["'", "Play the sentence with its neighbours"],
    ["_", "Loop"],
    ['"', "Play slowly"],
  ],
} as const;
