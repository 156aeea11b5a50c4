import { mountBanners } from "./banners.js";
import { mountChart } from "./chart.js";
import { open } from "./commands.js";
import { mountInspector } from "./inspector.js";
import { mountKeyboard } from "./keyboard.js";
import { mountToolbar } from "./toolbar.js";

await open();
mountToolbar();
mountBanners();
mountInspector();
mountChart();
mountKeyboard();
// Until now a click would have been lost.
for (const part of document.querySelectorAll("[inert]")) part.inert = false;
