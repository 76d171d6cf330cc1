import { expect, test } from "vitest";
import { isLocal } from "./words";

test("a link is local only if its host is the loopback", () => {
  for (const host of ["127.0.0.1:8000", "localhost", "[::1]:80"])
    expect(isLocal(`http://${host}/join/x`)).toBe(true);
  for (const host of ["192.168.1.4:8000", "localhost.example.org", "example.org"])
    expect(isLocal(`http://${host}/join/x`)).toBe(false);
});
