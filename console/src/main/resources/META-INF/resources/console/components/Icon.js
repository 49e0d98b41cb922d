import { html } from "../lib/ui.js";

const PATHS = {
  scan: "M3 8V4h4M17 4h4v4M21 16v4h-4M7 20H3v-4M8 8v8M12 8v8M16 8v8",
  stock: "M4 20V10M10 20V4M16 20v-7M21 20H3",
  receiving: "M3 14v6h18v-6M12 3v12M7 10l5 5 5-5",
  putaway: "M4 3v18M20 3v18M4 11h16M4 19h16M8 11V6h5v5M12 19v-5h5v5",
  transfers: "M4 8h15M15 4l4 4-4 4M20 16H5M9 12l-4 4 4 4",
  adjustments: "M4 7h10M18 7h2M16 4v6M4 17h2M10 17h10M8 14v6",
  returns: "M9 4 4 9l5 5M4 9h11a5 5 0 0 1 0 11h-4",
  comments: "M4 5h16v12H10l-5 4v-4H4z",
  products: "M3 4h9l9 9-8 8-10-9zM8 9h.01",
  catalog: "M4 4h7v7H4zM13 4h7v7h-7zM4 13h7v7H4zM13 13h7v7h-7z",
  shop: "M5 8h14l1 13H4zM9 11V7a3 3 0 0 1 6 0v4",
  integrations: "M13 3 5 14h6l-1 7 8-11h-6z",
  support: "M12 3a9 9 0 1 0 .01 0M9.5 9.5a2.5 2.5 0 1 1 3.5 2.3c-.7.4-1 .9-1 1.7M12 17h.01",
  menu: "M4 6h16M4 12h16M4 18h16",
  switch: "M8 9l4-4 4 4M8 15l4 4 4-4",
  refresh: "M20 4v5h-5M20 9A8.5 8.5 0 1 0 20.5 13",
  logout: "M10 4H4v16h6M9 12h12M17 8l4 4-4 4",
  camera: "M3 7h4l2-3h6l2 3h4v13H3zM12 10a3.5 3.5 0 1 0 .01 0",
  search: "M11 4a7 7 0 1 0 .01 0M16 16l5 5",
  back: "M15 5l-7 7 7 7",
  next: "M9 5l7 7-7 7",
  close: "M6 6l12 12M18 6 6 18",
  done: "M4 12l5 5L20 6",
  warning: "M12 3 2 20h20zM12 10v4M12 17h.01",
  empty: "M3 13l3-8h12l3 8v7H3zM3 13h5l1 3h6l1-3h5",
};

/** @param {{ name: keyof typeof PATHS }} props */
export const Icon = ({ name }) =>
  html`<svg class="icon" viewBox="0 0 24 24" aria-hidden="true"><path d=${PATHS[name]} /></svg>`;
