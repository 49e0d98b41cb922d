import { can } from "../lib/session.js";

/**
 * Every screen, in the order of the navigation. Each is loaded when it is first shown.
 * @type {{ name: string, title: string, group: string, allowed: () => boolean, load: () => Promise<{ default: (props: ScreenProps) => Children }> }[]}
 */
export const SCREENS = [
  { name: "scan", title: "Scan", group: "Inventory", allowed: () => can("products"), load: () => import("./Scan.js") },
  {
    name: "stock",
    title: "Stock",
    group: "Inventory",
    allowed: () => can("stock"),
    load: () => import("./StockLookup.js"),
  },
  {
    name: "receiving",
    title: "Receiving",
    group: "Inventory",
    allowed: () => can("move") || can("orders"),
    load: () => import("./receiving/Receiving.js"),
  },
  {
    name: "putaway",
    title: "Putaway",
    group: "Inventory",
    allowed: () => can("move"),
    load: () => import("./Putaway.js"),
  },
  {
    name: "transfers",
    title: "Transfers",
    group: "Inventory",
    allowed: () => can("stock"),
    load: () => import("./transfers/Transfers.js"),
  },
  {
    name: "adjustments",
    title: "Adjustments",
    group: "Inventory",
    allowed: () => can("adjust"),
    load: () => import("./Adjustments.js"),
  },
  {
    name: "returns",
    title: "Returns",
    group: "Inventory",
    allowed: () => can("orders"),
    load: () => import("./returns/Returns.js"),
  },
  {
    name: "comments",
    title: "Comments",
    group: "Inventory",
    allowed: () => can("stock") && can("products"),
    load: () => import("./Comments.js"),
  },
  {
    name: "products",
    title: "Products",
    group: "Inventory",
    allowed: () => can("products"),
    load: () => import("./Products.js"),
  },
  {
    name: "catalog",
    title: "Catalog",
    group: "Back office",
    allowed: () => can("published"),
    load: () => import("./catalog/Catalog.js"),
  },
  {
    name: "shop",
    title: "Online shop",
    group: "Back office",
    allowed: () => can("shop"),
    load: () => import("./shop/Shop.js"),
  },
  {
    name: "integrations",
    title: "Integrations",
    group: "Back office",
    allowed: () => can("integrations"),
    load: () => import("./integrations/Integrations.js"),
  },
  { name: "support", title: "Support", group: "Help", allowed: () => true, load: () => import("./Support.js") },
];
