import "./clock.js";
import "./connection.js";
import "./forms.js";
import "./menus.js";
import "./shortcuts.js";
