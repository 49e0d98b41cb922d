import { useEffect, useRef, useState } from "preact/hooks";
import { html } from "../lib/ui.js";
import { Failure } from "./Banner.js";
import { Button } from "./Button.js";

const LOOK_EVERY_MS = 120;

/** A code that stays in view is one scan. It counts again once it has been away this long. */
const AWAY_MS = 1000;

export const hasCamera = () => "BarcodeDetector" in window && navigator.mediaDevices !== undefined;

/** @param {{ onScan: (code: string) => void }} props */
export function Camera({ onScan }) {
  const video = useRef(/** @type {HTMLVideoElement | null} */ (null));
  const latest = useRef(onScan);
  const [state, setState] = useState(/** @type {{ track?: MediaStreamTrack, error?: Error }} */ ({}));
  const [torch, setTorch] = useState(false);
  latest.current = onScan;

  useEffect(() => {
    let open = true;
    const opening = navigator.mediaDevices.getUserMedia({ video: { facingMode: "environment" } });
    opening
      .then(async (stream) => {
        const detector = new BarcodeDetector();
        const lastSeen = new Map();
        setState({ track: stream.getVideoTracks()[0] });
        while (open && video.current) {
          video.current.srcObject ??= stream;
          for (const { rawValue } of video.current.readyState > 1 ? await detector.detect(video.current) : []) {
            if (open && Date.now() - (lastSeen.get(rawValue) ?? 0) > AWAY_MS) {
              navigator.vibrate?.(40);
              latest.current(rawValue);
            }
            lastSeen.set(rawValue, Date.now());
          }
          await new Promise((resume) => setTimeout(resume, LOOK_EVERY_MS));
        }
      })
      .catch(() =>
        setState({ error: new Error("The camera could not be used. Allow it in the browser, or type the code.") }),
      );
    return () => {
      open = false;
      opening.then(
        (stream) => stream.getTracks().forEach((track) => track.stop()),
        () => {},
      );
    };
  }, []);

  const light = () =>
    state.track
      ?.applyConstraints({ advanced: [/** @type {object} */ ({ torch: !torch })] })
      .then(() => setTorch(!torch));

  return state.error
    ? html`<${Failure} of=${state} />`
    : html`
      <video class="camera" ref=${video} autoplay muted playsinline aria-label="What the camera sees" />
      ${state.track && "torch" in state.track.getCapabilities() && html`<${Button} pressed=${torch} onClick=${light}>Torch<//>`}`;
}
