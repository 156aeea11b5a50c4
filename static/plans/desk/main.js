// The dispatcher's desk.

import "../../js/page.js";
import { mayEdit } from "../../js/access.js";
import { mountBanners } from "./banners.js";
import { mountDragging } from "./drag.js";
import { mountInspector } from "./inspector.js";
import { mountKeyboard } from "./keyboard.js";
import { mountLinking } from "./linking.js";
import { mountList } from "./list.js";
import { mountMap } from "./map-view.js";
import { mountSearch } from "./search.js";
import { keepWatch, refresh } from "./server.js";
import { mountSplitter } from "./splitter.js";
import { mountTimeline } from "./timeline.js";
import { mountToolbar } from "./toolbar.js";
import { mountTray } from "./tray.js";

await refresh();
mountToolbar();
mountBanners();
mountList();
mountTray();
mountTimeline();
mountInspector();
mountLinking(); // after the views, so that it marks what they have just drawn
mountSearch();
if (mayEdit) mountDragging();
mountKeyboard();
mountSplitter();
await mountMap();
document.getElementById("desk").removeAttribute("aria-busy");
keepWatch();
