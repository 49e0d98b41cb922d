import { go } from "./ui.js";

/** A scanner that acts as a keyboard types faster than any person, and ends with Enter. */
const MAX_GAP_MS = 50;
const MIN_LENGTH = 4;

/** The scan fields on screen. The last gets what is scanned. @type {((code: string) => void)[]} */
export const receivers = [];

/** Takes scans wherever the focus is. One that lands in another field is taken out of it again. */
export function listenForWedge() {
  let burst = { text: "", at: 0, before: "" };
  addEventListener(
    "keydown",
    (event) => {
      const field =
        event.target instanceof HTMLInputElement || event.target instanceof HTMLTextAreaElement
          ? event.target
          : undefined;
      const continues = event.timeStamp - burst.at < MAX_GAP_MS;
      if (event.key.length === 1 && !event.repeat) {
        burst = continues
          ? { ...burst, text: burst.text + event.key, at: event.timeStamp }
          : { text: event.key, at: event.timeStamp, before: field?.value ?? "" };
      } else if (
        event.key === "Enter" &&
        continues &&
        burst.text.length >= MIN_LENGTH &&
        !event.defaultPrevented &&
        document.querySelector(".shell") &&
        !field?.closest("[data-scans]")
      ) {
        event.preventDefault();
        if (field) {
          field.value = burst.before;
          field.dispatchEvent(new Event("input", { bubbles: true }));
        }
        // With a question open, a scan must neither answer it nor change what it is about.
        if (!document.querySelector("dialog[open]")) {
          (receivers.at(-1) ?? ((code) => go("scan", "code", code)))(burst.text);
        }
        burst = { text: "", at: 0, before: "" };
      }
    },
    true,
  );
}
